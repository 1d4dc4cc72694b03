package ecdnasweep.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Waiting times of a Poisson process of rate 1. Commons RNG's gamma sampler fixes its shape when it
 * is made, and ours changes with every call.
 */
public final class Waits {
  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential exponential;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  public Waits(UniformRandomProvider random) {
    this.random = random;
    exponential = ZigguratSampler.Exponential.of(random);
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
  }

  /** The time until the given arrival: Gamma(arrivals), after Marsaglia and Tsang (2000). */
  public double until(long arrivals) {
    if (arrivals == 1) {
      return exponential.sample();
    }
    double d = arrivals - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = gaussian.sample();
      double root = 1 + c * x;
      if (root > 0) {
        double v = root * root * root;
        double u = random.nextDouble();
        double square = x * x;
        if (u < 1 - 0.0331 * square * square
            || StrictMath.log(u) < square / 2 + d * (1 - v + StrictMath.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** Given the time of the last of some arrivals, how many came within this share of it. */
  public int arrivalsWithin(int arrivals, double share) {
    return (int) BulkBinomial.sample(random, arrivals - 1, share);
  }
}
