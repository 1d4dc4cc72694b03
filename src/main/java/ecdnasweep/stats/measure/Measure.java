package ecdnasweep.stats.measure;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Statistic;
import ecdnasweep.model.Subpopulation;
import java.util.ArrayList;
import java.util.List;

/** A statistic of a subpopulation, and its place among the values of a snapshot. */
public record Measure(int index, Subpopulation subpopulation, Statistic statistic) {
  private static final List<Measure> ALL = all();

  public static final int COUNT = ALL.size();

  /** Those that a recording asks for, in the order of a table's rows. */
  public static List<Measure> of(Recording recording) {
    return recording.elapsed() ? ALL : ALL.subList(0, COUNT - 1);
  }

  public static Measure of(Subpopulation subpopulation, Statistic statistic) {
    for (Measure measure : ALL) {
      if (measure.subpopulation == subpopulation && measure.statistic == statistic) {
        return measure;
      }
    }
    throw new IllegalArgumentException(subpopulation.label() + " has no " + statistic.label());
  }

  private static List<Measure> all() {
    List<Measure> measures = new ArrayList<>();
    for (Subpopulation subpopulation : Subpopulation.values()) {
      for (Statistic statistic : Statistic.values()) {
        if (statistic.appliesTo(subpopulation)) {
          measures.add(new Measure(measures.size(), subpopulation, statistic));
        }
      }
    }
    return List.copyOf(measures);
  }
}
