package ecdnasweep.model;

import static ecdnasweep.model.ParameterKind.CAPACITY;
import static ecdnasweep.model.ParameterKind.DEATH_FORMULA;
import static ecdnasweep.model.ParameterKind.DIVISION_FORMULA;
import static ecdnasweep.model.ParameterKind.GAIN;
import static ecdnasweep.model.ParameterKind.SEGREGATION;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.formula.Formula.Constant.ZERO;

import ecdnasweep.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * What cells do during one phase: how fast they divide and die, and what becomes of their copies.
 * An array of copies has one number for each type.
 *
 * <p>At a division each type is split by its {@link #splitLaw}. Then, in each daughter, copies are
 * lost, then they switch, and then one may be gained.
 */
public final class Rates {
  private static final Segregation[] SEGREGATIONS = Segregation.values();

  private final Phase phase;

  /**
   * Division and death, for any cell and then for each class, once they are asked for. Threads that
   * race here only repeat the work.
   */
  private final @Nullable Formula[] formulas;

  Rates(Phase phase) {
    this.phase = phase;
    formulas = new Formula[2 * (1 + phase.types().classes())];
  }

  public Phase phase() {
    return phase;
  }

  public int types() {
    return phase.types().count();
  }

  /** The division rate of any cell, before any effect of {@link #capacity}. */
  public Formula division() {
    return division(RateKeys.ANY);
  }

  /** The same, simplified for the cells of one class. */
  public Formula division(int cellClass) {
    return formula(DIVISION_FORMULA, cellClass);
  }

  public Formula death() {
    return death(RateKeys.ANY);
  }

  public Formula death(int cellClass) {
    return formula(DEATH_FORMULA, cellClass);
  }

  private Formula formula(ParameterKind kind, int cellClass) {
    int index = 2 * (cellClass - RateKeys.ANY) + (kind == DEATH_FORMULA ? 1 : 0);
    Formula known = formulas[index];
    if (known == null) {
      known = new RateKeys(phase, cellClass).rate(kind);
      formulas[index] = known;
    }
    return known;
  }

  /** Of a cell that exists, so that a value that is no rate is a {@link BadRateException}. */
  public double divisionRate(int[] copies) {
    return checked(DIVISION_FORMULA, copies);
  }

  /** See {@link #divisionRate}. */
  public double deathRate(int[] copies) {
    return checked(DEATH_FORMULA, copies);
  }

  /** Whether a cell can divide or die at this rate. */
  public static boolean isRate(double value) {
    return value >= 0 && value <= Limits.CELL_RATE;
  }

  private double checked(ParameterKind kind, int[] copies) {
    double value = formula(kind, Types.classOf(copies)).value(copies);
    if (!isRate(value)) {
      throw new BadRateException(phase, kind, value, copies);
    }
    return value;
  }

  /** Whether all cells of a class have the same rates, whatever their copies. */
  public boolean isConstant(int cellClass) {
    return division(cellClass) instanceof Formula.Constant
        && death(cellClass) instanceof Formula.Constant;
  }

  /** Whether the job writes division or death as a formula. */
  public boolean hasFormula() {
    return phase.formula(DIVISION_FORMULA) != null || phase.formula(DEATH_FORMULA) != null;
  }

  public SplitLaw splitLaw(int type) {
    return new SplitLaw(segregation(type), phase.get(ParameterKind.SPLIT, type));
  }

  /** The chance that, at a division, the type takes the same quantile as the others that do. */
  public double hub(int type) {
    return phase.get(ParameterKind.HUB, type);
  }

  /** The chance that a copy in a daughter is lost. */
  public double loss(int type) {
    return phase.get(ParameterKind.LOSS, type);
  }

  /** The chance that a copy in a daughter turns into another type; 0 for its own. */
  public double switching(int from, int to) {
    return from == to ? 0 : phase.get(SWITCHING, phase.types().pair(from, to));
  }

  /** The chance that a daughter gains one new copy, after the split and after switching. */
  public double gain(int type) {
    return phase.get(GAIN, type);
  }

  /** The types that the descendants of a cell with these can come to hold, one bit for each. */
  public int offspringTypes(int before) {
    int held = before;
    for (int to = 0; to < types(); to++) {
      held |= gain(to) > 0 ? 1 << to : 0;
      for (int from = 0; from < types(); from++) {
        held |= switching(from, to) > 0 ? (held >> from & 1) << to : 0;
      }
    }
    return held == before ? held : offspringTypes(held);
  }

  public Segregation segregation(int type) {
    return SEGREGATIONS[(int) phase.get(SEGREGATION, type)];
  }

  /** With N cells, division rates are multiplied by max(0, 1 - N / capacity). Infinite if unset. */
  public double capacity() {
    return Double.isNaN(phase.get(CAPACITY)) ? Double.POSITIVE_INFINITY : phase.get(CAPACITY);
  }

  public boolean hasDeath() {
    return !death().equals(ZERO);
  }

  /** Whether a parameter of this kind, of any type, differs from its default. */
  public boolean isUsed(ParameterKind kind) {
    for (Parameter parameter : phase.types().parameters(kind)) {
      if (!phase.isDefault(parameter)) {
        return true;
      }
    }
    return false;
  }
}
