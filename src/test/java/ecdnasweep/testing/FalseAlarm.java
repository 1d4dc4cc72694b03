package ecdnasweep.testing;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * The tolerances of statistical tests. Seeds are fixed, so a test always gives the same answer; the
 * rate is the chance that a right program fails it when its random streams change.
 */
public final class FalseAlarm {
  /** For one test, shared among its comparisons (Bonferroni). */
  public static final double RATE = 1e-4;

  /** Rarer outcomes are pooled, so that the chi-square law holds far into its tail. */
  private static final double LEAST_EXPECTED = 25;

  private FalseAlarm() {}

  /** The most standard errors by which any of these comparisons may be off. */
  public static double zLimit(int comparisons) {
    return Math.sqrt(2) * Erf.erfcInv(RATE / comparisons);
  }

  /** Pearson's p-value, for counts of outcomes with these chances. */
  public static double chiSquareP(long[] counts, double[] chances) {
    long draws = 0;
    for (long count : counts) {
      draws += count;
    }
    double statistic = 0;
    int classes = 0;
    double observed = 0;
    double expected = 0;
    double left = draws;
    for (int i = 0; i < counts.length; i++) {
      observed += counts[i];
      expected += draws * chances[i];
      left -= draws * chances[i];
      if (i == counts.length - 1 || Math.min(expected, left) >= LEAST_EXPECTED) {
        statistic += (observed - expected) * (observed - expected) / expected;
        classes++;
        observed = 0;
        expected = 0;
      }
    }
    if (classes < 2) {
      throw new IllegalArgumentException("too few draws to tell anything");
    }
    return Gamma.regularizedGammaQ((classes - 1) / 2.0, statistic / 2);
  }
}
