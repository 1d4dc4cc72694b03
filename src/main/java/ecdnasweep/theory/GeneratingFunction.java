package ecdnasweep.theory;

import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/**
 * The copies along a line of descent from the positive starting cells, through the generating
 * function E[a^y b^r]. It needs no cut-off, and its cost does not depend on the number of copies.
 */
final class GeneratingFunction {
  private static final UnivariateDerivative2 ZERO = new UnivariateDerivative2(0, 0, 0);
  private static final UnivariateDerivative2 ONE = new UnivariateDerivative2(1, 1, 0);

  private final double pY;
  private final double pR;
  private final List<Start.Group> groups;
  private final int mostCopies;
  private final Reach reach;
  private final Budget budget;
  private final List<ExpectedSums> tallies = new ArrayList<>();

  private Argument<UnivariateDerivative2> noCopies = new Argument<>(ZERO, ZERO);
  private Argument<UnivariateDerivative2> noRed = new Argument<>(ONE, ZERO);
  private Argument<UnivariateDerivative2> noYellow = new Argument<>(ZERO, ONE);
  private Sums total = Sums.ZERO;
  private double yellowCopies;
  private double redCopies;

  /** The point (a, b) at which the function is taken, with any derivatives that are wanted. */
  record Argument<T extends CalculusFieldElement<T>>(T a, T b) {}

  GeneratingFunction(Point point, Budget budget) {
    this.budget = budget;
    pY = TwoTypeRates.of(point.firstPhase()).pY();
    pR = TwoTypeRates.of(point.firstPhase()).pR();
    reach = Reach.of(point);
    mostCopies = Reach.mostCopies(point.start());
    groups =
        point.start().groups().stream()
            .filter(group -> group.state().copies(0) + group.state().copies(1) > 0)
            .toList();
    for (Start.Group group : groups) {
      total =
          total.plus(1, Sums.of(group.cells(), group.state().copies(0) + group.state().copies(1)));
      yellowCopies += (double) group.cells() * group.state().copies(0);
      redCopies += (double) group.cells() * group.state().copies(1);
    }
  }

  /** The function one division deeper equals the present one at this argument. */
  <T extends CalculusFieldElement<T>> Argument<T> divided(Argument<T> at) {
    return new Argument<>(copyDivided(at.a(), at.b(), pY), copyDivided(at.b(), at.a(), pR));
  }

  /** A copy doubles, and each half is inherited with chance 1/2 and then may switch. */
  private static <T extends CalculusFieldElement<T>> T copyDivided(T own, T other, double p) {
    return own.multiply(1 - p).add(other.multiply(p)).add(1).multiply(0.5).square();
  }

  /** The sum of a^y b^r over the starting cells. */
  <T extends CalculusFieldElement<T>> T valueAt(Argument<T> at) {
    T sum = at.a().getField().getZero();
    T yellowPower = at.a().getField().getOne();
    int yellow = 0;
    for (Start.Group group : groups) {
      yellowPower = timesPower(yellowPower, at.a(), group.state().copies(0) - yellow);
      yellow = group.state().copies(0);
      sum =
          sum.add(timesPower(yellowPower, at.b(), group.state().copies(1)).multiply(group.cells()));
    }
    return sum;
  }

  /** By squaring: the library's powers of 0 have derivatives that are not numbers. */
  private static <T extends CalculusFieldElement<T>> T timesPower(T factor, T base, int exponent) {
    T product = factor;
    T square = base;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      if ((rest & 1) == 1) {
        product = product.multiply(square);
      }
      if (rest > 1) {
        square = square.square();
      }
    }
    return product;
  }

  /** The cost of {@link #divided} and {@link #valueAt} together, for a {@link Budget}. */
  double cost() {
    double products = 10;
    int yellow = 0;
    for (Start.Group group : groups) {
      products +=
          2
              + 2
                  * Math.log(
                      (1.0 + group.state().copies(0) - yellow) * (1.0 + group.state().copies(1)));
      yellow = group.state().copies(0);
    }
    return 6 * Budget.SCALAR * products;
  }

  int mostCopies() {
    return mostCopies;
  }

  /** The starting cells, each followed through this many divisions. */
  ExpectedSums tally(int depth) {
    while (tallies.size() <= depth) {
      budget.spend(3 * cost());
      tallies.add(deepestTally());
      noCopies = divided(noCopies);
      noRed = divided(noRed);
      noYellow = divided(noYellow);
      total = new Sums(total.cells(), total.copies(), total.squares() + total.copies() / 2);
      double turnedRed = pY * yellowCopies;
      double turnedYellow = pR * redCopies;
      yellowCopies = yellowCopies - turnedRed + turnedYellow;
      redCopies = redCopies - turnedYellow + turnedRed;
    }
    return tallies.get(depth);
  }

  /** The sum over this many lines of descent at each depth. */
  ExpectedSums tally(double[] lines) {
    ExpectedSums sum = ExpectedSums.ZERO;
    for (int depth = 0; depth < lines.length; depth++) {
      sum = sum.plus(lines[depth], tally(depth));
    }
    return sum;
  }

  private ExpectedSums deepestTally() {
    double free = valueAt(noCopies).getValue();
    Sums yellow = yellowCopies > 0 ? pure(valueAt(noRed), free) : Sums.ZERO;
    Sums red = redCopies > 0 ? pure(valueAt(noYellow), free) : Sums.ZERO;
    Sums mix =
        reach.allows(TwoTypeSubpopulation.MIX)
            ? total.without(Sums.of(free, 0)).without(yellow).without(red)
            : Sums.ZERO;
    return new ExpectedSums(free, yellow, red, mix, yellowCopies, redCopies);
  }

  private static Sums pure(UnivariateDerivative2 withoutOtherType, double free) {
    double copies = withoutOtherType.getFirstDerivative();
    return new Sums(
        Math.max(0, withoutOtherType.getValue() - free),
        copies,
        copies + withoutOtherType.getSecondDerivative());
  }
}
