package ecdnasweep.report;

/** An axis of a chart. A logarithmic one has no place for values up to 0, and skips them. */
record Axis(String label, Scale scale) {
  enum Scale {
    LINEAR,
    LOG,
    LOG2
  }

  static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR);
  }

  static Axis log(String label) {
    return new Axis(label, Scale.LOG);
  }

  static Axis log2(String label) {
    return new Axis(label, Scale.LOG2);
  }
}
