package ecdnasweep.inference.method;

import org.hipparchus.linear.MatrixUtils;

/** Ridge regression of several outputs on the same inputs, of which the first is always 1. */
final class Regression {
  private final double[][] inputs;
  private final double[][] outputs;
  private final Normal gram;

  /** A row for each input. */
  final double[][] coefficients;

  Regression(double[][] inputs, double[][] outputs, double ridge) {
    this.inputs = inputs;
    this.outputs = outputs;
    double[][] products = Algebra.cross(inputs, inputs);
    for (int i = 1; i < products.length; i++) {
      products[i][i] += ridge;
    }
    gram = new Normal(new double[products.length], products);
    coefficients =
        Normal.cholesky(products)
            .getSolver()
            .solve(MatrixUtils.createRealMatrix(Algebra.cross(inputs, outputs)))
            .getData();
  }

  double[] predict(double[] input) {
    return Algebra.combine(input, coefficients);
  }

  /** How far an input lies from the others; among them it is at most 1. */
  double leverage(double[] input) {
    return Algebra.square(gram.whiten(input));
  }

  /**
   * What a regression without this row would predict for it. That needs no second fit: its residual
   * is that of the full one, divided by 1 less the row's leverage (Allen's PRESS).
   */
  double[] predictHeldOut(int row) {
    double leverage = Math.min(0.99, leverage(inputs[row]));
    double[] prediction = outputs[row].clone();
    Algebra.add(prediction, -1 / (1 - leverage), Algebra.minus(outputs[row], predict(inputs[row])));
    return prediction;
  }
}
