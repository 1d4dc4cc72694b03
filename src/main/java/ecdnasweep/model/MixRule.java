package ecdnasweep.model;

import java.math.BigDecimal;

/** How the division rate of mix cells follows from those of the pure ones. */
public enum MixRule {
  MAX,
  SUM,
  PRODUCT;

  /** Works in decimals, so that the column holds 1.3 and not 1.2999999999999998. */
  public double apply(double sY, double sR) {
    return switch (this) {
      case MAX -> Math.max(sY, sR);
      case SUM ->
          BigDecimal.valueOf(sY).add(BigDecimal.valueOf(sR)).subtract(BigDecimal.ONE).doubleValue();
      case PRODUCT -> BigDecimal.valueOf(sY).multiply(BigDecimal.valueOf(sR)).doubleValue();
    };
  }
}
