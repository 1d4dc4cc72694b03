package ecdnasweep.report;

import java.util.Locale;

/** A simulated value and its standard error. */
record Estimate(double value, double se) {

  static Estimate exactly(double value) {
    return new Estimate(value, 0);
  }

  /** By how many standard errors this lies above an independent estimate. */
  double above(Estimate other) {
    return value == other.value ? 0 : (value - other.value) / Math.hypot(se, other.se);
  }

  /** The same, at the least, for an estimate from the same realisations. */
  double surelyAbove(Estimate other) {
    return value == other.value ? 0 : (value - other.value) / (se + other.se);
  }

  /** The tables hold no covariances, so the error is the largest that any correlation allows. */
  Estimate shareOf(Estimate whole) {
    double share = value / whole.value;
    return new Estimate(share, (se + share * whole.se) / whole.value);
  }

  /** Both to the second digit of the error. */
  @Override
  public String toString() {
    if (!(se > 0)) {
      return Numbers.format(value);
    }
    String digits = "%." + (int) Math.max(0, 1 - Math.floor(Math.log10(se))) + "f";
    return String.format(Locale.ROOT, digits + "\u00a0±\u00a0" + digits, value, se);
  }
}
