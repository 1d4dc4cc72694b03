package ecdnasweep.report.sweep;

import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Event;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code ranking} at the points of a page, for lead.js.
 *
 * @param cells with {@code statistic}, what is drawn over time
 */
@SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
record Ranking(Rank rank, String cells, String statistic, double[] chances, double[] errors) {
  /** Null if the job ranks nothing. */
  static @Nullable Ranking of(ResultsFolder folder, SweepJob job, Set<Integer> points) {
    Rank rank = job.rank();
    if (rank == null) {
      return null;
    }
    int[] ids = points.stream().mapToInt(id -> id).toArray();
    double[] chances = new double[ids.length];
    double[] errors = new double[ids.length];
    folder
        .read(SweepTables.RANKING)
        .points(points::contains)
        .forEach(
            row -> {
              int position = Arrays.binarySearch(ids, row.getInt("point"));
              chances[position] = row.getDouble("chance_best");
              errors[position] = row.getDouble("se");
            });
    for (Event event : job.recording().events()) {
      if (event.name().equals(rank.event())) {
        return new Ranking(
            rank, event.subpopulation().label(), Statistic.COUNT.label(), chances, errors);
      }
    }
    return new Ranking(rank, rank.subpopulation(), rank.statistic(), chances, errors);
  }
}
