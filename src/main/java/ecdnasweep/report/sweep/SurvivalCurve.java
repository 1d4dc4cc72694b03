package ecdnasweep.report.sweep;

import ecdnasweep.report.page.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The share of realisations in which an event has not yet happened, as stairs: each value holds
 * from its x on. A realisation that ends without the event stays on the curve, so none is censored,
 * and the share at any time is binomial. Its 95% interval is Wilson's.
 */
final class SurvivalCurve {
  private static final int MOST_STEPS = 100;
  private static final double Z = 1.96;

  /** How many numbers {@link #toPage} holds at most. */
  static final int SIZE = 4 * (MOST_STEPS + 2);

  private final double[] times;
  private final int realisations;

  /** A value and its 95% interval. NaN is unknown. */
  record Interval(double value, double low, double high) {}

  /** Takes the times of the realisations in which the event happened, and sorts them. */
  SurvivalCurve(double[] times, int realisations) {
    Arrays.sort(times);
    this.times = times;
    this.realisations = realisations;
  }

  /** Of the realisations in which the event happened. */
  Interval share() {
    return wilson(times.length);
  }

  /** The first time at which the curve is at or below a half, and the same for its band. */
  Interval median() {
    return new Interval(
        halfTime(Interval::value), halfTime(Interval::low), halfTime(Interval::high));
  }

  private double halfTime(ToDoubleFunction<Interval> curve) {
    return IntStream.range(0, times.length)
        .filter(i -> curve.applyAsDouble(wilson(realisations - i - 1)) <= 0.5)
        .mapToDouble(i -> times[i])
        .findFirst()
        .orElse(Double.NaN);
  }

  /** From time 0 to the horizon or the last event. With very many events, it steps at only some. */
  Map<String, double[]> toPage(double horizon) {
    int steps = Math.min(times.length, MOST_STEPS);
    // The first and last events always show.
    DoubleStream events =
        IntStream.range(0, steps)
            .mapToDouble(
                i -> times[(int) ((long) i * (times.length - 1) / Math.max(1, steps - 1))]);
    double[] x =
        DoubleStream.concat(events, DoubleStream.of(0, horizon)).sorted().distinct().toArray();
    List<Interval> left = new ArrayList<>();
    int happened = 0;
    for (double time : x) {
      while (happened < times.length && times[happened] <= time) {
        happened++;
      }
      left.add(wilson(realisations - happened));
    }
    Map<String, double[]> page = columns(left);
    page.put("x", NumberText.shorten(x));
    return page;
  }

  /** As the scripts take a series. */
  static Map<String, double[]> columns(List<Interval> values) {
    Map<String, double[]> page = new TreeMap<>();
    page.put("y", NumberText.shorten(values.stream().mapToDouble(Interval::value).toArray()));
    page.put("low", NumberText.shorten(values.stream().mapToDouble(Interval::low).toArray()));
    page.put("high", NumberText.shorten(values.stream().mapToDouble(Interval::high).toArray()));
    return page;
  }

  /** For k of n: (k + z²/2 ± z sqrt(k (n − k) / n + z²/4)) / (n + z²). */
  private Interval wilson(int k) {
    double n = realisations;
    double middle = (k + Z * Z / 2) / (n + Z * Z);
    double margin = Z * Math.sqrt(k * (n - k) / n + Z * Z / 4) / (n + Z * Z);
    return new Interval(
        k / n, k == 0 ? 0 : middle - margin, k == realisations ? 1 : middle + margin);
  }
}
