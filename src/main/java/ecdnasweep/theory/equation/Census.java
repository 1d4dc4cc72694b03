package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.numerics.Vectors;

/**
 * All that is counted on the expected cells. It is linear in them.
 *
 * @param actual the cells as they are
 * @param seen the same cells with only the copies that {@code detection} finds
 * @param births the daughters born in a unit of the model's time, at the {@link #pair} of their
 *     mother's class and their own; empty if they are not wanted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Census(ExpectedSums actual, ExpectedSums seen, double[] births) {
  static final Census NONE = new Census(ExpectedSums.NONE, ExpectedSums.NONE, new double[0]);

  static int pair(int types, int mother, int daughter) {
    return mother << types | daughter;
  }

  Census plus(double weight, Census other) {
    return new Census(
        actual.plus(weight, other.actual),
        seen.plus(weight, other.seen),
        Vectors.plus(births, weight, other.births));
  }

  public double born(Subpopulation mothers, Subpopulation daughters) {
    int types = actual.types();
    double sum = 0;
    for (int mother = 0; mother < 1 << types; mother++) {
      for (int daughter = 0; mothers.contains(mother) && daughter < 1 << types; daughter++) {
        sum += daughters.contains(daughter) ? births[pair(types, mother, daughter)] : 0;
      }
    }
    return sum;
  }
}
