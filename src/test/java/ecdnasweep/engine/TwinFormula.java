package ecdnasweep.engine;

import ecdnasweep.model.formula.Formula;
import java.util.stream.IntStream;

/** The {@link Twin}'s own reading of a parsed formula, with no simplifying, table or bound. */
final class TwinFormula {
  private TwinFormula() {}

  static double value(Formula formula, int[] cell) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value();
    }
    if (formula instanceof Formula.Copies copies) {
      return IntStream.range(0, cell.length).map(i -> cell[i] * (copies.types() >> i & 1)).sum();
    }
    Formula.Apply apply = (Formula.Apply) formula;
    double[] x = apply.arguments().stream().mapToDouble(part -> value(part, cell)).toArray();
    return switch (apply.operator()) {
      case ADD -> x[0] + x[1];
      case SUBTRACT -> x[0] - x[1];
      case MULTIPLY -> x[0] * x[1];
      case DIVIDE -> x[0] / x[1];
      case POWER -> Math.pow(x[0], x[1]);
      case LESS -> x[0] < x[1] ? 1 : 0;
      case AT_MOST -> x[0] <= x[1] ? 1 : 0;
      case GREATER -> x[0] > x[1] ? 1 : 0;
      case AT_LEAST -> x[0] >= x[1] ? 1 : 0;
      case EQUAL -> x[0] == x[1] ? 1 : 0;
      case UNEQUAL -> x[0] != x[1] ? 1 : 0;
      case EXP -> Math.exp(x[0]);
      case LN -> Math.log(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case ABS -> Math.abs(x[0]);
      case MIN -> Math.min(x[0], x[1]);
      case MAX -> Math.max(x[0], x[1]);
      case IF -> x[0] != 0 ? x[1] : x[2];
      case HILL -> x[0] == 0 ? 0 : 1 / (1 + Math.pow(x[1] / x[0], x[2]));
      case CURVE -> curve(x);
    };
  }

  /** Of k, k1, v1, k2, v2 and so on. */
  private static double curve(double[] x) {
    for (int i = 3; i < x.length; i += 2) {
      if (x[0] < x[i]) {
        double along = Math.max(0, (x[0] - x[i - 2]) / (x[i] - x[i - 2]));
        return (1 - along) * x[i - 1] + along * x[i + 1];
      }
    }
    return x[x.length - 1];
  }
}
