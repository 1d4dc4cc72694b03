package ecdnasweep.inference.method;

import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The chance that a draw gives data at all, which is a factor of the likelihood: the real cultures
 * did. It is a logistic regression on a quadratic, fitted by Newton's method.
 */
final class Viability {
  private static final double NEGLIGIBLE = 0.005;
  private static final int MOST_TERMS = 70;
  private static final int MOST_DRAWS = 4000;
  private static final int STEPS = 10;

  /** Keeps the coefficients finite where failure is certain on one side of a line. */
  private static final double RIDGE = 0.01;

  private final Simulations all;
  private final int variables;
  private final Polynomial polynomial;
  private double[][] coefficients = new double[0][];

  Viability(Simulations all, List<double[]> survived, List<double[]> failed) {
    this.all = all;
    variables = all.variables();
    int total = survived.size() + failed.size();
    int count = Math.min(total, MOST_DRAWS);
    double[][] points = new double[count][];
    boolean[] lived = new boolean[count];
    for (int i = 0; i < count; i++) {
      int index = (int) ((long) i * total / count);
      lived[i] = index < survived.size();
      double[] shares = lived[i] ? survived.get(index) : failed.get(index - survived.size());
      points[i] = all.coordinates(shares, variables);
    }
    polynomial = new Polynomial(points, Math.min(MOST_TERMS, Polynomial.quadratic(variables)));
    for (int step = 0; step < STEPS && failed.size() > NEGLIGIBLE * total; step++) {
      double[][] inputs = new double[count][polynomial.size()];
      double[][] outputs = new double[count][1];
      for (int i = 0; i < count; i++) {
        double[] terms = polynomial.at(points[i]);
        double odds = step == 0 ? 0 : Algebra.combine(terms, coefficients)[0];
        double chance = 1 / (1 + FastMath.exp(-odds));
        double root = Math.sqrt(chance * (1 - chance) + 1e-6);
        Algebra.add(inputs[i], root, terms);
        outputs[i][0] = root * odds + ((lived[i] ? 1 : 0) - chance) / root;
      }
      coefficients = new Regression(inputs, outputs, RIDGE).coefficients();
    }
  }

  double logChance(double[] shares) {
    if (coefficients.length == 0) {
      return 0;
    }
    double[] terms = polynomial.at(all.coordinates(shares, variables));
    double odds = Algebra.combine(terms, coefficients)[0];
    return Math.min(0, odds) - FastMath.log1p(FastMath.exp(-Math.abs(odds)));
  }
}
