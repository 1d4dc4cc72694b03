package ecdnasweep.model.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Arithmetic in a cell's copies. An array of copies has one number for each type, and a set of
 * types has one bit for each.
 */
public sealed interface Formula extends Serializable {
  record Constant(double value) implements Formula {
    public static final Constant ZERO = new Constant(0);
    public static final Constant ONE = new Constant(1);
  }

  /** A cell's copies of these types together. */
  record Copies(int types) implements Formula {
    public int in(int[] copies) {
      int sum = 0;
      for (int rest = types; rest != 0; rest &= rest - 1) {
        sum += copies[Integer.numberOfTrailingZeros(rest)];
      }
      return sum;
    }
  }

  /**
   * A name as typed. A point puts a number or copies in its place, so no engine meets one.
   *
   * @param position of its first character in the text, from 0
   */
  record Name(String name, int position) implements Formula {}

  /** {@code min} and {@code max} have two arguments here. */
  record Apply(Operator operator, List<Formula> arguments) implements Formula {
    private double valueIn(int[] copies) {
      double first = argument(0, copies);
      if (operator == Operator.IF) {
        return Double.isNaN(first) ? first : argument(first != 0 ? 1 : 2, copies);
      }
      if (operator == Operator.CURVE) {
        double[] points = new double[arguments.size() - 1];
        Arrays.setAll(points, i -> argument(i + 1, copies));
        return Operator.curve(first, points);
      }
      return operator.apply(first, argument(1, copies), argument(2, copies));
    }

    private double argument(int index, int[] copies) {
      return index < arguments.size() ? arguments.get(index).value(copies) : 0;
    }
  }

  static Formula of(double value) {
    return new Constant(value + 0.0);
  }

  /** The operation, worked out as far as its constant arguments allow. */
  static Formula apply(Operator operator, Formula... arguments) {
    Formula whole = new Apply(operator, List.of(arguments));
    boolean constant = true;
    for (Formula argument : arguments) {
      constant &= argument instanceof Constant;
    }
    if (constant) {
      return of(whole.value(new int[0]));
    }
    Formula a = arguments[0];
    Formula b = arguments[arguments.length - 1];
    return switch (operator) {
      case ADD -> a.equals(Constant.ZERO) ? b : b.equals(Constant.ZERO) ? a : whole;
      case MULTIPLY -> a.equals(Constant.ONE) ? b : b.equals(Constant.ONE) ? a : whole;
      case SUBTRACT -> b.equals(Constant.ZERO) ? a : whole;
      case DIVIDE, POWER -> b.equals(Constant.ONE) ? a : whole;
      case IF ->
          a instanceof Constant test && !Double.isNaN(test.value())
              ? arguments[test.value() != 0 ? 1 : 2]
              : whole;
      default -> whole;
    };
  }

  default double value(int[] copies) {
    if (this instanceof Constant constant) {
      return constant.value();
    }
    return this instanceof Copies count ? count.in(copies) : ((Apply) this).valueIn(copies);
  }

  /**
   * Holds the value of every cell whose copies of each type lie from {@code low} to {@code high}.
   * It may be wider than need be, and narrows to the value as the box does to one cell.
   */
  default Interval bounds(int[] low, int[] high) {
    if (this instanceof Apply apply) {
      Interval[] arguments = new Interval[apply.arguments().size()];
      Arrays.setAll(arguments, i -> apply.arguments().get(i).bounds(low, high));
      return IntervalArithmetic.of(apply.operator(), arguments);
    }
    return this instanceof Constant constant
        ? Interval.of(constant.value())
        : new Interval(value(low), value(high));
  }

  /** Its constants, copies and names, from left to right. */
  default Stream<Formula> leaves() {
    return this instanceof Apply apply
        ? apply.arguments().stream().flatMap(Formula::leaves)
        : Stream.of(this);
  }

  /** The distinct sets of types whose copies it adds up: none if it is a constant. */
  default List<Integer> counts() {
    return leaves()
        .filter(Copies.class::isInstance)
        .map(leaf -> ((Copies) leaf).types())
        .distinct()
        .toList();
  }

  /** Replaces each part, from the leaves up. */
  default Formula rewrite(UnaryOperator<Formula> replacement) {
    if (!(this instanceof Apply apply)) {
      return replacement.apply(this);
    }
    Formula[] arguments = new Formula[apply.arguments().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = apply.arguments().get(i).rewrite(replacement);
    }
    return replacement.apply(apply(apply.operator(), arguments));
  }

  /** The same for cells that hold just these types, without the parts that are then constant. */
  default Formula inClass(int cellClass) {
    int[] fewest = new int[Byte.SIZE];
    int[] most = new int[Byte.SIZE];
    Arrays.setAll(fewest, type -> cellClass >> type & 1);
    Arrays.setAll(most, type -> fewest[type] * (Integer.MAX_VALUE / Byte.SIZE));
    return rewrite(
        part -> {
          Interval values = part.bounds(fewest, most);
          if (values.isPoint()) {
            return of(values.low());
          }
          return part instanceof Copies count ? new Copies(count.types() & cellClass) : part;
        });
  }
}
