package ecdnasweep.report.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A statistic as a page offers it.
 *
 * @param least the lowest value that it can take, to which intervals are cut
 * @param most the highest; infinite if there is none
 */
record StatisticEntry(
    String name, String label, double least, double most, List<String> subpopulations) {

  /** Those that some point has. */
  static List<StatisticEntry> of(SweepJob job, Overview overview) {
    Map<String, StatisticEntry> entries = new LinkedHashMap<>();
    for (Measure measure : Measures.of(job.types()).all()) {
      // With one type there are no mix cells.
      boolean occurs =
          job.types().count() > 1 || !measure.subpopulation().equals(Subpopulation.MIX);
      if (occurs && overview.has(measure.subpopulation().label(), measure.label())) {
        entries
            .computeIfAbsent(measure.label(), name -> of(measure, job))
            .subpopulations()
            .add(measure.subpopulation().label());
      }
    }
    return List.copyOf(entries.values());
  }

  private static StatisticEntry of(Measure measure, SweepJob job) {
    Statistic statistic = measure.statistic();
    boolean ofSample = statistic == Statistic.COUNT && job.recording().sample() > 0;
    return new StatisticEntry(
        measure.label(),
        ofSample ? "Cells in the sample" : measure.title(),
        statistic.least(),
        statistic == Statistic.SHANNON ? Math.log(job.types().classes()) : statistic.most(),
        new ArrayList<>());
  }
}
