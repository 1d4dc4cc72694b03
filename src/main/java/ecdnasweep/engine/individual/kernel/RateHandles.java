package ecdnasweep.engine.individual.kernel;

import static java.lang.invoke.MethodType.methodType;

import ecdnasweep.engine.individual.kernel.RateNode.Join;
import ecdnasweep.engine.individual.kernel.RateNode.Recalled;
import ecdnasweep.engine.individual.kernel.RateNode.Term;
import ecdnasweep.model.formula.Operator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * Turns a {@link RateNode} into a method handle, of a {@link TermTables} and a code. Java's
 * compiler makes straight code of a constant handle, which it cannot of a walk over the tree. The
 * value is the table's, or NaN where a term is not known yet.
 */
final class RateHandles {
  /** Arguments that it does not take are 0. */
  private interface Arithmetic {
    double of(double a, double b, double c);
  }

  private RateHandles() {}

  static MethodHandle of(RateNode node) {
    if (node instanceof Term term) {
      return find("lookUp", Term.class, TermTables.class, long.class).bindTo(term);
    }
    if (node instanceof Recalled recalled) {
      MethodHandle recall = find("recall", Recalled.class, double.class, TermTables.class);
      return MethodHandles.foldArguments(
          MethodHandles.dropArguments(recall.bindTo(recalled), 2, long.class),
          of(recalled.argument()));
    }
    Join join = (Join) node;
    if (join.operator() == Operator.CURVE) {
      return find("walk", Join.class, TermTables.class, long.class).bindTo(join);
    }
    MethodHandle handle =
        find("apply", Arithmetic.class, double.class, double.class, double.class)
            .bindTo(arithmetic(join.operator()));
    handle = MethodHandles.dropArguments(handle, 3, TermTables.class, long.class);
    for (int i = 2; i >= 0; i--) {
      handle =
          i < join.arguments().size()
              ? MethodHandles.foldArguments(handle, i, of(join.arguments().get(i)))
              : MethodHandles.insertArguments(handle, i, 0.0);
    }
    return handle;
  }

  /** The commonest operations without a call. Only a divisor's zero needs its sign dropped. */
  private static Arithmetic arithmetic(Operator operator) {
    return switch (operator) {
      case ADD -> (a, b, c) -> a + b;
      case SUBTRACT -> (a, b, c) -> a - b;
      case MULTIPLY -> (a, b, c) -> a * b;
      case DIVIDE -> (a, b, c) -> a / (b + 0.0);
      case MIN -> (a, b, c) -> Math.min(a, b);
      case MAX -> (a, b, c) -> Math.max(a, b);
      case SQRT -> (a, b, c) -> Math.sqrt(a);
      case ABS -> (a, b, c) -> Math.abs(a);
      case IF -> TermTables::choose;
      default -> (a, b, c) -> operator.apply(a + 0.0, b + 0.0, c + 0.0);
    };
  }

  private static MethodHandle find(String name, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(RateHandles.class, name, methodType(double.class, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("there is no method " + name, e);
    }
  }

  static double lookUp(Term term, TermTables table, long code) {
    return term.lookUp(table.column(term.column()), code);
  }

  static double recall(Recalled node, double argument, TermTables table) {
    return table.recall(node, argument);
  }

  static double walk(Join join, TermTables table, long code) {
    return table.value(join, code);
  }

  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static double apply(Arithmetic arithmetic, double a, double b, double c) {
    return arithmetic.of(a, b, c);
  }
}
