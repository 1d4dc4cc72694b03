package ecdnasweep.inference.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

  private final Polynomial polynomial;
  private double[][] coefficients = new double[0][];

  Viability(Simulations region) {
    List<double[]> all = new ArrayList<>(region.runs().stream().map(run -> run.shares()).toList());
    all.addAll(region.failed());
    List<Integer> used =
        Algebra.thinned(IntStream.range(0, all.size()).boxed().toList(), MOST_DRAWS);
    double[][] shares = Algebra.rows(used.size(), i -> all.get(used.get(i)));
    int size = Math.min(MOST_TERMS, Polynomial.quadratic(region.variables().size()));
    polynomial = new Polynomial(region.variables(), shares, size);
    double[][] terms = Algebra.map(shares, polynomial::at);
    for (int step = 0; step < STEPS && region.failed().size() > NEGLIGIBLE * all.size(); step++) {
      double[][] inputs = new double[terms.length][terms[0].length];
      double[][] outputs = new double[terms.length][1];
      for (int i = 0; i < terms.length; i++) {
        int gaveData = used.get(i) < region.runs().size() ? 1 : 0;
        double odds = step == 0 ? 0 : Algebra.combine(terms[i], coefficients)[0];
        double chance = 1 / (1 + FastMath.exp(-odds));
        double root = Math.sqrt(chance * (1 - chance) + 1e-6);
        Algebra.add(inputs[i], root, terms[i]);
        outputs[i][0] = root * odds + (gaveData - chance) / root;
      }
      coefficients = new Regression(inputs, outputs, RIDGE).coefficients;
    }
  }

  double logChance(double[] shares) {
    if (coefficients.length == 0) {
      return 0;
    }
    double odds = Algebra.combine(polynomial.at(shares), coefficients)[0];
    return Math.min(0, odds) - FastMath.log1p(FastMath.exp(-Math.abs(odds)));
  }
}
