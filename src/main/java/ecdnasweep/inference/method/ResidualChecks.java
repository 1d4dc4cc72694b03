package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Asks held-out draws whether a {@link Likelihood} is right: along each direction that informs,
 * their noise must be normal, and of one size. The limits are those at which a 95% interval is
 * still within about a point of 95%; three standard errors are added to each.
 */
final class ResidualChecks {
  private static final double INFORMATIVE = 0.3;
  private static final double SKEWNESS = 0.4;
  private static final double EXCESS_KURTOSIS = 1;

  /** The variance over the draws of the noise's variance, where that has the mean 1. */
  private static final double UNEVENNESS = 0.12;

  private ResidualChecks() {}

  /** Why the likelihood cannot be trusted; empty if it can. */
  static String doubt(Emulator emulator, Directions directions, UniformRandomProvider random) {
    int count = emulator.held.length;
    int linear = emulator.region.variables().size() + 1;
    ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] residuals = new double[count][];
    double[][] places = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] own = emulator.residuals[i].clone();
      for (int feature = 0; feature < own.length; feature++) {
        own[feature] += Math.sqrt(emulator.added[feature]) * gaussian.sample();
      }
      residuals[i] = Algebra.combine(own, directions.basis());
      // The held draws are sorted by their misfit, which shows noise that grows towards the rim.
      places[i] = Arrays.copyOf(emulator.polynomial.at(emulator.held[i]), linear + 1);
      places[i][linear] = (double) i / count;
    }
    return IntStream.range(0, directions.strengths().length)
        .filter(axis -> directions.strengths()[axis] > INFORMATIVE)
        .mapToObj(axis -> doubt(Algebra.vector(count, i -> residuals[i][axis]), places))
        .filter(doubt -> !doubt.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String doubt(double[] noise, double[][] places) {
    int count = noise.length;
    double sd = Math.sqrt(Algebra.square(noise) / count);
    double[][] squares = new double[count][1];
    double skewness = 0;
    double kurtosis = 0;
    for (int i = 0; i < count; i++) {
      double z = noise[i] / sd;
      squares[i][0] = z * z;
      skewness += z * z * z / count;
      kurtosis += z * z * z * z / count;
    }
    if (Math.abs(skewness) > SKEWNESS + 3 * Math.sqrt(6.0 / count)
        || kurtosis - 3 > EXCESS_KURTOSIS + 3 * Math.sqrt(24.0 / count)) {
      return "the noise of held-out draws is not normal";
    }
    Regression trend = new Regression(places, squares, 1e-6);
    double explained = kurtosis - 1;
    for (int i = 0; i < count; i++) {
      double left = squares[i][0] - trend.predictHeldOut(i)[0];
      explained -= left * left / count;
    }
    return explained > UNEVENNESS + 6 * Math.sqrt(2.0 * places[0].length) / count
        ? "the noise of held-out draws changes with the parameters"
        : "";
  }
}
