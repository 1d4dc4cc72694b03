package ecdnasweep.theory;

import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The paper's approximate first weighted moments, with its misprints corrected.
 *
 * <p>Each of its equations has the form M' = z M + 2 s f, where f is linear in the moments and in
 * the exact frequencies. So M is the exact total times the mean of a sequence x over Poisson(2 s t)
 * divisions, where x grows by f at each division.
 */
final class PaperMoments {
  /** The paper keeps the mix mothers with up to this many copies of the other type. */
  private static final int TERMS = 4;

  private static final DSFactory TAYLOR = new DSFactory(2, TERMS + 2);

  private final TwoTypeRates rates;
  private final Start.Group founder;
  private final GeneratingFunction lineage;
  private final List<Side> yellowSides = new ArrayList<>();
  private final List<Side> redSides = new ArrayList<>();
  private GeneratingFunction.Argument<DerivativeStructure> noRed =
      new GeneratingFunction.Argument<>(TAYLOR.variable(0, 1), TAYLOR.variable(1, 0));
  private GeneratingFunction.Argument<DerivativeStructure> noYellow =
      new GeneratingFunction.Argument<>(TAYLOR.variable(1, 0), TAYLOR.variable(0, 1));

  /** The exact terms for one colour at one depth: M2 of its pure cells, and E and V. */
  private record Side(double squares, double e, double v) {}

  /** The copies in pure yellow, pure red and mix cells. */
  record Shares(double yellow, double red, double mix) {
    double of(TwoTypeSubpopulation kind) {
      return kind == TwoTypeSubpopulation.YELLOW
          ? yellow
          : kind == TwoTypeSubpopulation.RED ? red : mix;
    }
  }

  PaperMoments(Point point, Budget budget) {
    rates = TwoTypeRates.of(point.firstPhase());
    founder = point.start().groups().get(0);
    lineage = new GeneratingFunction(point, budget);
  }

  /** Those that apply to this switching, given equal selection. */
  List<Method> methods() {
    if (rates.pY() > 0 && rates.pR() > 0) {
      return rates.sY() == 1 ? List.of(Method.PAPER_TWO_WAY) : List.of();
    }
    return rates.hasSwitching()
        ? List.of(Method.PAPER_UPPER, Method.PAPER_LOWER)
        : List.of(Method.PAPER_SPECIES);
  }

  /** The shares of the total weighted moment at a time. */
  Shares at(Method method, double time) {
    double total = founder.state().copies(0) + founder.state().copies(1);
    double yellow = founder.state().copies(1) == 0 ? total : 0;
    double red = founder.state().copies(0) == 0 ? total : 0;
    double meanYellow = 0;
    double meanRed = 0;
    double meanMix = 0;
    double[] weights = Depths.poisson(2 * rates.sY() * time);
    for (int depth = 0; depth < weights.length; depth++) {
      double mix = total - yellow - red;
      meanYellow += weights[depth] * yellow / total;
      meanRed += weights[depth] * red / total;
      // Summed like the others, so that rounding cannot put copies in cells that do not exist.
      meanMix += weights[depth] * mix / total;
      extendTo(depth);
      double yellowChange =
          change(method, yellowSides.get(depth), rates.pY(), rates.pR(), yellow, red, mix);
      red += change(method, redSides.get(depth), rates.pR(), rates.pY(), red, yellow, mix);
      yellow += yellowChange;
    }
    return new Shares(meanYellow, meanRed, meanMix);
  }

  /**
   * The term f of a colour whose copies switch with chance p, and are switched to with chance q.
   */
  private static double change(
      Method method, Side side, double p, double q, double own, double other, double mix) {
    return switch (method) {
      case PAPER_SPECIES -> side.e();
      case PAPER_UPPER -> p > 0 ? (1 - p) * side.e() - p * own : q * (other + mix);
      case PAPER_LOWER -> side.e() - p * (side.squares() + own / 2 + side.v() + side.e() / 2);
      case PAPER_TWO_WAY -> q * (1 - p) * mix - p * own;
      default -> throw new IllegalArgumentException(method + " has no equation for the moments");
    };
  }

  private void extendTo(int depth) {
    while (yellowSides.size() <= depth) {
      ExpectedSums exact = lineage.tally(yellowSides.size());
      yellowSides.add(side(exact.yellow(), lineage.valueAt(noRed)));
      redSides.add(side(exact.red(), lineage.valueAt(noYellow)));
      noRed = lineage.divided(noRed);
      noYellow = lineage.divided(noYellow);
    }
  }

  /** The function's first variable is the colour's own, at 1; its second is the other's, at 0. */
  private static Side side(Sums pure, DerivativeStructure function) {
    double e = 0;
    double v = 0;
    for (int other = 1; other <= TERMS; other++) {
      double divisor = CombinatoricsUtils.factorialDouble(other) * Math.pow(4, other);
      double first = function.getPartialDerivative(1, other) / divisor;
      e += first;
      v += first + function.getPartialDerivative(2, other) / divisor;
    }
    return new Side(pure.squares(), e, v);
  }
}
