package ecdnasweep.paper;

import ecdnasweep.text.Numbers;

/** A simulated value and its standard error. */
record ValueWithError(double value, double se) {

  static ValueWithError exactly(double value) {
    return new ValueWithError(value, 0);
  }

  /** By how many standard errors this lies above an independent estimate. */
  double above(ValueWithError other) {
    return value == other.value ? 0 : (value - other.value) / Math.hypot(se, other.se);
  }

  /** The same, at the least, for an estimate from the same realisations. */
  double surelyAbove(ValueWithError other) {
    return value == other.value ? 0 : (value - other.value) / (se + other.se);
  }

  /** The tables hold no covariances, so the error is the largest that any correlation allows. */
  ValueWithError shareOf(ValueWithError whole) {
    double share = value / whole.value;
    return new ValueWithError(share, (se + share * whole.se) / whole.value);
  }

  /** Both to the second digit of the error. */
  @Override
  public String toString() {
    if (!(se > 0)) {
      return Numbers.typeset(value);
    }
    int places = (int) Math.max(0, 1 - Math.floor(Math.log10(se)));
    return Numbers.decimals(value, places) + "\u00a0±\u00a0" + Numbers.decimals(se, places);
  }
}
