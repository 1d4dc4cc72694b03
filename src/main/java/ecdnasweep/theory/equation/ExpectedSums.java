package ecdnasweep.theory.equation;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;

/**
 * The expected sums over cells from which every statistic follows. Only their maker adds to them.
 *
 * @param sums the {@link MomentSums} of each class of cells, and then the copies of each type
 */
@SuppressWarnings("ArrayRecordComponent")
public record ExpectedSums(int types, double[] sums) {
  static final ExpectedSums NONE = new ExpectedSums(0, new double[0]);

  private static final int PER_CLASS = 3;

  /** Of no cells yet. */
  ExpectedSums(int types) {
    this(types, new double[(PER_CLASS << types) + Limits.TYPES]);
  }

  void add(int cellClass, MomentSums more) {
    sums[PER_CLASS * cellClass] += more.cells();
    sums[PER_CLASS * cellClass + 1] += more.copies();
    sums[PER_CLASS * cellClass + 2] += more.squares();
  }

  void addCopiesOfType(int type, double copies) {
    sums[(PER_CLASS << types) + type] += copies;
  }

  ExpectedSums plus(double weight, ExpectedSums other) {
    return new ExpectedSums(other.types, Vectors.plus(sums, weight, other.sums));
  }

  ExpectedSums withFree(double cells) {
    double[] changed = sums.clone();
    changed[0] = cells;
    return new ExpectedSums(types, changed);
  }

  public double free() {
    return sums[0];
  }

  public double cells() {
    return of(Subpopulation.ALL).cells();
  }

  public MomentSums positive() {
    return of(Subpopulation.POSITIVE);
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
}
