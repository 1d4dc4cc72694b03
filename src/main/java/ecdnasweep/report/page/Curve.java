package ecdnasweep.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One curve. NaN stands for a missing value.
 *
 * @param group what the ink stands for, such as "yellow"
 * @param source what the mark stands for, such as "simulation"
 * @param names what each x stands for, such as "6 to 20" for a bin; null if it is just a number
 * @param mse of a prediction against the simulation; listed below the plot
 */
public record Curve(
    String group,
    String source,
    Ink ink,
    Mark mark,
    List<Double> x,
    List<Double> y,
    @Nullable List<Double> low,
    @Nullable List<Double> high,
    @Nullable List<String> names,
    double mse) {

  public static Curve of(String group, String source, Ink ink, Mark mark, double[] x, double[] y) {
    return new Curve(group, source, ink, mark, list(x), list(y), null, null, null, Double.NaN);
  }

  /** Through some items, in a chart whose curves all have one source. */
  public static <T> Curve through(
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y,
      String group,
      Ink ink,
      Mark mark) {
    return of(group, "fit", ink, mark, column(items, x), column(items, y));
  }

  public <T> Curve withBand(List<T> items, ToDoubleFunction<T> low, ToDoubleFunction<T> high) {
    return withBand(column(items, low), column(items, high));
  }

  /** For a quantity that is never negative, so the band is cut at 0. */
  public Curve withBand(double[] lows, double[] highs) {
    double[] cut = Arrays.stream(lows).map(value -> Math.max(0, value)).toArray();
    return new Curve(group, source, ink, mark, x, y, list(cut), list(highs), names, mse);
  }

  /** A reader who points at an x is told its name, and a saved table has that too. */
  public Curve withNames(List<String> xNames) {
    return new Curve(group, source, ink, mark, x, y, low, high, xNames, mse);
  }

  public Curve withMse(double error) {
    return new Curve(group, source, ink, mark, x, y, low, high, names, error);
  }

  /** One value of each item, as the methods above take them. */
  public static <T> double[] column(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
