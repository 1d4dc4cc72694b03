package ecdnasweep.theory.solver;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.theory.equation.Budget;
import ecdnasweep.theory.equation.DepthLaws;
import ecdnasweep.theory.equation.Expectation;
import ecdnasweep.theory.equation.GeneratingFunction;
import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.equation.MomentSums;
import ecdnasweep.theory.equation.Omission;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathArrays;

/**
 * The paper's approximations of M_y, M_r and M_m, the first weighted moments of yellow, red and mix
 * cells, with its misprints corrected (see docs/theory-methods.md).
 *
 * <p>Let rho be the share of cells in a state, and z = (s - 1) rho_00. The total moment follows M'
 * = z M, and each of the paper's equations has the form M_y' = z M_y + 2 s f, where f is linear in
 * the moments and in rho. So M_y is the exact total times the mean of a sequence x over Poisson(2 s
 * t) divisions, where x grows by f at each division. The equations are not closed: rho and the
 * second moment M2_y come from the exact solution.
 */
final class PaperMoments {
  /** The paper keeps the mix mothers with up to this many copies of the other type. */
  private static final int TERMS = 4;

  private static final DSFactory TAYLOR = new DSFactory(2, TERMS + 2);

  private final double s;

  /** For yellow, red and mix cells, x by depth, as a share of the total. */
  private final double[][] shares;

  /**
   * For yellow at one depth; red is its mirror image. A mother with r red copies has a daughter
   * with none with chance 1 / 4^r.
   *
   * @param m2 M2_y, the sum of y^2 rho over pure yellow cells
   * @param e E_y, the sum of y rho / 4^r over mix cells with r = 1 to 4
   * @param v V_y, the same with y^2
   */
  private record ExactTerms(double m2, double e, double v) {}

  /** Those that apply to this switching, given equal selection. */
  static List<Method> methods(Rates rates, double s) {
    if (rates.switching(0, 1) > 0 && rates.switching(1, 0) > 0) {
      return s == 1 ? List.of(Method.PAPER_TWO_WAY) : List.of();
    }
    return rates.switching(0, 1) + rates.switching(1, 0) > 0
        ? List.of(Method.PAPER_UPPER, Method.PAPER_LOWER)
        : List.of(Method.PAPER_SPECIES);
  }

  /** Solves one method's equations up to the time {@code end}. */
  PaperMoments(Point point, double s, Method method, double end) {
    this.s = s;
    double pY = point.firstPhase().rates().switching(0, 1);
    double pR = point.firstPhase().rates().switching(1, 0);
    var function = new GeneratingFunction(point, new Budget(Omission.TOO_MANY_GENERATIONS));
    var noRed = Argument.of(List.of(TAYLOR.variable(0, 1), TAYLOR.variable(1, 0)));
    var noYellow = Argument.of(List.of(TAYLOR.variable(1, 0), TAYLOR.variable(0, 1)));
    CopyState founder = point.start().groups().get(0).state();
    double total = founder.total();
    double yellow = founder.copies(1) == 0 ? total : 0;
    double red = founder.copies(0) == 0 ? total : 0;
    shares = new double[3][DepthLaws.poisson(2 * s * end).length];
    for (int depth = 0; depth < shares[0].length; depth++) {
      double mix = total - yellow - red;
      shares[0][depth] = yellow / total;
      shares[1][depth] = red / total;
      // Summed like the others, so that rounding cannot put copies in cells that do not exist.
      shares[2][depth] = mix / total;
      double yellowChange =
          change(method, terms(function.valueAt(noRed)), pY, pR, yellow, red, mix);
      red += change(method, terms(function.valueAt(noYellow)), pR, pY, red, yellow, mix);
      yellow += yellowChange;
      noRed = function.divided(noRed);
      noYellow = function.divided(noYellow);
    }
  }

  /** M_y, M_r or M_m for the parts 1, 2 and 3, beside this solution of the master equation. */
  double moment(int part, Expectation exact) {
    double[] weights = DepthLaws.poisson(2 * s * exact.time());
    double[] byDepth = Arrays.copyOf(shares[part - 1], weights.length);
    MomentSums all = exact.actual().all();
    return MathArrays.linearCombination(weights, byDepth) * all.copies() / all.cells();
  }

  /**
   * The term f of a colour whose copies switch with chance p, and are switched to with chance q.
   * For yellow, with p = p_y and q = p_r:
   *
   * <ul>
   *   <li>Table 2: f = E_y.
   *   <li>Tables 3 and 4, upper: f = (1 - p) E_y - p M_y; for the colour that receives, q (M_r +
   *       M_m).
   *   <li>Tables 3 and 4 with Eq 32, lower: f = E_y - p (M2_y + M_y / 2 + V_y + E_y / 2).
   *   <li>Table 5: f = q (1 - p) M_m - p M_y.
   * </ul>
   */
  private static double change(
      Method method, ExactTerms exact, double p, double q, double own, double other, double mix) {
    return switch (method) {
      case PAPER_SPECIES -> exact.e();
      case PAPER_UPPER -> p > 0 ? (1 - p) * exact.e() - p * own : q * (other + mix);
      case PAPER_LOWER -> exact.e() - p * (exact.m2() + own / 2 + exact.v() + exact.e() / 2);
      case PAPER_TWO_WAY -> q * (1 - p) * mix - p * own;
      default -> throw new IllegalArgumentException(method + " has no equation of the moments");
    };
  }

  /**
   * The generating function's first variable is the colour's own, at 1; its second is the other's,
   * at 0. The r-th derivative by the second, over r!, picks the cells with r copies of the other.
   */
  private static ExactTerms terms(DerivativeStructure function) {
    double e = 0;
    double v = 0;
    for (int other = 1; other <= TERMS; other++) {
      double divisor = CombinatoricsUtils.factorialDouble(other) * Math.pow(4, other);
      double first = function.getPartialDerivative(1, other) / divisor;
      e += first;
      v += first + function.getPartialDerivative(2, other) / divisor;
    }
    double m2 = function.getPartialDerivative(1, 0) + function.getPartialDerivative(2, 0);
    return new ExactTerms(m2, e, v);
  }
}
