package ecdnasweep.theory.equation;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Subpopulation;

/**
 * The expected sums over cells from which every statistic follows. Only their maker adds to them.
 *
 * @param sums the {@link MomentSums} of each class of cells, and then the copies of each type
 * @param births the daughters born in a unit of the model's time, at the {@link #pair} of their
 *     mother's class and their own; empty if they are not wanted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Census(int types, double[] sums, double[] births) {
  static final double[] NO_BIRTHS = {};
  static final Census NONE = new Census(0, NO_BIRTHS);

  private static final int PER_CLASS = 3;

  /** Of no cells yet. */
  Census(int types, double[] births) {
    this(types, new double[(PER_CLASS << types) + Limits.TYPES], births);
  }

  static int pair(int types, int mother, int daughter) {
    return mother << types | daughter;
  }

  void add(int cellClass, MomentSums more) {
    sums[PER_CLASS * cellClass] += more.cells();
    sums[PER_CLASS * cellClass + 1] += more.copies();
    sums[PER_CLASS * cellClass + 2] += more.squares();
  }

  void addCopiesOfType(int type, double copies) {
    sums[(PER_CLASS << types) + type] += copies;
  }

  Census plus(double weight, Census other) {
    return new Census(
        other.types,
        Vectors.plus(sums, weight, other.sums),
        Vectors.plus(births, weight, other.births));
  }

  /** The same positive cells, with these free cells and births. */
  Census with(double free, double[] born) {
    double[] changed = sums.clone();
    changed[0] = free;
    return new Census(types, changed, born);
  }

  public double free() {
    return sums[0];
  }

  public MomentSums all() {
    return of(Subpopulation.ALL);
  }

  public double copiesOfType(int type) {
    return sums[(PER_CLASS << types) + type];
  }

  public MomentSums of(Subpopulation subpopulation) {
    MomentSums sum = MomentSums.ZERO;
    for (int cellClass = 0; cellClass < 1 << types; cellClass++) {
      sum = subpopulation.contains(cellClass) ? sum.plus(1, ofClass(cellClass)) : sum;
    }
    return sum;
  }

  MomentSums ofClass(int cellClass) {
    int at = PER_CLASS * cellClass;
    return new MomentSums(sums[at], sums[at + 1], sums[at + 2]);
  }

  public double born(Subpopulation mothers, Subpopulation daughters) {
    double sum = 0;
    for (int mother = 0; mother < 1 << types; mother++) {
      for (int daughter = 0; mothers.contains(mother) && daughter < 1 << types; daughter++) {
        sum += daughters.contains(daughter) ? births[pair(types, mother, daughter)] : 0;
      }
    }
    return sum;
  }
}
