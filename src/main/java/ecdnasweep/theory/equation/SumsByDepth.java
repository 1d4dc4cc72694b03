package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/**
 * The sums over the starting cells, each followed through so many divisions.
 *
 * <p>The {@link GeneratingFunction} with z for the types of a class and 0 for the others counts the
 * cells that hold no other type, and its derivatives at z = 1 count their copies. Taking away each
 * smaller class leaves the class itself. The sums over all cells follow plain recurrences.
 */
public final class SumsByDepth {
  private static final UnivariateDerivative2 Z = new UnivariateDerivative2(1, 1, 0);

  private final GeneratingFunction function;
  private final double detection;
  private final Budget budget;
  private final int[] classes;
  private final List<Argument<UnivariateDerivative2>> arguments = new ArrayList<>();
  private final List<ExpectedSums> byDepth = new ArrayList<>();

  // Of the true copies, at the next depth.
  private MomentSums total = MomentSums.ZERO;
  private double[] typeCopies;

  /** Of the copies that are seen, each with the chance {@code detection}. */
  public SumsByDepth(Point point, double detection, Budget budget) {
    this.detection = detection;
    this.budget = budget;
    function = new GeneratingFunction(point);
    classes = ReachableClasses.of(point).list();
    Arrays.stream(classes).forEach(held -> arguments.add(function.within(held, Z, detection)));
    typeCopies = new double[function.types()];
    for (Start.Group group : function.groups()) {
      total = total.plus(1, MomentSums.of((double) group.cells(), group.state().total()));
      for (int type = 0; type < typeCopies.length; type++) {
        typeCopies[type] += (double) group.cells() * group.state().copies(type);
      }
    }
  }

  public GeneratingFunction function() {
    return function;
  }

  double detection() {
    return detection;
  }

  public ExpectedSums at(int depth) {
    while (byDepth.size() <= depth) {
      budget.spend(Math.max(1, classes.length - 1) * function.cost());
      byDepth.add(deepest());
      arguments.replaceAll(function::divided);
      divideTotals();
    }
    return byDepth.get(depth);
  }

  /** The sum over this many lines of descent at each depth. */
  ExpectedSums over(double[] lines) {
    ExpectedSums sum = at(0).times(0);
    for (int depth = 0; depth < lines.length; depth++) {
      sum = sum.plus(lines[depth], at(depth));
    }
    return sum;
  }

  /** Switching keeps k. A random split adds half the copies to k^2, and a gain adds 2 k + 1. */
  private void divideTotals() {
    Rates rates = function.rates();
    double[] next = typeCopies.clone();
    double splitEqually = 0;
    for (int from = 0; from < next.length; from++) {
      splitEqually += rates.segregation(from) == Segregation.EQUAL ? typeCopies[from] : 0;
      for (int to = 0; to < next.length; to++) {
        next[from] -= rates.switching(from, to) * typeCopies[from];
        next[to] += rates.switching(from, to) * typeCopies[from];
      }
    }
    double copies = total.copies();
    double squares = total.squares() + Math.max(0, copies - splitEqually) / 2;
    for (int type = 0; type < next.length; type++) {
      next[type] = Math.max(0, next[type]) + rates.gain(type) * total.cells();
      squares += rates.gain(type) * (2 * copies + total.cells());
      copies += rates.gain(type) * total.cells();
    }
    total = new MomentSums(total.cells(), copies, squares);
    typeCopies = next;
  }

  private ExpectedSums deepest() {
    double[] seenCopies = Vectors.times(detection, typeCopies);
    int present = 0;
    for (int type = 0; type < seenCopies.length; type++) {
      present |= seenCopies[type] > 0 ? 1 << type : 0;
    }
    MomentSums[] byClass = new MomentSums[1 << seenCopies.length];
    Arrays.fill(byClass, MomentSums.ZERO);
    for (int i = 0; i < classes.length; i++) {
      int held = classes[i];
      if ((held & ~present) == 0) {
        boolean everyType = held == byClass.length - 1 && Subpopulation.MIX.contains(held);
        byClass[held] = everyType ? seenTotal() : moments(function.valueAt(arguments.get(i)));
        for (int smaller = 0; smaller < held; smaller++) {
          byClass[held] =
              (smaller & ~held) == 0 ? byClass[held].without(byClass[smaller]) : byClass[held];
        }
      }
    }
    return ExpectedSums.of(byClass, seenCopies);
  }

  private MomentSums seenTotal() {
    double copies = detection * total.copies();
    return new MomentSums(
        total.cells(), copies, detection * detection * total.squares() + (1 - detection) * copies);
  }

  private static MomentSums moments(UnivariateDerivative2 atOne) {
    double copies = atOne.getFirstDerivative();
    return new MomentSums(atOne.getValue(), copies, copies + atOne.getSecondDerivative());
  }
}
