package ecdnasweep.inference.method;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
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

  Likelihood(Emulator emulator, Signal signal) {
    this.emulator = emulator;
    viability = emulator.viability();
    List<Noise> features = emulator.simulations().noise();
    // What the signal leaves out is just what tells of an error's size.
    boolean withErrors = features.stream().anyMatch(own -> own.prior() > 0);
    double[][] basis = withErrors ? rotation(emulator) : signal.matrix();
    int rank = basis[0].length;
    double[][] whole = emulator.coefficients();
    coefficients = Algebra.rows(whole.length, term -> Algebra.combine(whole[term], basis));
    double[][] full = emulator.covariance();
    double[][] covariance =
        Algebra.cross(basis, Algebra.rows(full.length, i -> Algebra.combine(full[i], basis)));
    // Directions that were chosen by an estimated covariance look quieter than they are.
    double estimated =
        IntStream.range(0, full.length)
            .mapToDouble(i -> 1 - emulator.added()[i] / full[i][i])
            .sum();
    double optimism = 1 - estimated / emulator.held().size();
    for (double[] row : covariance) {
      Algebra.add(row, 1 / (optimism * optimism) - 1, row);
    }
    noise = new Normal(new double[rank], covariance);
    priors = withErrors ? features.stream().mapToInt(Noise::prior).toArray() : new int[0];
    variances = Algebra.vector(priors.length, i -> covariance[i][i]);
    simulated =
        Algebra.vector(
            priors.length,
            i -> Math.max(0, variances[i] - emulator.added()[i] / (optimism * optimism)));
  }

  /**
   * Turns the features that share an estimated error to the axes of their covariance, along which
   * another size of the error only adds to each variance.
   */
  private static double[][] rotation(Emulator emulator) {
    List<Noise> features = emulator.simulations().noise();
    double[][] basis = MatrixUtils.createRealIdentityMatrix(features.size()).getData();
    for (int prior :
        features.stream().mapToInt(Noise::prior).filter(i -> i > 0).distinct().toArray()) {
      int[] own =
          IntStream.range(0, basis.length).filter(i -> features.get(i).prior() == prior).toArray();
      double[][] block =
          MatrixUtils.createRealMatrix(emulator.covariance()).getSubMatrix(own, own).getData();
      double[][] axes = Signal.eigen(block).getV().getData();
      for (int i = 0; i < own.length; i++) {
        for (int axis = 0; axis < own.length; axis++) {
          basis[own[i]][own[axis]] = axes[i][axis];
        }
      }
    }
    return basis;
  }

  double logAt(double[] shares) {
    double[] gaps = Algebra.combine(emulator.terms(shares), coefficients);
    double log = viability.logChance(shares);
    int known = 0;
    double sd = 0;
    for (int i = 0; i < priors.length; i++) {
      if (priors[i] > 0) {
        if (priors[i] != known) {
          known = priors[i];
          sd = emulator.simulations().error(known).quantile(shares[shares.length - known]);
        }
        double shrinkage = Math.sqrt(variances[i] / (simulated[i] + sd * sd));
        gaps[i] *= shrinkage;
        log += FastMath.log(shrinkage);
      }
    }
    return log + noise.logDensity(gaps);
  }
}
