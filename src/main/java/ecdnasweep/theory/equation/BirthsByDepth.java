package ecdnasweep.theory.equation;

import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.numerics.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.Binary64;

/**
 * The joint law of the class of a positive cell at some depth and the class of its daughter.
 *
 * <p>Take the {@link GeneratingFunction} at 1 for the types of a class T and 0 for the others, go
 * one division back, and put 0 for the types outside a class S. That counts the mothers within S
 * whose daughter is within T. Inclusion and exclusion over both then gives each pair of classes.
 */
final class BirthsByDepth {
  private final GeneratingFunction function;
  private final Budget budget;
  private final List<Argument<Binary64>> arguments = new ArrayList<>();
  private final List<Births> byDepth = new ArrayList<>();

  BirthsByDepth(GeneratingFunction function, Budget budget) {
    this.function = function;
    this.budget = budget;
  }

  /** For one daughter of each of this many lines of descent at each depth. */
  Births over(double[] lines) {
    Births sum = Births.NONE;
    for (int depth = 0; depth < lines.length; depth++) {
      sum = sum.plus(lines[depth], at(depth));
    }
    budget.spend(2.0 * lines.length * sum.size());
    return sum;
  }

  private Births at(int depth) {
    while (byDepth.size() <= depth) {
      if (arguments.isEmpty()) {
        addFirstArguments();
      }
      budget.spend(arguments.size() * function.cost());
      budget.keep(arguments.size());
      byDepth.add(deepest());
      arguments.replaceAll(function::divided);
    }
    return byDepth.get(depth);
  }

  /** In the order of {@link Births#index}. */
  private void addFirstArguments() {
    int classes = 1 << function.types();
    for (int mother = 0; mother < classes; mother++) {
      for (int daughter = 0; daughter < classes; daughter++) {
        Argument<Binary64> back = function.divided(function.within(daughter, Binary64.ONE, 1));
        List<Binary64> byType = new ArrayList<>();
        for (int type = 0; type < function.types(); type++) {
          byType.add((mother >> type & 1) == 1 ? back.byType().get(type) : Binary64.ZERO);
        }
        arguments.add(new Argument<>(byType, back.factor()));
      }
    }
  }

  private Births deepest() {
    double[] pairs = arguments.stream().mapToDouble(at -> function.valueAt(at).getReal()).toArray();
    for (int bit = 1; bit < pairs.length; bit <<= 1) {
      for (int pair = 0; pair < pairs.length; pair++) {
        pairs[pair] -= (pair & bit) != 0 ? pairs[pair ^ bit] : 0;
      }
    }
    // Free mothers are counted apart, since they have rates of their own.
    Arrays.fill(pairs, 0, Births.index(function.types(), 1, 0), 0);
    return new Births(function.types(), pairs);
  }
}
