package ecdnasweep.stats.measure;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.IntStream;

/** All that is measured on cells of some types, in the order of a table's rows. */
public final class Measures {
  private static final ConcurrentMap<Types, Measures> KNOWN = new ConcurrentHashMap<>();

  private final Types types;
  private final List<Subpopulation> subpopulations;
  private final List<Measure> all = new ArrayList<>();
  private final Map<List<String>, Measure> byLabels = new HashMap<>();

  private Measures(Types types) {
    this.types = types;
    subpopulations = Subpopulation.of(types);
    for (Subpopulation cells : subpopulations) {
      add(cells, Statistic.COUNT, Statistic.FRACTION);
      if (Subpopulation.main(types).contains(cells) && !cells.equals(Subpopulation.FREE)) {
        add(cells, Statistic.WEIGHTED_M1, Statistic.WEIGHTED_M2);
        add(cells, Statistic.MEAN_COPIES, Statistic.VAR_COPIES);
      }
      if (cells.equals(Subpopulation.ALL)) {
        addThoseOfTheWhole(cells);
      }
    }
  }

  public static Measures of(Types types) {
    return KNOWN.computeIfAbsent(types, Measures::new);
  }

  private void addThoseOfTheWhole(Subpopulation whole) {
    for (int type = 0; type < types.count(); type++) {
      add(whole, Statistic.MEAN, subpopulations.size() + type, type, -1);
    }
    for (int type = 0; type < types.count(); type++) {
      for (int other = type + 1; other < types.count(); other++) {
        add(whole, Statistic.CORRELATION, subpopulations.indexOf(whole), type, other);
      }
    }
    add(whole, Statistic.SHANNON, Statistic.REACHED, Statistic.ELAPSED);
    add(whole, Statistic.STALLED, Statistic.GROWN, Statistic.STANDS_FOR);
  }

  private void add(Subpopulation cells, Statistic... statistics) {
    for (Statistic statistic : statistics) {
      add(cells, statistic, subpopulations.indexOf(cells), -1, -1);
    }
  }

  private void add(Subpopulation cells, Statistic statistic, int series, int type, int other) {
    List<String> names =
        IntStream.of(type, other).filter(index -> index >= 0).mapToObj(types::name).toList();
    // The paper's types have one pair, whose statistic goes by its bare name.
    boolean bare = names.isEmpty() || (other >= 0 && types.isPaper());
    String label = statistic.label() + (bare ? "" : "_" + String.join("_", names));
    String title = statistic.title().formatted(names.toArray());
    Measure measure = new Measure(all.size(), cells, statistic, label, title, series, type, other);
    all.add(measure);
    byLabels.putIfAbsent(measure.labels(), measure);
  }

  public List<Measure> all() {
    return Collections.unmodifiableList(all);
  }

  /** Those that a recording has at every point. */
  public List<Measure> recordedBy(Recording recording) {
    return recordedBy(recording, false, false, false);
  }

  /** The same with those that have a meaning only at some points. */
  public List<Measure> recordedBy(
      Recording recording, boolean mayStall, boolean hasPassages, boolean isScaled) {
    Map<Statistic, Boolean> optional =
        Map.of(
            Statistic.ELAPSED, recording.elapsed(),
            Statistic.STALLED, mayStall,
            Statistic.GROWN, hasPassages,
            Statistic.STANDS_FOR, isScaled);
    return all.stream().filter(one -> optional.getOrDefault(one.statistic(), true)).toList();
  }

  /** By the names that the tables give it. */
  public Optional<Measure> find(String subpopulation, String statistic) {
    return Optional.ofNullable(byLabels.get(List.of(subpopulation, statistic)));
  }

  /** Of a statistic that belongs to no type, and that these cells have. */
  public Measure get(Subpopulation subpopulation, Statistic statistic) {
    return find(subpopulation.label(), statistic.label()).orElseThrow();
  }

  /** There is a series of sums for each subpopulation, and then for each type. */
  public int series() {
    return subpopulations.size() + types.count();
  }
}
