package ecdnasweep.theory.equation;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.Start;
import ecdnasweep.theory.numerics.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.CalculusFieldElement;

/**
 * The copies along a line of descent from the starting cells, through the generating function
 * G_n(a) = E[a_1^k_1 a_2^k_2 ...] after n divisions. It needs no cut-off, and its cost does not
 * depend on the number of copies.
 *
 * <p>G_n+1(a) = G_n(f(a)) times the product of 1 - g_i + g_i a_i, where g_i is the chance of a
 * gain. With m_i = the sum over j of a_j times the chance that type i ends as j, a type that is
 * split at random has f_i = ((1 + m_i) / 2)^2, and one that is split equally has f_i = m_i.
 */
public final class GeneratingFunction {
  private final Rates rates;
  private final double[][] switching;
  private final List<Start.Group> groups;

  /** The point a at which G_0 is taken, and a factor; with any derivatives that are wanted. */
  public record Argument<T extends CalculusFieldElement<T>>(List<T> byType, T factor) {
    public static <T extends CalculusFieldElement<T>> Argument<T> of(List<T> byType) {
      return new Argument<>(byType, byType.get(0).getField().getOne());
    }
  }

  /** Of the rules of the point's first phase. Free starting cells count only if there is gain. */
  public GeneratingFunction(Point point) {
    rates = point.firstPhase().rates();
    switching = new double[types()][types()];
    for (int from = 0; from < types(); from++) {
      for (int to = 0; to < types(); to++) {
        switching[from][to] = rates.switching(from, to);
      }
      switching[from][from] = Math.max(0, 1 - Arrays.stream(switching[from]).sum());
    }
    boolean gain = rates.isUsed(ParameterKind.GAIN);
    groups =
        point.start().groups().stream().filter(group -> gain || group.state().total() > 0).toList();
  }

  /** Whether copies under this rule are passed on independently of each other. */
  static boolean covers(Segregation rule) {
    return switch (rule) {
      case RANDOM, EQUAL -> true;
      case NEVER_ALL -> false;
    };
  }

  int types() {
    return rates.types();
  }

  Rates rates() {
    return rates;
  }

  List<Start.Group> groups() {
    return groups;
  }

  /** The argument that counts the cells which hold no type outside a class, by z^copies. */
  <T extends CalculusFieldElement<T>> Argument<T> within(int cellClass, T z, double detection) {
    T zero = z.getField().getZero();
    return Argument.of(
        IntStream.range(0, types())
            .mapToObj(type -> (cellClass >> type & 1) == 1 ? z : zero)
            .map(a -> detection == 1 ? a : a.subtract(1).multiply(detection).add(1))
            .toList());
  }

  /** The function one division deeper equals the present one at this argument. */
  public <T extends CalculusFieldElement<T>> Argument<T> divided(Argument<T> at) {
    List<T> divided = new ArrayList<>(types());
    T factor = at.factor();
    for (int type = 0; type < types(); type++) {
      T own = at.byType().get(type);
      T switched = own.multiply(switching[type][type]);
      for (int to = 0; to < types(); to++) {
        if (to != type && switching[type][to] > 0) {
          switched = switched.add(at.byType().get(to).multiply(switching[type][to]));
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
    for (Start.Group group : groups) {
      firstPower = timesPower(firstPower, at.byType().get(0), group.state().copies(0) - first);
      first = group.state().copies(0);
      T product = firstPower;
      for (int type = 1; type < types(); type++) {
        product = timesPower(product, at.byType().get(type), group.state().copies(type));
      }
      sum = sum.add(product.multiply((double) group.cells()));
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
    for (Start.Group group : groups) {
      products += 2 + 2 * Math.log(1.0 + group.state().copies(0) - first);
      first = group.state().copies(0);
      for (int type = 1; type < types(); type++) {
        products += 2 * Math.log(1.0 + group.state().copies(type));
      }
    }
    return 6 * Budget.SCALAR * products;
  }
}
