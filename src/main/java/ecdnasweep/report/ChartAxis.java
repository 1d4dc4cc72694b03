package ecdnasweep.report;

/** An axis of a chart. A logarithmic one has no place for values up to 0, and skips them. */
public record ChartAxis(String label, Scale scale) {
  enum Scale {
    LINEAR,
    LOG,
    LOG2
  }

  public static ChartAxis linear(String label) {
    return new ChartAxis(label, Scale.LINEAR);
  }

  static ChartAxis log(String label) {
    return new ChartAxis(label, Scale.LOG);
  }

  public static ChartAxis log2(String label) {
    return new ChartAxis(label, Scale.LOG2);
  }
}
