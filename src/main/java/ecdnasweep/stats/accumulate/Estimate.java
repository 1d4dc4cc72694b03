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
    double pooledSe) {}
