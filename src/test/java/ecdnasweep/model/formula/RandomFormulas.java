package ecdnasweep.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random formulas over every operation, with poles, overflows and no numbers among them. */
public final class RandomFormulas {
  private static final double[] NUMBERS = {0, 1, 2, 3, -1, -2, 0.5, 0.01, 7, 40, 250, -0.3, 1e300};

  private RandomFormulas() {}

  public static Formula of(Random random, int types, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return random.nextBoolean()
          ? Formula.of(NUMBERS[random.nextInt(NUMBERS.length)])
          : new Formula.Copies(1 + random.nextInt((1 << types) - 1));
    }
    Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
    List<Formula> arguments = new ArrayList<>(List.of(of(random, types, depth - 1)));
    for (int k = -3;
        !operator.takes(arguments.size()) || (operator == Operator.CURVE && k < 30); ) {
      if (operator == Operator.CURVE) {
        k += 1 + random.nextInt(25);
        arguments.add(Formula.of(k));
      }
      arguments.add(of(random, types, operator == Operator.CURVE ? 0 : depth - 1));
    }
    return new Formula.Apply(operator, List.copyOf(arguments));
  }
}
