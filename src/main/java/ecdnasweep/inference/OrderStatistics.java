package ecdnasweep.inference;

import ecdnasweep.inference.method.Algebra;
import java.util.Arrays;

/**
 * Quantiles as order statistics. One more value from the same source falls in each of the n + 1
 * gaps with equal chance, so from 39 values on an interval holds at least the mass that it claims.
 * With weights, n is the effective size.
 */
final class OrderStatistics {
  private static final double TAIL = 0.025;
  private static final double ROUNDING = 1e-9;

  private final double[] sorted;
  private final double[] weights;
  private final double total;
  private final double size;

  /** Of the values that are not NaN. */
  OrderStatistics(double[] values) {
    sorted = Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    weights = Algebra.vector(sorted.length, i -> 1);
    total = sorted.length;
    size = sorted.length;
  }

  OrderStatistics(double[] values, double[] weights) {
    int[] order = Algebra.order(values);
    sorted = Algebra.vector(order.length, i -> values[order[i]]);
    this.weights = Algebra.vector(order.length, i -> weights[order[i]]);
    total = Arrays.stream(weights).sum();
    size = Algebra.effectiveSize(weights);
  }

  double median() {
    return (value(within(total / 2, false)) + value(sorted.length - 1 - within(total / 2, true)))
        / 2;
  }

  double least() {
    return value(0);
  }

  /** The lower end of the 95% interval. */
  double low() {
    return value(outside(TAIL, false) - 1);
  }

  double high() {
    return above(1 - TAIL);
  }

  /** The least value with at least this share of the mass below it. */
  double above(double share) {
    return value(sorted.length - outside(1 - share, true));
  }

  private int outside(double share, boolean fromTop) {
    return Math.max(1, within(share * (total + total / size), fromTop));
  }

  /** How many values, counted from one end, together have at most this weight. */
  private int within(double weight, boolean fromTop) {
    double left = weight * (1 + ROUNDING);
    int count = 0;
    while (count < sorted.length) {
      left -= weights[fromTop ? sorted.length - 1 - count : count];
      if (left < 0) {
        break;
      }
      count++;
    }
    return count;
  }

  /** NaN if there are no values. */
  private double value(int index) {
    return sorted.length == 0 ? Double.NaN : sorted[index];
  }
}
