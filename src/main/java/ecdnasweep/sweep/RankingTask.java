package ecdnasweep.sweep;

import ecdnasweep.design.PointList;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.Rank;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the best point in each realisation number, from the table {@code scores}, and writes how
 * often each point was best. It holds a few numbers for each point, and for a block of
 * realisations.
 */
record RankingTask(Rank rank, int realisations, PointList points, PointColumns columns)
    implements Task {
  /** Realisation numbers in one pass over the table: 48 MB. */
  private static final int BLOCK = 1 << 22;

  private static final double SECONDS_FOR_A_ROW = 4e-7;

  /** Every number up to 16 divides it, so such ties are shared exactly. */
  private static final long DIVISIBLE = 720_720;

  @Override
  public double seconds() {
    return SECONDS_FOR_A_ROW * points.size() * realisations;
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
      forEachWinner(
          scores,
          from,
          (point, ties) -> {
            sums[point] += whole / ties;
            squares[point] += whole / ties / ties;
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

  /** Gives each best point in a block of realisation numbers, with how many are as good there. */
  private void forEachWinner(TableReader scores, int from, BiConsumer<Integer, Integer> action) {
    double[] best = new double[Math.min(BLOCK, realisations - from)];
    int[] ties = new int[best.length];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    scores.forEach(
        row -> {
          int at = row.getInt("realisation") - from;
          if (at >= 0 && at < best.length && merit(row) >= best[at]) {
            ties[at] = merit(row) == best[at] ? ties[at] + 1 : 1;
            best[at] = merit(row);
          }
        });
    scores.forEach(
        row -> {
          int at = row.getInt("realisation") - from;
          if (at >= 0 && at < best.length && merit(row) == best[at]) {
            action.accept(row.getInt("point"), ties[at]);
          }
        });
  }

  /** Higher is better. An event that did not happen is latest, and an undefined statistic worst. */
  private double merit(Row row) {
    double sign = rank.highest() ? 1 : -1;
    if (row.isNull("value")) {
      return (rank.event() == null ? -1 : sign) * Double.POSITIVE_INFINITY;
    }
    return sign * row.getDouble("value");
  }
}
