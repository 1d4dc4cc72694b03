package ecdnasweep.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a chart. A logarithmic one has no place for values up to 0, and skips them.
 *
 * @param whole whether its ticks are whole numbers
 * @param levels the names of the values 0, 1, ..., if these are no quantities
 */
public record ChartAxis(String label, Scale scale, boolean whole, @Nullable List<String> levels) {
  enum Scale {
    LINEAR,
    LOG,
    LOG2
  }

  public static ChartAxis linear(String label) {
    return new ChartAxis(label, Scale.LINEAR, false, null);
  }

  public static ChartAxis whole(String label) {
    return new ChartAxis(label, Scale.LINEAR, true, null);
  }

  public static ChartAxis log(String label) {
    return new ChartAxis(label, Scale.LOG, false, null);
  }

  public static ChartAxis log2(String label) {
    return new ChartAxis(label, Scale.LOG2, false, null);
  }

  public static ChartAxis named(String label, List<String> levels) {
    return new ChartAxis(label, Scale.LINEAR, true, levels);
  }
}
