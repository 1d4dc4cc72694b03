package ecdnasweep.design;

import org.hipparchus.special.Erf;

/** The normal law of mean 0 and variance 1. Its values are the same on every machine. */
public final class StandardNormal {
  /** The quantiles of 0 and 1 would be infinite. This share lies 7.9 deviations out. */
  private static final double LEAST_SHARE = 1e-15;

  private static final double ROOT_TWO = Math.sqrt(2);

  private StandardNormal() {}

  /** The share of the law below this value. */
  public static double below(double z) {
    return Erf.erfc(-z / ROOT_TWO) / 2;
  }

  /** The value below which this share lies. */
  public static double quantile(double share) {
    return ROOT_TWO * Erf.erfInv(2 * Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, share)) - 1);
  }
}
