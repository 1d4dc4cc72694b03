package ecdnasweep.theory.solver;

/** A number that is not negative, and how far the true one may be from it. */
record Bounded(double value, double error) {
  /** Values within a subpopulation are given only if its sums are known to this share. */
  private static final double RESOLVED = 1e-4;

  private static final Bounded UNDEFINED = new Bounded(Double.NaN, Double.NaN);

  /** With errors d and e, a / b is off by at most (d + e a / b) / (b - e). */
  Bounded over(Bounded divisor) {
    double ratio = value / divisor.value;
    return divisor.value > divisor.error
        ? new Bounded(ratio, (error + ratio * divisor.error) / (divisor.value - divisor.error))
        : UNDEFINED;
  }

  Bounded resolved() {
    return error <= RESOLVED * value ? this : UNDEFINED;
  }

  Bounded times(double factor) {
    return new Bounded(factor * value, factor * error);
  }

  /** With error e, b^2 is off by at most e (2 b + e). */
  Bounded lessSquareOf(Bounded other) {
    return new Bounded(
        Math.max(0, value - other.value * other.value),
        error + other.error * (2 * other.value + other.error));
  }
}
