package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Quantiles as order statistics. One more value from the same source falls in each of the n + 1
 * gaps with equal chance, so from 39 values on an interval holds at least the mass that it claims.
 * With weights, n is the effective size.
 */
public final class OrderStatistics {
  private static final double TAIL = 0.025;
  private static final double ROUNDING = 1e-9;

  private final double[] sorted;
  private final double[] weights;
  private final double total;
  private final double size;

  /** Of the values that are not NaN. */
  public OrderStatistics(double[] values) {
    sorted = Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    weights = Algebra.vector(sorted.length, i -> 1);
    total = sorted.length;
    size = sorted.length;
  }

  public OrderStatistics(double[] values, double[] weights) {
    int[] order = Algebra.order(values);
    sorted = Algebra.vector(order.length, i -> values[order[i]]);
    this.weights = Algebra.vector(order.length, i -> weights[order[i]]);
    total = Arrays.stream(weights).sum();
    size = Algebra.effectiveSize(weights);
  }

  public static <T> OrderStatistics of(List<T> items, ToDoubleFunction<T> value) {
    return new OrderStatistics(items.stream().mapToDouble(value).toArray());
  }

  public double median() {
    return (value(within(total / 2, false)) + value(sorted.length - 1 - within(total / 2, true)))
        / 2;
  }

  public double least() {
    return value(0);
  }

  /** The lower end of the 95% interval. */
  public double low() {
    return value(outside(TAIL, false) - 1);
  }

  public double high() {
    return above(1 - TAIL);
  }

  /** The least value with at least this share of the mass below it. */
  public double above(double share) {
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
