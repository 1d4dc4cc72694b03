package ecdnasweep.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a chart. A logarithmic one has no place for values up to 0, and skips them.
 *
 * @param whole whether its ticks are whole numbers
 * @param levels the names of the values 0, 1, ..., if these are no quantities
 * @param range values that a vertical axis must show
 */
public record ChartAxis(
    String label, Scale scale, boolean whole, @Nullable List<String> levels, List<Double> range) {
  enum Scale {
    LINEAR,
    LOG,
    LOG2
  }

  public static ChartAxis linear(String label) {
    return new ChartAxis(label, Scale.LINEAR, false, null, List.of());
  }

  public static ChartAxis whole(String label) {
    return new ChartAxis(label, Scale.LINEAR, true, null, List.of());
  }

  public static ChartAxis log(String label) {
    return new ChartAxis(label, Scale.LOG, false, null, List.of());
  }

  public static ChartAxis log2(String label) {
    return new ChartAxis(label, Scale.LOG2, false, null, List.of());
  }

  public static ChartAxis named(String label, List<String> levels) {
    return new ChartAxis(label, Scale.LINEAR, true, levels, List.of());
  }

  /** The same, showing these values whatever the data. */
  public ChartAxis covering(Double... values) {
    return new ChartAxis(label, scale, whole, levels, List.of(values));
  }
}
