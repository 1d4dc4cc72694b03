package ecdnasweep.sweep;

import ecdnasweep.design.PointList;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the best point in each realisation number, from the table {@code scores}, and writes how
 * often each point was best. It holds a few numbers for each point, and for a block of
 * realisations.
 */
record RankingTask(
    double seconds, Rank rank, int realisations, PointList points, PointColumns columns)
    implements Task {
  /** Realisation numbers in one pass over the table: 48 MB. */
  private static final int BLOCK = 1 << 22;

  private static final double SECONDS_FOR_A_ROW = 4e-7;

  /** Every number up to 16 divides it, so such ties are shared exactly. */
  private static final long DIVISIBLE = 720_720;

  static RankingTask of(SweepJob job, Rank rank) {
    double rows = (double) job.points().size() * job.realisations();
    return new RankingTask(
        rows * SECONDS_FOR_A_ROW,
        rank,
        job.realisations(),
        job.points(),
        new PointColumns(job.columns()));
  }

  @Override
  public void run(TaskOutput output) {
    Set<Integer> givenUp = StoredPoints.failuresIn(output.read(SweepTables.POINTS)).keySet();
    IntPredicate ranked = point -> !givenUp.contains(point);
    // Shares are summed as whole numbers, so that the order of the rows changes no bit.
    long whole = Long.MAX_VALUE / DIVISIBLE / realisations * DIVISIBLE;
    long[] sums = new long[points.size()];
    long[] squares = new long[points.size()];
    TableReader scores =
        output.read(SweepTables.SCORES).columns("point", "realisation", "value").points(ranked);
    for (int from = 0; from < realisations; from += BLOCK) {
      Winners winners = new Winners(from, Math.min(BLOCK, realisations - from));
      scores.forEach(row -> winners.enter(row.getInt("realisation"), merit(row)));
      scores.forEach(
          row -> {
            long ties = winners.tiesOf(row.getInt("realisation"), merit(row));
            if (ties > 0) {
              sums[row.getInt("point")] += whole / ties;
              squares[row.getInt("point")] += whole / ties / ties;
            }
          });
    }
    RowWriter table = output.writer(SweepTables.RANKING);
    for (int point : IntStream.range(0, points.size()).filter(ranked).toArray()) {
      double chance = (double) sums[point] / (whole * realisations);
      double variance =
          Math.max(0, (double) squares[point] / (whole * realisations) - chance * chance);
      table.lead(columns.values(point, points.get(point)));
      table
          .putDouble(chance)
          .putDouble(realisations < 2 ? Double.NaN : Math.sqrt(variance / (realisations - 1)))
          .endRow();
    }
  }

  /** Higher is better. An event that did not happen is latest, and an undefined statistic worst. */
  private double merit(Row row) {
    double sign = rank.highest() ? 1 : -1;
    if (row.isNull("value")) {
      return (rank.event() == null ? -1 : sign) * Double.POSITIVE_INFINITY;
    }
    return sign * row.getDouble("value");
  }

  /** The highest merit in each of a block's realisation numbers, and how many points have it. */
  private static final class Winners {
    private final int from;
    private final double[] best;
    private final int[] ties;

    Winners(int from, int size) {
      this.from = from;
      best = new double[size];
      ties = new int[size];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
    }

    void enter(int realisation, double merit) {
      int at = realisation - from;
      if (at >= 0 && at < best.length && merit >= best[at]) {
        ties[at] = merit == best[at] ? ties[at] + 1 : 1;
        best[at] = merit;
      }
    }

    /** 0 unless this merit is the best. */
    int tiesOf(int realisation, double merit) {
      int at = realisation - from;
      return at >= 0 && at < best.length && merit == best[at] ? ties[at] : 0;
    }
  }
}
