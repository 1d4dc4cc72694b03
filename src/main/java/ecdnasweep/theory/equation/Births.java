package ecdnasweep.theory.equation;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.numerics.Vectors;

/** The daughters born in a unit of the model's time, by their class and their mother's. */
public final class Births {
  static final Births NONE = new Births(0, new double[0]);

  private final int types;
  private final double[] daughters;

  /** Keeps an array of {@link #length} numbers, each at its {@link #index}. */
  Births(int types, double[] daughters) {
    this.types = types;
    this.daughters = daughters;
  }

  static int length(int types) {
    return 1 << (2 * types);
  }

  static int index(int types, int mother, int daughter) {
    return mother << types | daughter;
  }

  /** A daughter of a free cell holds the types that it gains. */
  static Births ofFreeCell(Rates rates) {
    int types = rates.types();
    double[] daughters = new double[length(types)];
    for (int gained = 0; gained < 1 << types; gained++) {
      double born = 2 * rates.divisionRate(new int[types]);
      for (int type = 0; type < types; type++) {
        born *= (gained >> type & 1) == 1 ? rates.gain(type) : 1 - rates.gain(type);
      }
      daughters[index(types, 0, gained)] = born;
    }
    return new Births(types, daughters);
  }

  Births plus(double weight, Births other) {
    return new Births(other.types, Vectors.plus(daughters, weight, other.daughters));
  }

  int size() {
    return daughters.length;
  }

  public double of(Subpopulation mothers, Subpopulation born) {
    double sum = 0;
    for (int mother = 0; mother < 1 << types; mother++) {
      for (int daughter = 0; mothers.contains(mother) && daughter < 1 << types; daughter++) {
        sum += born.contains(daughter) ? daughters[index(types, mother, daughter)] : 0;
      }
    }
    return sum;
  }
}
