package ecdnasweep.engine.aggregate;

/** The mean and variance of the values that are defined, by Welford's method. */
final class DoubleSummary {
  private long count;
  private double mean;
  private double squares;

  void add(double value) {
    if (!Double.isNaN(value)) {
      double step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    }
  }

  double mean() {
    return mean;
  }

  double variance() {
    return squares / (count - 1);
  }

  double se() {
    return Math.sqrt(variance() / count);
  }
}
