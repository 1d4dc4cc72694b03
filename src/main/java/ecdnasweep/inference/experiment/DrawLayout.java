package ecdnasweep.inference.experiment;

import ecdnasweep.job.FitSample;
import ecdnasweep.model.Types;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * What each draw stores. Samples of different datasets share a slot if they are taken alike, at one
 * moment of one culture. That is how one set of draws serves them all.
 */
public record DrawLayout(Map<FitSample, Slot> slots, int width) implements Serializable {
  /** Beyond so many sizes in a slot, only some are stored. */
  private static final int MOST_SIZES = 5;

  /** Those are then about so many times apart. */
  private static final int STEP = 3;

  /**
   * A place among a draw's numbers.
   *
   * @param design a sample without data
   * @param sizes the numbers of cells that are stored, falling
   */
  public record Slot(FitSample design, List<Integer> sizes, int at) implements Serializable {}

  /** With the samples of each dataset. */
  public static DrawLayout of(Collection<List<FitSample>> datasets, Types types) {
    Map<FitSample, TreeSet<Integer>> sizes = new LinkedHashMap<>();
    for (List<FitSample> dataset : datasets) {
      List<FitSample> fitted = dataset.stream().filter(own -> !own.heldOut()).toList();
      List<FitSample> designs = designs(fitted);
      for (int i = 0; i < fitted.size(); i++) {
        sizes
            .computeIfAbsent(designs.get(i), own -> new TreeSet<>(Comparator.reverseOrder()))
            .add(fitted.get(i).data().cells());
      }
    }
    Map<FitSample, Slot> slots = new LinkedHashMap<>();
    int width = 0;
    for (var entry : sizes.entrySet()) {
      Slot slot = new Slot(entry.getKey(), ladder(List.copyOf(entry.getValue())), width);
      slots.put(entry.getKey(), slot);
      width += Observation.of(slot.design().data(), types).width(slot.sizes());
    }
    return new DrawLayout(slots, width);
  }

  private static List<Integer> ladder(List<Integer> sizes) {
    List<Integer> ladder = new ArrayList<>();
    for (int i = 0; i < sizes.size(); i++) {
      if (sizes.size() <= MOST_SIZES
          || i == 0
          || i == sizes.size() - 1
          || (long) STEP * sizes.get(i + 1) < ladder.get(ladder.size() - 1)) {
        ladder.add(sizes.get(i));
      }
    }
    return List.copyOf(ladder);
  }

  /** Two samples of one dataset need noise of their own, so equal designs are numbered. */
  private static List<FitSample> designs(List<FitSample> fitted) {
    Map<FitSample, Integer> seen = new HashMap<>();
    List<FitSample> designs = new ArrayList<>();
    for (FitSample sample : fitted) {
      FitSample design = sample.with("", "", sample.data().design());
      designs.add(design.with(seen.merge(design, 1, Integer::sum).toString(), "", design.data()));
    }
    return designs;
  }

  /** For each of the samples that one dataset fits. */
  public List<Slot> slotsOf(List<FitSample> fitted) {
    return designs(fitted).stream().map(slots::get).toList();
  }
}
