package ecdnasweep.stats.accumulate;

/**
 * A statistic over the {@code n} realisations in which it is defined. What is undefined is NaN.
 *
 * @param ciLow with {@code ciHigh}, Student's 95% interval for the mean
 * @param pooled the ratio of the sums over realisations
 */
public record Estimate(
    long n,
    double mean,
    double sd,
    double se,
    double ciLow,
    double ciHigh,
    double pooled,
    double pooledSe) {
  static Estimate of(long n, double mean, double sd) {
    double se = sd / Math.sqrt((double) n);
    double margin = n < 2 ? Double.NaN : StudentT.quantile(n - 1) * se;
    return new Estimate(n, mean, sd, se, mean - margin, mean + margin, Double.NaN, Double.NaN);
  }

  Estimate withPooled(double value, double error) {
    return new Estimate(n, mean, sd, se, ciLow, ciHigh, value, error);
  }

  /** The sum of squared deviations from the mean. */
  public double squares() {
    return n < 2 ? 0 : sd * sd * (n - 1);
  }

  /**
   * For values that were all alike, though they could have lain anywhere from 0 to {@code most}.
   * What n trials have not shown has a chance under 1 - 0.05^(1/n), or about 3/n, with 95%
   * confidence.
   */
  public Estimate allowingForUnseen(double most) {
    double chance = 1 - StrictMath.pow(0.05, 1.0 / n);
    return new Estimate(
        n, mean, sd, se, mean - chance * mean, mean + chance * (most - mean), pooled, pooledSe);
  }
}
