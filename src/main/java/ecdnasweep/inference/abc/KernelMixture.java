package ecdnasweep.inference.abc;

import ecdnasweep.design.StandardNormal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * Normal kernels around weighted draws of one model, on the scale of {@link Candidate#scores}. All
 * have one covariance, a multiple of that of the draws, so they follow a ridge between parameters.
 */
final class KernelMixture implements Serializable {
  private static final long serialVersionUID = 1;

  /** The mixture is wider than the draws, as a proposal must be for its weights to stay even. */
  private static final double KERNEL_VARIANCE = 0.5;

  /** Keeps the covariance positive definite where the draws lie on a line. */
  private static final double LEAST_VARIANCE = 1e-10;

  private final int[] numbers;
  private final double[] weights;

  /** L of the kernels' covariance L L^T. */
  private final double[][] factor;

  /** L^-1 times each draw's scores. On that scale a kernel is standard normal. */
  private final double[][] centres;

  KernelMixture(List<WeightedDraw> draws) {
    double total = draws.stream().mapToDouble(WeightedDraw::weight).sum();
    numbers = draws.stream().mapToInt(draw -> draw.draw().number()).toArray();
    weights = draws.stream().mapToDouble(draw -> draw.weight() / total).toArray();
    double[][] scores = draws.stream().map(d -> d.candidate().scores()).toArray(double[][]::new);
    factor =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance(scores)), 1e-9, 0)
            .getL()
            .getData();
    centres = Arrays.stream(scores).map(this::whiten).toArray(double[][]::new);
  }

  private double[][] covariance(double[][] scores) {
    int size = scores[0].length;
    double[] mean = new double[size];
    for (int draw = 0; draw < scores.length; draw++) {
      for (int i = 0; i < size; i++) {
        mean[i] += weights[draw] * scores[draw][i];
      }
    }
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = i == j ? LEAST_VARIANCE : 0;
        for (int draw = 0; draw < scores.length; draw++) {
          sum += weights[draw] * (scores[draw][i] - mean[i]) * (scores[draw][j] - mean[j]);
        }
        covariance[i][j] = KERNEL_VARIANCE * sum;
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }

  private double[] whiten(double[] scores) {
    double[] white = scores.clone();
    for (int i = 0; i < white.length; i++) {
      for (int j = 0; j < i; j++) {
        white[i] -= factor[i][j] * white[j];
      }
      white[i] /= factor[i][i];
    }
    return white;
  }

  /** The shares of a new draw. */
  double[] draw(UniformRandomProvider random) {
    double[] white = centres[Proposal.pick(weights, random)].clone();
    double[] shares = new double[white.length];
    for (int i = 0; i < white.length; i++) {
      white[i] += StandardNormal.quantile(random.nextDouble());
      double score = 0;
      for (int j = 0; j <= i; j++) {
        score += factor[i][j] * white[j];
      }
      shares[i] = StandardNormal.below(score);
    }
    return shares;
  }

  /**
   * Its density at a draw, over the prior's. That draw's own kernel is left out. It is there only
   * because the draw is, and would make the lone draws of a tail count for too little.
   */
  double densityOverPrior(int number, double[] scores) {
    double[] white = whiten(scores);
    double squares = 0;
    double determinant = 1;
    for (int i = 0; i < scores.length; i++) {
      squares += scores[i] * scores[i];
      determinant *= factor[i][i];
    }
    double sum = 0;
    double others = 0;
    for (int kernel = 0; kernel < centres.length; kernel++) {
      if (numbers[kernel] != number) {
        double gap = 0;
        for (int i = 0; i < white.length; i++) {
          gap += (white[i] - centres[kernel][i]) * (white[i] - centres[kernel][i]);
        }
        sum += weights[kernel] * StrictMath.exp((squares - gap) / 2);
        others += weights[kernel];
      }
    }
    return sum / others / determinant;
  }
}
