package ecdnasweep.theory.equation;

import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.CalculusFieldElement;

/**
 * The copies along a line of descent from the starting cells, through the generating function
 * G_n(a) = E[a_1^k_1 a_2^k_2 ...] after n divisions. It needs no cut-off, and its cost does not
 * depend on the number of copies.
 *
 * <p>G_n+1(a) = G_n(f(a)) times the product of 1 - g_i + g_i a_i, where g_i is the chance of a
 * gain. Let m_i be the chance that a copy of type i is lost, plus the sum over j of a_j times the
 * chance that it ends as j. A type that is split fairly has f_i = ((1 + m_i) / 2)^2, and one that
 * is split equally has f_i = m_i.
 */
public final class GeneratingFunction {
  private static final Set<ParameterKind> INHERITANCE =
      Set.of(
          ParameterKind.SEGREGATION,
          ParameterKind.SPLIT,
          ParameterKind.LOSS,
          ParameterKind.SWITCHING,
          ParameterKind.GAIN);

  private final Rates rates;

  /** The chance that a copy of one type ends as another, or as the same. */
  private final double[][] endsAs;

  private final List<StartGroup> groups;

  /** The point a at which G_0 is taken, and a factor; with any derivatives that are wanted. */
  public record Argument<T extends CalculusFieldElement<T>>(List<T> byType, T factor) {
    public static <T extends CalculusFieldElement<T>> Argument<T> of(List<T> byType) {
      return new Argument<>(byType, byType.get(0).getField().getOne());
    }

    /** With 0 for the types outside a class, so that only cells without those count. */
    Argument<T> within(int cellClass) {
      T zero = factor.getField().getZero();
      IntFunction<T> kept = type -> (cellClass >> type & 1) == 1 ? byType.get(type) : zero;
      return new Argument<>(IntStream.range(0, byType.size()).mapToObj(kept).toList(), factor);
    }

    /** Counts each copy only with this chance. */
    Argument<T> detected(double chance) {
      UnaryOperator<T> thinned = a -> a.subtract(1).multiply(chance).add(1);
      return chance == 1 ? this : new Argument<>(byType.stream().map(thinned).toList(), factor);
    }
  }

  /** Of the rules of the point's first phase. Free starting cells count only if there is gain. */
  public GeneratingFunction(Point point, Budget budget) {
    rates = point.firstPhase().rates();
    endsAs = new double[types()][types()];
    for (int from = 0; from < types(); from++) {
      for (int to = 0; to < types(); to++) {
        endsAs[from][to] = rates.switching(from, to);
      }
      endsAs[from][from] = Math.max(0, 1 - Arrays.stream(endsAs[from]).sum());
      endsAs[from] = Vectors.times(1 - rates.loss(from), endsAs[from]);
    }
    boolean gain = rates.isUsed(ParameterKind.GAIN);
    groups =
        StartGroup.of(point, budget).stream()
            .filter(group -> gain || group.mostCopies() > 0)
            .toList();
  }

  /** Whether each copy is passed on by itself, and by the same rule in every phase. */
  static boolean covers(Point point, ReachableClasses reachable) {
    Phase first = point.firstPhase();
    for (Parameter key : point.types().parameters()) {
      if (INHERITANCE.contains(key.kind())
          && point.laterPhases().stream().anyMatch(later -> later.get(key) != first.get(key))) {
        return false;
      }
    }
    return Arrays.stream(reachable.types())
        .mapToObj(first.rates()::splitLaw)
        .allMatch(law -> law.segregation() != Segregation.NEVER_ALL && law.split() == 0.5);
  }

  int types() {
    return rates.types();
  }

  /** Those of the largest founder, and what it gains on average in so many divisions. */
  int typicalCopies(int depth) {
    double gain = IntStream.range(0, types()).mapToDouble(rates::gain).sum();
    return groups.stream().mapToInt(StartGroup::mostCopies).max().orElse(0) + (int) (gain * depth);
  }

  /** The function one division deeper equals the present one at this argument. */
  public <T extends CalculusFieldElement<T>> Argument<T> divided(Argument<T> at) {
    List<T> divided = new ArrayList<>(types());
    T factor = at.factor();
    for (int type = 0; type < types(); type++) {
      T own = at.byType().get(type);
      T switched = own.multiply(endsAs[type][type]).add(rates.loss(type));
      for (int to = 0; to < types(); to++) {
        if (to != type && endsAs[type][to] > 0) {
          switched = switched.add(at.byType().get(to).multiply(endsAs[type][to]));
        }
      }
      boolean equal = rates.segregation(type) == Segregation.EQUAL;
      divided.add(equal ? switched : switched.add(1).multiply(0.5).square());
      if (rates.gain(type) > 0) {
        factor = factor.multiply(own.subtract(1).multiply(rates.gain(type)).add(1));
      }
    }
    return new Argument<>(divided, factor);
  }

  /**
   * G_0, summed over the starting cells. These are sorted, so the first type's power only rises.
   */
  public <T extends CalculusFieldElement<T>> T valueAt(Argument<T> at) {
    T sum = at.factor().getField().getZero();
    T firstPower = at.factor();
    int first = 0;
    for (StartGroup group : groups) {
      int fewest = group.copies(0).first();
      firstPower = timesPower(firstPower, at.byType().get(0), fewest - first);
      first = fewest;
      T product = firstPower;
      for (int type = 0; type < types(); type++) {
        Band law = group.copies(type);
        T a = at.byType().get(type);
        product = type == 0 ? product : timesPower(product, a, law.first());
        product = law.size() == 1 ? product : product.multiply(beyondFirst(law, a));
      }
      sum = sum.add(product.multiply(group.cells()));
    }
    return sum;
  }

  /** E[a^(k - first)], by Horner's scheme. */
  private static <T extends CalculusFieldElement<T>> T beyondFirst(Band law, T a) {
    T sum = a.getField().getZero();
    for (int k = law.last(); k >= law.first(); k--) {
      sum = sum.multiply(a).add(law.chance(k));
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
    double products = types() * (3 + types());
    int first = 0;
    for (StartGroup group : groups) {
      for (int type = 0; type < types(); type++) {
        Band law = group.copies(type);
        products += law.size() + 2 * Math.log(1.0 + law.first() - (type == 0 ? first : 0));
      }
      first = group.copies(0).first();
    }
    return 6 * Budget.SCALAR * products;
  }
}
