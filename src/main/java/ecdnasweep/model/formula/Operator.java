package ecdnasweep.model.formula;

/**
 * The operations of a formula. Each gives the same bits on every machine. No number (NaN) in gives
 * no number out, but for the branch that {@link #IF} does not take.
 */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  POWER("^"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  EQUAL("=="),
  UNEQUAL("!="),
  EXP("exp(x)"),
  LN("ln(x)"),
  SQRT("sqrt(x)"),
  ABS("abs(x)"),
  MIN("min(a, b, ...)"),
  MAX("max(a, b, ...)"),
  IF("if(test, a, b)"),
  /** 1 / (1 + (half / k)^n). Where half is 0, any k above 0 gives 1. */
  HILL("hill(k, half, n)"),
  /** Straight lines between points whose k rise, and flat beyond them. */
  CURVE("curve(k, k1, v1, k2, v2, ...)");

  private final String usage;

  Operator(String usage) {
    this.usage = usage;
  }

  /** Its sign, or its name with its arguments. */
  public String usage() {
    return usage;
  }

  /** Its sign or its name. */
  public String symbol() {
    return isFunction() ? usage.substring(0, usage.indexOf('(')) : usage;
  }

  public boolean isFunction() {
    return usage.endsWith(")");
  }

  public boolean takes(int arguments) {
    return switch (this) {
      case EXP, LN, SQRT, ABS -> arguments == 1;
      case IF, HILL -> arguments == 3;
      case MIN, MAX -> arguments >= 2;
      case CURVE -> arguments >= 5 && arguments % 2 == 1;
      default -> arguments == 2;
    };
  }

  /** Of any but {@link #IF} and {@link #CURVE}. Arguments that it does not take are 0. */
  public double apply(double a, double b, double c) {
    if (Double.isNaN(a) || Double.isNaN(b) || Double.isNaN(c)) {
      return Double.NaN;
    }
    double value =
        switch (this) {
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> a / b;
          case POWER -> power(a, b);
          case LESS -> a < b ? 1 : 0;
          case AT_MOST -> a <= b ? 1 : 0;
          case GREATER -> a > b ? 1 : 0;
          case AT_LEAST -> a >= b ? 1 : 0;
          case EQUAL -> a == b ? 1 : 0;
          case UNEQUAL -> a != b ? 1 : 0;
          case EXP -> StrictMath.exp(a);
          case LN -> StrictMath.log(a);
          case SQRT -> Math.sqrt(a);
          case ABS -> Math.abs(a);
          case MIN -> Math.min(a, b);
          case MAX -> Math.max(a, b);
          case HILL -> hill(a, b, c);
          case IF, CURVE -> throw new IllegalStateException(name());
        };
    // Adding 0 turns -0 into 0, so that equal numbers have equal reciprocals.
    return value + 0.0;
  }

  /** The usual exponents need no slow general power. */
  private static double power(double base, double exponent) {
    return exponent == 1 ? base : exponent == 2 ? base * base : StrictMath.pow(base, exponent);
  }

  private static double hill(double k, double half, double n) {
    if (k < 0 || half < 0) {
      return Double.NaN;
    }
    return 1 / (1 + power(k == 0 ? Double.POSITIVE_INFINITY : half / k, n));
  }

  /** The value of {@link #CURVE} at k; {@code points} holds k1, v1, k2, v2 and so on. */
  public static double curve(double k, double[] points) {
    double value = Double.isNaN(k) ? k : points[1];
    for (int i = 2; i < points.length; i += 2) {
      double width = points[i] - points[i - 2];
      double from = points[i - 1];
      double to = points[i + 1];
      if (!(width > 0) || !Double.isFinite(width) || !Double.isFinite(to - from)) {
        return Double.NaN;
      }
      if (k >= points[i]) {
        value = to;
      } else if (k > points[i - 2]) {
        // Rounding must not carry the line past its end, where the bounds would not look.
        double line = from + (to - from) * ((k - points[i - 2]) / width);
        value = to > from ? Math.min(line, to) : Math.max(line, to);
      }
    }
    return value + 0.0;
  }
}
