package ecdnasweep.random;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Binomial variates for up to 2^53 trials and any chance, with no set-up and no allocation. Commons
 * RNG's sampler builds a table for each number of trials, and fails from about 1075.
 */
public final class BulkBinomial {
  /** The mean from which transformed rejection is valid. */
  private static final double REJECTION_MEAN = 10;

  private static final int FEW_TRIALS = 12;
  private static final int COUNTED_BITS = 1024;

  /** Up to this far from the mode, a product of ratios is cheaper than logarithms. */
  private static final int NEAR_MODE = 12;

  private static final double[] RECIPROCALS =
      IntStream.range(0, 128).mapToDouble(x -> 1.0 / x).toArray();

  private static final double[] STIRLING_ERRORS = stirlingErrors(30);

  private BulkBinomial() {}

  public static long sample(UniformRandomProvider random, long trials, double chance) {
    if (chance >= 1) {
      return trials;
    }
    if (trials <= FEW_TRIALS) {
      return byTrials(random, (int) trials, chance);
    }
    double rarer = chance > 0.5 ? 1 - chance : chance;
    double mean = trials * rarer;
    long count =
        mean >= REJECTION_MEAN
            ? byRejection(random, trials, rarer)
            : mean > 0 ? byInversion(random, trials, rarer) : 0;
    return chance > 0.5 ? trials - count : count;
  }

  /** With chance 1/2, which for small numbers is a count of random bits. */
  public static long fair(UniformRandomProvider random, long trials) {
    if (trials > COUNTED_BITS) {
      return byRejection(random, trials, 0.5);
    }
    int count = Long.bitCount(random.nextLong() & ((1L << trials) - 1));
    for (int words = (int) trials / Long.SIZE; words > 0; words--) {
      count += Long.bitCount(random.nextLong());
    }
    return count;
  }

  private static long byTrials(UniformRandomProvider random, int trials, double chance) {
    long bound = (long) (chance * 0x1p63);
    long count = 0;
    for (int trial = 0; trial < trials; trial++) {
      count += ((random.nextLong() >>> 1) - bound) >>> 63;
    }
    return count;
  }

  private static long byInversion(UniformRandomProvider random, long trials, double chance) {
    double u = random.nextDouble();
    double n = (double) trials;
    // Bernoulli's inequality: (1 - p)^n >= 1 - np.
    if (u < 1 - n * chance) {
      return 0;
    }

    double odds = chance / (1 - chance);
    double mass = Elementary.exp(n * Elementary.log1p(-chance));
    for (int x = 1; x < RECIPROCALS.length; x++) {
      if (u < mass) {
        return x - 1L;
      }
      u -= mass;
      mass *= odds * n * RECIPROCALS[x];
      n--;
    }
    // Rounding can leave a sliver of u beyond all terms; it is drawn again.
    return byInversion(random, trials, chance);
  }

  /**
   * Transformed rejection, BTRS in Hörmann (1993), doi:10.1080/00949659308811496. The letters are
   * his.
   */
  private static long byRejection(UniformRandomProvider random, long n, double p) {
    double mean = n * p;
    double variance = mean * (1 - p);
    double sd = Math.sqrt(variance);
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    long mode = (long) (mean + p);
    double c = mean - mode + 0.5;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double us = 0.5 - Math.abs(u);
      double inverse = 1 / us;
      double distance = Math.floor((2 * a * inverse + b) * u + c);
      if (us >= 0.07 && (0.92 - v) * b >= 4.2) {
        return mode + (long) distance;
      }
      if (distance >= -mode && distance <= n - mode) {
        double height = v * (2.83 * b + 5.1) * sd / (b * (a * inverse * inverse + b));
        if (isUnderMass(height, n, p, mode, distance, variance)) {
          return mode + (long) distance;
        }
      }
    }
  }

  /** Whether height <= P(mode + distance) / P(mode). */
  private static boolean isUnderMass(
      double height, long n, double p, long mode, double distance, double variance) {
    double away = Math.abs(distance);
    if (away <= NEAR_MODE) {
      double lower = mode + Math.min(distance, 0);
      double rise = (n - lower) * p;
      double fall = (lower + 1) * (1 - p);
      double rises = 1;
      double falls = 1;
      for (int step = (int) away; step > 0; step--) {
        rises *= rise;
        falls *= fall;
        rise -= p;
        fall += 1 - p;
      }
      return distance > 0 ? height * falls <= rises : height * rises <= falls;
    }
    double log = Elementary.log(height + Double.MIN_NORMAL);
    if (away < variance / 2 - 1) {
      // The bounds of Kachitvichyanukul and Schmeiser (1988) around the normal curve.
      double inverse = 1 / variance;
      double gap = log + 0.5 * away * away * inverse;
      if (Math.abs(gap)
          > away * inverse * (((away * (1.0 / 3) + 0.625) * away + 1.0 / 6) * inverse + 0.5)) {
        return gap < 0;
      }
    }
    return log <= logMassOverMode(n, p, mode, distance);
  }

  /**
   * By Stirling's formula. Each term is of the size of the distance and not of n, so that at 10^12
   * trials the sum is still good to 10^-9.
   */
  static double logMassOverMode(long n, double p, long mode, double distance) {
    double a = mode + 1.0;
    double b = n - mode + 1.0;
    return distance * Elementary.log(p * b / ((1 - p) * a))
        - (a + distance - 0.5) * Elementary.log1p(distance / a)
        - (b - distance - 0.5) * Elementary.log1p(-distance / b)
        + stirlingError(mode)
        + stirlingError(n - mode)
        - stirlingError(mode + (long) distance)
        - stirlingError(n - mode - (long) distance);
  }

  /** ln k! - ((k + 1/2) ln(k + 1) - (k + 1) + ln(2 pi) / 2). */
  private static double stirlingError(long k) {
    if (k < STIRLING_ERRORS.length) {
      return STIRLING_ERRORS[(int) k];
    }
    double x = 1 / (k + 1.0);
    double xx = x * x;
    return x * (1.0 / 12 - xx * (1.0 / 360 - xx * (1.0 / 1260 - xx / 1680)));
  }

  private static double[] stirlingErrors(int count) {
    double[] errors = new double[count];
    double logFactorial = 0;
    for (int k = 0; k < count; k++) {
      double log = StrictMath.log(k + 1.0);
      errors[k] = logFactorial - ((k + 0.5) * log - (k + 1) + StrictMath.log(2 * Math.PI) / 2);
      logFactorial += log;
    }
    return errors;
  }
}
