package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.util.Binary64;

/**
 * The census of the starting cells, each followed through so many divisions. Its births are those
 * of one daughter for each cell.
 *
 * <p>The {@link GeneratingFunction} with z for the types of a class T and 0 for the others counts
 * the cells that hold no other type, and its derivatives at z = 1 count their copies. Go one
 * division back, and put 0 for the types outside a class S: that counts the mothers within S whose
 * daughter is within T. Inclusion and exclusion then gives each class, or pair of classes, itself.
 */
final class CensusByDepth {
  private static final UnivariateDerivative2 Z = new UnivariateDerivative2(1, 1, 0);

  private final GeneratingFunction function;
  private final double detection;
  private final Budget budget;
  private final List<Census> byDepth = new ArrayList<>();

  // The arguments at the next depth: by class, by pair of classes, and by type.
  private final Map<Integer, Argument<UnivariateDerivative2>> cells = new HashMap<>();
  private final Map<Integer, Argument<Binary64>> births = new HashMap<>();
  private final Map<Integer, Argument<UnivariateDerivative2>> copies = new HashMap<>();

  /** Counts each copy with the chance {@code detection}. */
  CensusByDepth(Point point, double detection, boolean withBirths, Budget budget) {
    this.budget = budget;
    function = new GeneratingFunction(point, budget);
    this.detection = detection;
    int types = function.types();
    ReachableClasses reachable = ReachableClasses.of(point);
    for (int held : reachable.list()) {
      Argument<UnivariateDerivative2> own = Argument.of(Collections.nCopies(types, Z)).within(held);
      cells.put(held, own.detected(detection));
      Argument<Binary64> daughter =
          Argument.of(Collections.nCopies(types, Binary64.ONE)).within(held);
      for (int mother : withBirths ? reachable.list() : new int[0]) {
        births.put(Census.pair(types, mother, held), function.divided(daughter).within(mother));
      }
    }
    for (int type : reachable.types()) {
      List<UnivariateDerivative2> byType =
          new ArrayList<>(Collections.nCopies(types, Z.newInstance(1)));
      byType.set(type, Z);
      copies.put(type, Argument.of(byType).detected(detection));
    }
  }

  Census at(int depth) {
    while (byDepth.size() <= depth) {
      int types = function.types();
      int pairs = births.isEmpty() ? 0 : 1 << (2 * types);
      budget.keep(pairs);
      MomentSums[] ofPair =
          exclusive(next(births, pairs, born -> MomentSums.of(born.getReal(), 0)));
      MomentSums[] ofClass = exclusive(next(cells, 1 << types, CensusByDepth::moments));
      MomentSums[] ofType = next(copies, types, CensusByDepth::moments);
      Census census =
          new Census(types, Arrays.stream(ofPair).mapToDouble(MomentSums::cells).toArray());
      cells.keySet().forEach(held -> census.add(held, ofClass[held]));
      copies.keySet().forEach(type -> census.addCopiesOfType(type, ofType[type].copies()));
      byDepth.add(census);
    }
    return byDepth.get(depth);
  }

  /** The sum over this many lines of descent at each depth. */
  Census over(double[] lines) {
    Census sum = Census.NONE;
    for (int depth = 0; depth < lines.length; depth++) {
      sum = sum.plus(lines[depth], at(depth));
    }
    return sum;
  }

  /** Of the same cells; see {@link CellTable#histograms}. */
  double[][] histograms(double[] lines, Budget allowed) {
    return new FourierInversion(function, detection, lines, allowed).histograms(over(lines));
  }

  /**
   * What the function counts at these arguments, by their keys. They then go one division deeper.
   */
  private <T extends CalculusFieldElement<T>> MomentSums[] next(
      Map<Integer, Argument<T>> arguments, int keys, Function<T, MomentSums> count) {
    budget.spend(arguments.size() * function.cost());
    MomentSums[] counted = new MomentSums[keys];
    Arrays.fill(counted, MomentSums.ZERO);
    arguments.forEach((key, at) -> counted[key] = count.apply(function.valueAt(at)));
    arguments.replaceAll((key, at) -> function.divided(at));
    return counted;
  }

  private static MomentSums moments(UnivariateDerivative2 atOne) {
    double sum = atOne.getFirstDerivative();
    return new MomentSums(atOne.getValue(), sum, sum + atOne.getSecondDerivative());
  }

  /** Takes from each set of bits what belongs to its subsets, one bit after another. */
  private static MomentSums[] exclusive(MomentSums[] within) {
    for (int bit = 1; bit < within.length; bit <<= 1) {
      for (int set = 0; set < within.length; set++) {
        if ((set & bit) != 0) {
          within[set] = within[set].without(within[set ^ bit]);
        }
      }
    }
    return within;
  }
}
