package ecdnasweep.inference;

import ecdnasweep.inference.abc.WeightedDraw;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  OrderStatistics(double[] values) {
    this(values, DoubleStream.generate(() -> 1).limit(values.length).toArray());
  }

  OrderStatistics(double[] values, double[] weights) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .toList();
    sorted = order.stream().mapToDouble(i -> values[i]).toArray();
    this.weights = order.stream().mapToDouble(i -> weights[i]).toArray();
    total = Arrays.stream(weights).sum();
    size = WeightedDraw.effectiveSize(weights);
  }

  double median() {
    return (value(within(total / 2, false)) + value(sorted.length - 1 - within(total / 2, true)))
        / 2;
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
