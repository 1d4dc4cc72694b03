package ecdnasweep.report;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One curve. NaN stands for a missing value.
 *
 * @param group what the ink stands for, such as "yellow"
 * @param source what the mark stands for, such as "simulation"
 * @param mse of a prediction against the simulation; listed below the plot
 */
record Series(
    String group,
    String source,
    Ink ink,
    Mark mark,
    List<Double> x,
    List<Double> y,
    @Nullable List<Double> low,
    @Nullable List<Double> high,
    double mse) {

  static Series of(String group, String source, Ink ink, Mark mark, double[] x, double[] y) {
    return new Series(group, source, ink, mark, list(x), list(y), null, null, Double.NaN);
  }

  Series withBand(double[] lows, double[] highs) {
    return new Series(group, source, ink, mark, x, y, list(lows), list(highs), mse);
  }

  Series withMse(double error) {
    return new Series(group, source, ink, mark, x, y, low, high, error);
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
