package ecdnasweep.inference.method;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.FastMath;

/** A normal law in one dimension or more. */
final class Normal implements Serializable {
  private static final long serialVersionUID = 1;
  static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

  private final double[] mean;

  /** The columns of L, where L L^T is the covariance. */
  private final double[][] factor;

  private final double logScale;

  Normal(double[] mean, double[][] covariance) {
    this.mean = mean;
    factor = cholesky(covariance).getLT().getData();
    double sum = 0;
    for (int i = 0; i < mean.length; i++) {
      sum += FastMath.log(factor[i][i]);
    }
    logScale = sum;
  }

  /** Of a matrix that is symmetric but for rounding. */
  static CholeskyDecomposition cholesky(double[][] matrix) {
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), Double.MAX_VALUE, 0);
  }

  /** With the mean and the covariance of the points. */
  static Normal around(double[][] points) {
    double[] mean = Algebra.mean(points);
    double[][] covariance = Algebra.scatter(points, mean);
    for (int i = 0; i < mean.length; i++) {
      // The points may lie on a line.
      covariance[i][i] += 1e-12;
    }
    return new Normal(mean, covariance);
  }

  /** The point on the scale where this law is standard normal. */
  double[] whiten(double[] point) {
    double[] white = Algebra.minus(point, mean);
    for (int i = 0; i < white.length; i++) {
      double[] column = factor[i];
      double own = white[i] / column[i];
      white[i] = own;
      for (int later = i + 1; later < white.length; later++) {
        white[later] -= own * column[later];
      }
    }
    return white;
  }

  double[] draw(UniformRandomProvider random) {
    ZigguratSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[] point = mean.clone();
    for (double[] column : factor) {
      Algebra.add(point, gaussian.sample(), column);
    }
    return point;
  }

  double logDensity(double[] point) {
    return -(Algebra.square(whiten(point)) + mean.length * LOG_TWO_PI) / 2 - logScale;
  }

  /** The logarithm of the root of the covariance's determinant. */
  double logScale() {
    return logScale;
  }
}
