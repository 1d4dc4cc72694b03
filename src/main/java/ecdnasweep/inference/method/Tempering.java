package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * Samples a likelihood over the unit cube of shares, and finds its integral, the evidence. It is a
 * sequential Monte Carlo sampler (Del Moral, Doucet and Jasra 2006): particles pass from a normal
 * law to the posterior through laws between the two. Their moves are differences of other particles
 * (ter Braak 2006), and so follow a ridge with no tuning.
 */
final class Tempering {
  /** Each step is as long as leaves this share of the particles effective. */
  private static final double EFFECTIVE = 0.6;

  private static final int MOST_STEPS = 60;

  private final ToDoubleFunction<double[]> logLikelihood;
  private final Normal start;
  private final UniformRandomProvider random;
  private Particle[] particles;
  private double logEvidence;
  private int steps;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Particle(double[] shares, double logStart, double logRatio) {}

  /** Most of {@code start} must lie near the cube. */
  Tempering(
      ToDoubleFunction<double[]> logLikelihood,
      Normal start,
      int count,
      UniformRandomProvider random) {
    this.logLikelihood = logLikelihood;
    this.start = start;
    this.random = random;
    particles = new Particle[count];
    long tried = 0;
    for (int found = 0; found < count; tried++) {
      double[] shares = start.draw(random);
      if (isInside(shares)) {
        particles[found++] = at(shares);
      }
    }
    logEvidence = FastMath.log((double) count / tried);
    for (double power = 0; power < 1; steps++) {
      double step = steps == MOST_STEPS ? 1 - power : longestStep(1 - power);
      power = step == 1 - power ? 1 : power + step;
      double[] weights = weights(step);
      logEvidence += step * highest() + FastMath.log(Arrays.stream(weights).sum() / count);
      int[] picked = Algebra.resample(weights, count, random.nextDouble());
      particles = Arrays.stream(picked).mapToObj(i -> particles[i]).toArray(Particle[]::new);
      move(power, power < 1 ? 1 : 3);
    }
  }

  private static boolean isInside(double[] shares) {
    for (double share : shares) {
      if (share <= 0 || share >= 1) {
        return false;
      }
    }
    return true;
  }

  private Particle at(double[] shares) {
    double logStart = start.logDensity(shares);
    return new Particle(shares, logStart, logLikelihood.applyAsDouble(shares) - logStart);
  }

  private double highest() {
    return Arrays.stream(particles).mapToDouble(Particle::logRatio).max().orElseThrow();
  }

  private double[] weights(double step) {
    double highest = highest();
    return Algebra.vector(
        particles.length, i -> FastMath.exp(step * (particles[i].logRatio() - highest)));
  }

  private double longestStep(double left) {
    double step = left;
    while (Algebra.effectiveSize(weights(step)) < EFFECTIVE * particles.length) {
      step *= 0.7;
    }
    return step;
  }

  /** Moves all until a particle has on average jumped by so many variances along each axis. */
  private void move(double power, double variances) {
    int count = particles.length;
    int dimension = particles[0].shares().length;
    double jumped = 0;
    for (int sweep = 0; jumped < variances && sweep < variances * (10 + 4 * dimension); sweep++) {
      for (int i = 0; i < count; i++) {
        // From a fifth of the best factor for a normal law, which suits a bend, to just above it.
        double factor = (0.2 + random.nextDouble()) * 2.38 / Math.sqrt(2.0 * dimension);
        Particle old = particles[i];
        double[] shares = old.shares().clone();
        Algebra.add(shares, factor, other(i));
        Algebra.add(shares, -factor, other(i));
        if (isInside(shares)) {
          Particle next = at(shares);
          double gain =
              next.logStart() - old.logStart() + power * (next.logRatio() - old.logRatio());
          if (gain >= 0 || random.nextDouble() < FastMath.exp(gain)) {
            particles[i] = next;
            jumped += 2 * factor * factor / count;
          }
        }
      }
    }
  }

  private double[] other(int index) {
    return particles[(index + 1 + random.nextInt(particles.length - 1)) % particles.length]
        .shares();
  }

  double[][] points() {
    return Algebra.rows(particles.length, i -> particles[i].shares());
  }

  double logEvidence() {
    return logEvidence;
  }

  /** Of {@link #logEvidence}, if the moves made the steps independent. */
  double variance() {
    return steps * (1 / EFFECTIVE - 1) / particles.length;
  }
}
