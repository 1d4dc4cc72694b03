package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * The few directions in which the features follow the parameters or tell the models apart, found as
 * in reduced-rank regression. The others hold only noise, with which the errors of a fitted
 * likelihood would grow. All models share the directions, so their likelihoods compare.
 *
 * @param basis a row for each feature, and a column for each direction
 * @param strengths in each direction, falling: the variance of the signal over that of the noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Directions(double[][] basis, double[] strengths) {
  private static final double FAINT = 0.03;

  static Directions of(List<Emulator> models) {
    Emulator best = Collections.max(models, Comparator.comparingDouble(Emulator::peak));
    double[] centre = Algebra.mean(whitened(best, best));
    int features = centre.length;
    double[][] scatter = new double[features][features];
    for (Emulator model : models) {
      double[][] own = Algebra.scatter(whitened(model, best), centre);
      for (int i = 0; i < features; i++) {
        Algebra.add(scatter[i], 1, own[i]);
      }
    }
    EigenDecompositionSymmetric eigen = eigen(scatter);
    double[] strengths = eigen.getEigenvalues();
    int rank = (int) Math.max(1, Arrays.stream(strengths).filter(own -> own > FAINT).count());
    double[][] vectors = eigen.getV().getSubMatrix(0, features - 1, 0, rank - 1).getData();
    double[][] units = MatrixUtils.createRealIdentityMatrix(features).getData();
    double[][] basis = Algebra.map(units, own -> Algebra.combine(best.noise.whiten(own), vectors));
    return new Directions(basis, Arrays.copyOf(strengths, rank));
  }

  /** With the eigenvalues falling. */
  static EigenDecompositionSymmetric eigen(double[][] symmetric) {
    return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(symmetric), 1e-9, true);
  }

  private static double[][] whitened(Emulator model, Emulator by) {
    return Algebra.map(model.held, shares -> by.noise.whiten(model.predict(shares)));
  }
}
