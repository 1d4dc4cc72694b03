package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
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
 * smaller class leaves the class itself.
 */
public final class SumsByDepth {
  private static final UnivariateDerivative2 Z = new UnivariateDerivative2(1, 1, 0);

  private final GeneratingFunction function;
  private final double detection;
  private final Budget budget;
  private final int[] classes;
  private final List<Argument<UnivariateDerivative2>> arguments = new ArrayList<>();
  private final List<ExpectedSums> byDepth = new ArrayList<>();

  private final double cells;

  /** The true copies, at the next depth. */
  private double[] typeCopies;

  /** Of the copies that are seen, each with the chance {@code detection}. */
  public SumsByDepth(Point point, double detection, Budget budget) {
    this.detection = detection;
    this.budget = budget;
    function = new GeneratingFunction(point, budget);
    classes = ReachableClasses.of(point).list();
    Arrays.stream(classes).forEach(held -> arguments.add(function.within(held, Z, detection)));
    typeCopies = new double[function.types()];
    cells = function.groups().stream().mapToDouble(StartGroup::cells).sum();
    for (StartGroup group : function.groups()) {
      Arrays.setAll(typeCopies, i -> typeCopies[i] + group.cells() * group.copies().get(i).mean());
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
      typeCopies = function.inherited(typeCopies, cells);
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
        byClass[held] = moments(function.valueAt(arguments.get(i)));
        for (int smaller = 0; smaller < held; smaller++) {
          byClass[held] =
              (smaller & ~held) == 0 ? byClass[held].without(byClass[smaller]) : byClass[held];
        }
      }
    }
    return ExpectedSums.of(byClass, seenCopies);
  }

  private static MomentSums moments(UnivariateDerivative2 atOne) {
    double copies = atOne.getFirstDerivative();
    return new MomentSums(atOne.getValue(), copies, copies + atOne.getSecondDerivative());
  }
}
