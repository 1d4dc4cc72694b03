package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Asks held-out draws whether a {@link Likelihood} is right: along each direction that informs,
 * their noise must be normal, and of one size. The limits are those at which a 95% interval is
 * still within about a point of 95%; three standard errors are added to each.
 */
final class Trust {
  private static final double INFORMATIVE = 0.3;
  private static final double SKEWNESS = 0.4;
  private static final double EXCESS_KURTOSIS = 1;

  /** The variance over the draws of the noise's variance, where that has the mean 1. */
  private static final double UNEVENNESS = 0.12;

  private Trust() {}

  /** Why the likelihood cannot be trusted; empty if it can. */
  static Optional<String> doubt(Emulator emulator, Signal signal, UniformRandomProvider random) {
    int count = emulator.held().size();
    ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] basis = signal.matrix();
    double[][] residuals = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] own = emulator.residual(i);
      for (int feature = 0; feature < own.length; feature++) {
        own[feature] += Math.sqrt(emulator.added()[feature]) * gaussian.sample();
      }
      residuals[i] = Algebra.combine(own, basis);
    }
    // The held draws are sorted by their misfit, which shows noise that grows towards the rim.
    int linear = emulator.simulations().variables() + 1;
    double[][] places = new double[count][];
    for (int i = 0; i < count; i++) {
      places[i] = Arrays.copyOf(emulator.terms(emulator.held().get(i).shares()), linear + 1);
      places[i][linear] = (double) i / count;
    }
    for (int axis = 0; axis < basis[0].length; axis++) {
      int own = axis;
      double[] noise = Algebra.vector(count, i -> residuals[i][own]);
      Optional<String> doubt =
          signal.strengths().get(axis) > INFORMATIVE ? doubt(noise, places) : Optional.empty();
      if (doubt.isPresent()) {
        return doubt;
      }
    }
    return Optional.empty();
  }

  private static Optional<String> doubt(double[] noise, double[][] places) {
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
      return Optional.of("the noise of held-out draws is not normal");
    }
    Regression trend = new Regression(places, squares, 1e-6);
    double explained = kurtosis - 1;
    for (int i = 0; i < count; i++) {
      double left = squares[i][0] - trend.predictHeldOut(i)[0];
      explained -= left * left / count;
    }
    return explained > UNEVENNESS + 6 * Math.sqrt(2.0 * places[0].length) / count
        ? Optional.of("the noise of held-out draws changes with the parameters")
        : Optional.empty();
  }
}
