package ecdnasweep.inference.method;

import ecdnasweep.inference.method.Simulations.Noise;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.FastMath;

/**
 * A normal likelihood for the features, around an {@link Emulator}: the synthetic likelihood of
 * Wood (2010), with one regression in place of many simulations at each point.
 */
final class Likelihood {
  private final Emulator emulator;
  private final Viability viability;
  private final double[][] coefficients;
  private final Normal noise;

  /** For each direction, the {@link Noise#prior} of its error. */
  private final int[] priors;

  /** For each direction, its variance in {@link #noise}, and the part of that which is no error. */
  private final double[] variances;

  private final double[] simulated;

  Likelihood(Emulator emulator, Directions directions) {
    this.emulator = emulator;
    viability = new Viability(emulator.region);
    List<Noise> features = emulator.region.noise();
    // What the directions leave out is just what tells of an error's size.
    boolean withErrors = emulator.region.errors().length > 0;
    double[][] basis = withErrors ? rotation(emulator) : directions.basis();
    coefficients = Algebra.map(emulator.coefficients, row -> Algebra.combine(row, basis));
    double[][] full = emulator.covariance;
    double[][] covariance =
        Algebra.cross(basis, Algebra.map(full, row -> Algebra.combine(row, basis)));
    // Directions that were chosen by an estimated covariance look quieter than they are.
    double estimated =
        IntStream.range(0, full.length).mapToDouble(i -> 1 - emulator.added[i] / full[i][i]).sum();
    double optimism = 1 - estimated / emulator.held.length;
    for (double[] row : covariance) {
      Algebra.add(row, 1 / (optimism * optimism) - 1, row);
    }
    noise = new Normal(new double[covariance.length], covariance);
    priors = withErrors ? features.stream().mapToInt(Noise::prior).toArray() : new int[0];
    variances = Algebra.vector(priors.length, i -> covariance[i][i]);
    simulated =
        Algebra.vector(
            priors.length,
            i -> Math.max(0, variances[i] - emulator.added[i] / (optimism * optimism)));
  }

  /**
   * Turns the features that share an estimated error to the axes of their covariance, along which
   * another size of the error only adds to each variance.
   */
  private static double[][] rotation(Emulator emulator) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(emulator.covariance);
    double[][] basis = MatrixUtils.createRealIdentityMatrix(covariance.getRowDimension()).getData();
    for (int[] own : Stream.of(emulator.region.errors()).filter(own -> own.length > 0).toList()) {
      double[][] axes =
          Directions.eigen(covariance.getSubMatrix(own, own).getData()).getV().getData();
      for (int i = 0; i < own.length; i++) {
        for (int axis = 0; axis < own.length; axis++) {
          basis[own[i]][own[axis]] = axes[i][axis];
        }
      }
    }
    return basis;
  }

  double logAt(double[] shares) {
    double[] gaps = Algebra.combine(emulator.polynomial.at(shares), coefficients);
    double log = viability.logChance(shares);
    int known = 0;
    double sd = 0;
    for (int i = 0; i < priors.length; i++) {
      if (priors[i] > 0) {
        if (priors[i] != known) {
          known = priors[i];
          sd = emulator.region.error(known).quantile(shares[shares.length - known]);
        }
        double shrinkage = Math.sqrt(variances[i] / (simulated[i] + sd * sd));
        gaps[i] *= shrinkage;
        log += FastMath.log(shrinkage);
      }
    }
    return log + noise.logDensity(gaps);
  }
}
