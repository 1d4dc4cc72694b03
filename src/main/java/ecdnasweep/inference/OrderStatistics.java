package ecdnasweep.inference;

import java.util.Arrays;

/**
 * Quantiles as order statistics. One more value from the same source falls in each of the n + 1
 * gaps with equal chance, so from 39 values on an interval holds at least the mass that it claims.
 */
final class OrderStatistics {
  private static final double TAIL = 0.025;

  private final double[] sorted;

  OrderStatistics(double[] values) {
    sorted = values.clone();
    Arrays.sort(sorted);
  }

  double median() {
    return (rank((sorted.length + 1) / 2) + rank(sorted.length / 2 + 1)) / 2;
  }

  /** The lower end of the 95% interval. */
  double low() {
    return rank(outside(TAIL));
  }

  double high() {
    return above(1 - TAIL);
  }

  /** The least value with at least this share of the mass below it. */
  double above(double share) {
    return rank(sorted.length + 1 - outside(1 - share));
  }

  private int outside(double share) {
    return Math.max(1, (int) (share * (sorted.length + 1) + 1e-9));
  }

  /** Counts from 1; NaN if there are no values. */
  private double rank(int rank) {
    return sorted.length == 0 ? Double.NaN : sorted[rank - 1];
  }
}
