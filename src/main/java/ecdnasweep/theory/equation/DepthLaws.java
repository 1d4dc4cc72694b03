package ecdnasweep.theory.equation;

import java.util.Arrays;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/** Laws of the number of steps behind a random cell, as arrays of probabilities. */
public final class DepthLaws {
  /** Even at 10^12 cells, a greater depth has a chance below 10^-30. */
  private static final int DEEPEST = 170;

  /** From this size on, sums over divisions are taken in closed form. */
  private static final int LARGE = 10_000;

  private static final int POWERS = 6;

  private DepthLaws() {}

  /** The tail left out is below 10^-30, even beside terms that grow by half at each step. */
  public static double[] poisson(double mean) {
    if (mean == 0) {
      return new double[] {1};
    }
    double[] law = new double[(int) (1.5 * mean + 15 * Math.sqrt(mean)) + 40];
    int mode = (int) mean;
    law[mode] = new PoissonDistribution(mean).probability(mode);
    for (int n = mode; n > 0; n--) {
      law[n - 1] = law[n] * n / mean;
    }
    for (int n = mode + 1; n < law.length; n++) {
      law[n] = law[n - 1] * mean / n;
    }
    return law;
  }

  /**
   * Adds to {@code law} the divisions of a neutral population that grows from one size to another.
   * The division at n cells is in a random cell's line with chance 2 / (n + 1), independently.
   */
  public static double[] grown(double[] law, long from, long to) {
    double[] grown = Arrays.copyOf(law, DEEPEST);
    long n = from;
    for (; n < Math.min(to, LARGE); n++) {
      double chance = 2 / (n + 1.0);
      for (int depth = DEEPEST - 1; depth > 0; depth--) {
        grown[depth] += chance * (grown[depth - 1] - grown[depth]);
      }
      grown[0] *= 1 - chance;
    }
    if (n >= to) {
      return grown;
    }
    double[] later = amongMany(n, to);
    double[] sum = new double[DEEPEST];
    for (int depth = 0; depth < DEEPEST; depth++) {
      for (int added = 0; added <= depth; added++) {
        sum[depth] += grown[depth - added] * later[added];
      }
    }
    return sum;
  }

  /**
   * The law is proportional to the elementary symmetric polynomials of the odds 2 / (n - 1), which
   * Newton's identities give from the sums of their powers.
   */
  private static double[] amongMany(long from, long to) {
    double[] powerSums = new double[POWERS + 1];
    for (int m = 1; m <= POWERS; m++) {
      powerSums[m] = Math.pow(2, m) * sumOfInversePowers(m, from - 1.0, to - 1.0);
    }
    double[] law = new double[DEEPEST];
    law[0] = (from - 1.0) * (double) from / ((to - 1.0) * (double) to);
    for (int depth = 1; depth < DEEPEST && depth <= to - from; depth++) {
      double sum = 0;
      for (int m = 1; m <= Math.min(depth, POWERS); m++) {
        sum += (m % 2 == 1 ? 1 : -1) * powerSums[m] * law[depth - m];
      }
      law[depth] = Math.max(0, sum / depth);
    }
    return law;
  }

  /** The sum of i^-m for i from a to b - 1, by Euler and Maclaurin; its error is below a^-4. */
  private static double sumOfInversePowers(int m, double a, double b) {
    double integral =
        m == 1 ? Math.log1p((b - a) / a) : (Math.pow(a, 1 - m) - Math.pow(b, 1 - m)) / (m - 1);
    return integral
        + (Math.pow(a, -m) - Math.pow(b, -m)) / 2
        + m * (Math.pow(a, -m - 1) - Math.pow(b, -m - 1)) / 12;
  }
}
