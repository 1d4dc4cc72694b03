package ecdnasweep.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Binomial variates for any number of trials and any chance, with no set-up and no allocation.
 * Commons RNG's sampler builds a table for each number of trials, and fails from about 1075.
 */
final class Binomial {
  /** The mean from which transformed rejection is valid. */
  private static final double REJECTION_MEAN = 10;

  private static final double[] STIRLING_ERRORS = stirlingErrors(30);

  private Binomial() {}

  public static int sample(UniformRandomProvider random, int trials, double chance) {
    if (chance > 0.5) {
      return trials - sample(random, trials, 1 - chance);
    }
    if (trials == 0 || chance <= 0) {
      return 0;
    }
    return trials * chance < REJECTION_MEAN
        ? byInversion(random, trials, chance)
        : byRejection(random, trials, chance);
  }

  private static int byInversion(UniformRandomProvider random, int trials, double chance) {
    double odds = chance / (1 - chance);
    double none = StrictMath.exp(trials * StrictMath.log1p(-chance));
    while (true) {
      double u = random.nextDouble();
      double mass = none;
      // Rounding can leave a sliver of u beyond the last term; it is drawn again.
      for (int x = 0; mass > 0; x++) {
        if (u < mass) {
          return x;
        }
        u -= mass;
        mass *= odds * (trials - x) / (x + 1);
      }
    }
  }

  /** Hörmann's (1993) transformed rejection with squeeze, BTRS. The letters are his. */
  private static int byRejection(UniformRandomProvider random, int n, double p) {
    double sd = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double c = n * p + 0.5;
    double squeeze = 0.92 - 4.2 / b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double us = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / us + b) * u + c);
      if (k < 0 || k > n) {
        continue;
      }
      if (us >= 0.07 && v <= squeeze) {
        return (int) k;
      }
      double height = v * (2.83 + 5.1 / b) * sd / (a / (us * us) + b);
      if (StrictMath.log(height) <= logMassOverMode(n, p, (int) k)) {
        return (int) k;
      }
    }
  }

  /** Stirling's formula, arranged so that its large terms cancel before they are rounded. */
  private static double logMassOverMode(int n, double p, int k) {
    int m = (int) ((n + 1.0) * p);
    double odds = p / (1 - p);
    return (m + 0.5) * StrictMath.log((m + 1.0) / (odds * (n - m + 1.0)))
        + (n + 1.0) * StrictMath.log1p((k - m) / (n - k + 1.0))
        + (k + 0.5) * StrictMath.log(odds * (n - k + 1.0) / (k + 1.0))
        + stirlingError(m)
        + stirlingError(n - m)
        - stirlingError(k)
        - stirlingError(n - k);
  }

  /** ln k! - ((k + 1/2) ln(k + 1) - (k + 1) + ln(2 pi) / 2). */
  static double stirlingError(long k) {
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
