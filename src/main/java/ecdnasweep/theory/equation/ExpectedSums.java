package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;

/** The expected sums over cells from which every statistic follows. Values never change. */
public final class ExpectedSums {
  private static final int PER_CLASS = 3;

  private final int types;

  /** The {@link MomentSums} of each class of cells, and then the copies of each type. */
  private final double[] sums;

  private ExpectedSums(int types, double[] sums) {
    this.types = types;
    this.sums = sums;
  }

  static ExpectedSums of(MomentSums[] byClass, double[] typeCopies) {
    double[] sums = new double[PER_CLASS * byClass.length + typeCopies.length];
    for (int cellClass = 0; cellClass < byClass.length; cellClass++) {
      sums[PER_CLASS * cellClass] = byClass[cellClass].cells();
      sums[PER_CLASS * cellClass + 1] = byClass[cellClass].copies();
      sums[PER_CLASS * cellClass + 2] = byClass[cellClass].squares();
    }
    System.arraycopy(typeCopies, 0, sums, PER_CLASS * byClass.length, typeCopies.length);
    return new ExpectedSums(typeCopies.length, sums);
  }

  ExpectedSums plus(double weight, ExpectedSums other) {
    return new ExpectedSums(types, Vectors.plus(sums, weight, other.sums));
  }

  ExpectedSums times(double factor) {
    return new ExpectedSums(types, Vectors.times(factor, sums));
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

  public MomentSums ofClass(int cellClass) {
    int at = PER_CLASS * cellClass;
    return new MomentSums(sums[at], sums[at + 1], sums[at + 2]);
  }
}
