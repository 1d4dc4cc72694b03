package ecdnasweep.model.formula;

/**
 * Bounds one operation, given bounds on its arguments (Moore, Interval Analysis, 1966). By
 * induction over a formula, these hold every value that it computes in a box of copies.
 *
 * <p>The proof: on each side of 0, an operation is monotone in each argument while the others are
 * fixed. So it is least and greatest where every argument is at an end of its interval, or at 0.
 * That also holds for the computed values: IEEE rounding is monotone, and Java requires exp, log
 * and pow to be semi-monotonic. The exceptions to the first sentence are handled one by one.
 */
final class IntervalArithmetic {
  private static final Interval ZERO = Interval.of(0);

  private IntervalArithmetic() {}

  static Interval of(Operator operator, Interval[] arguments) {
    Interval a = arguments[0];
    Interval b = arguments.length > 1 ? arguments[1] : ZERO;
    Interval c = arguments.length > 2 ? arguments[2] : ZERO;
    if (operator == Operator.IF && !a.isUnknown()) {
      return !a.contains(0) ? b : a.isPoint() ? c : b.hull(c);
    }
    for (Interval argument : arguments) {
      if (argument.isUnknown()) {
        return Interval.UNKNOWN;
      }
    }
    if (operator == Operator.CURVE) {
      return curve(arguments);
    }
    if (a.isPoint() && b.isPoint() && c.isPoint()) {
      return Interval.of(operator.apply(a.low(), b.low(), c.low()));
    }
    boolean comparesEquality = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    if (comparesEquality && a.low() <= b.high() && b.low() <= a.high()) {
      return new Interval(0, 1);
    }
    return hasGap(operator, a, b, c) ? Interval.UNKNOWN : atEnds(operator, a, b, c);
  }

  /** Whether a pole or no number may lie between the ends. */
  private static boolean hasGap(Operator operator, Interval a, Interval b, Interval c) {
    return switch (operator) {
      case DIVIDE -> b.contains(0);
      case POWER -> {
        boolean whole = b.isPoint() && b.low() == Math.rint(b.low());
        yield isInfinite(b) || (a.low() < 0 && (!whole || (b.low() < 0 && a.high() >= 0)));
      }
      case HILL -> isInfinite(c);
      default -> false;
    };
  }

  private static boolean isInfinite(Interval interval) {
    return Double.isInfinite(interval.low()) || Double.isInfinite(interval.high());
  }

  private static Interval atEnds(Operator operator, Interval a, Interval b, Interval c) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double x : ends(a)) {
      for (double y : ends(b)) {
        for (double z : ends(c)) {
          double value = operator.apply(x, y, z);
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    return Double.isNaN(low) ? Interval.UNKNOWN : new Interval(low, high);
  }

  private static double[] ends(Interval interval) {
    if (interval.isPoint()) {
      return new double[] {interval.low()};
    }
    return interval.low() < 0 && interval.high() > 0
        ? new double[] {interval.low(), 0, interval.high()}
        : new double[] {interval.low(), interval.high()};
  }

  /**
   * A curve is monotone between its points. One whose points move with the copies is not bounded.
   */
  private static Interval curve(Interval[] arguments) {
    Interval k = arguments[0];
    double[] points = new double[arguments.length - 1];
    for (int i = 0; i < points.length; i++) {
      if (!arguments[i + 1].isPoint()) {
        return Interval.UNKNOWN;
      }
      points[i] = arguments[i + 1].low();
    }
    Interval atLow = Interval.of(Operator.curve(k.low(), points));
    Interval bounds = atLow.hull(Interval.of(Operator.curve(k.high(), points)));
    for (int i = 0; i < points.length; i += 2) {
      bounds = k.contains(points[i]) ? bounds.hull(Interval.of(points[i + 1])) : bounds;
    }
    return bounds;
  }
}
