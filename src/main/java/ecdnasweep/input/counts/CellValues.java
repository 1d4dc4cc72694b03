package ecdnasweep.input.counts;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The counts of one column in the cells so far, and the statistics that a summary row may hold. */
final class CellValues {
  enum Aggregate {
    SUM,
    MEAN,
    COUNT,
    SPREAD
  }

  private final double[] values;

  /** Running totals, so that any stretch of cells has its moments at once. */
  private final double[] sums;

  private final double[] squares;
  private final int[] filled;
  private int size;
  private boolean whole = true;

  CellValues(int capacity) {
    values = new double[capacity];
    sums = new double[capacity + 1];
    squares = new double[capacity + 1];
    filled = new int[capacity + 1];
  }

  /** NaN stands for a blank. */
  void add(double value) {
    double counted = Double.isNaN(value) ? 0 : value;
    values[size] = value;
    sums[size + 1] = sums[size] + counted;
    squares[size + 1] = squares[size] + counted * counted;
    filled[size + 1] = filled[size] + (Double.isNaN(value) ? 0 : 1);
    whole &= counted == Math.rint(counted);
    size++;
  }

  boolean areWhole() {
    return whole;
  }

  /**
   * The statistics of the cells from {@code from} on that, written with so many decimals, are the
   * value. Among cells that are all alike, to equal their mean is no sign of anything.
   */
  Set<Aggregate> matches(int from, double value, int decimals, boolean rounded) {
    Set<Aggregate> found = EnumSet.noneOf(Aggregate.class);
    int n = filled[size] - filled[from];
    double sum = sums[size] - sums[from];
    double scatter = Math.max(0, squares[size] - squares[from] - sum * sum / n);
    double slack = (decimals > 0 ? 0.5 / Math.pow(10, decimals) : 0) + 1e-9 * value;
    if (n > 0 && Math.abs(sum - value) <= slack) {
      found.add(Aggregate.SUM);
    }
    if (n > 1
        && scatter > 1e-9 * sum
        && Math.abs(sum / n - value) <= (rounded && decimals == 0 ? 0.5 : slack)) {
      found.add(Aggregate.MEAN);
    }
    if (n > 1 && value == n) {
      found.add(Aggregate.COUNT);
    }
    if (n > 1
        && spreads(n, sum / n, scatter).anyMatch(spread -> Math.abs(spread - value) <= slack)) {
      found.add(Aggregate.SPREAD);
    }
    return found;
  }

  /** Variances, standard deviations, the standard error and the coefficient of variation. */
  private static DoubleStream spreads(int n, double mean, double scatter) {
    double sd = Math.sqrt(scatter / (n - 1));
    return DoubleStream.of(
        sd * sd,
        scatter / n,
        sd,
        Math.sqrt(scatter / n),
        sd / Math.sqrt(n),
        sd / mean,
        100 * sd / mean);
  }

  /** Programs define quartiles differently, but all lie between the two values around them. */
  boolean isOrderStatistic(int from, double value) {
    double[] sorted =
        Arrays.stream(values, from, size).filter(v -> !Double.isNaN(v)).sorted().toArray();
    int last = sorted.length - 1;
    return last >= 0
        && (value == sorted[last] - sorted[0]
            || IntStream.rangeClosed(0, 4)
                .anyMatch(
                    q -> sorted[q * last / 4] <= value && value <= sorted[(q * last + 3) / 4]));
  }
}
