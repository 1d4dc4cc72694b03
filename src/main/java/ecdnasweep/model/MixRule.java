package ecdnasweep.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** How the division rate of a cell with several types follows from the rates that each gives. */
public enum MixRule {
  MAX,
  /** The advantages over a free cell add up; the rate is at least 0. */
  SUM,
  /** The ratios to a free cell multiply. */
  PRODUCT;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The rate of a cell with all the types, worked out in decimals, so that the column holds 1.3 and
   * not 1.2999999999999998. NaN for a product where free cells do not divide.
   */
  public double apply(double free, double... rates) {
    if (this == MAX) {
      double most = 0;
      for (double rate : rates) {
        most = Math.max(most, rate);
      }
      return most;
    }
    if (this == PRODUCT && free == 0) {
      return Double.NaN;
    }
    BigDecimal base = BigDecimal.valueOf(free);
    BigDecimal result = base;
    for (double rate : rates) {
      BigDecimal own = BigDecimal.valueOf(rate);
      result =
          this == SUM
              ? result.add(own).subtract(base)
              : result.multiply(own).divide(base, MathContext.DECIMAL128);
    }
    return Math.max(0, result.doubleValue());
  }
}
