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

  /** For each class, once it is asked for. Threads that race here only repeat the work. */
  private final @Nullable Formula[] divisions;

  private final @Nullable Formula[] deaths;

  Rates(Phase phase) {
    this.phase = phase;
    divisions = new Formula[phase.types().classes()];
    deaths = new Formula[divisions.length];
  }

  public Phase phase() {
    return phase;
  }

  public int types() {
    return phase.types().count();
  }

  /** The division rate of any cell, before any effect of {@link #capacity}. */
  public Formula division() {
    Formula written = phase.formula(DIVISION_FORMULA);
    return written == null ? new RateKeys(phase, RateKeys.ANY).division() : written;
  }

  /** The same, simplified for the cells of one class. */
  public Formula division(int cellClass) {
    Formula known = divisions[cellClass];
    if (known == null) {
      Formula written = phase.formula(DIVISION_FORMULA);
      known =
          written == null ? new RateKeys(phase, cellClass).division() : written.inClass(cellClass);
      divisions[cellClass] = known;
    }
    return known;
  }

  public Formula death() {
    Formula written = phase.formula(DEATH_FORMULA);
    return written == null ? new RateKeys(phase, RateKeys.ANY).death() : written;
  }

  public Formula death(int cellClass) {
    Formula known = deaths[cellClass];
    if (known == null) {
      Formula written = phase.formula(DEATH_FORMULA);
      known = written == null ? new RateKeys(phase, cellClass).death() : written.inClass(cellClass);
      deaths[cellClass] = known;
    }
    return known;
  }

  /** Of a cell that exists, so that a value that is no rate is a {@link BadRateException}. */
  public double divisionRate(int[] copies) {
    return checked(DIVISION_FORMULA, division(Types.classOf(copies)).value(copies), copies);
  }

  /** See {@link #divisionRate}. */
  public double deathRate(int[] copies) {
    return checked(DEATH_FORMULA, death(Types.classOf(copies)).value(copies), copies);
  }

  /** Whether a cell can divide or die at this rate. */
  public static boolean isRate(double value) {
    return value >= 0 && value <= Limits.CELL_RATE;
  }

  private double checked(ParameterKind kind, double value, int[] copies) {
    if (!isRate(value)) {
      throw new BadRateException(phase, kind, value, copies);
    }
    return value;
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
    return from == to ? 0 : phase.switching(from, to);
  }

  /** The chance that a daughter gains one new copy, after the split and after switching. */
  public double gain(int type) {
    return phase.get(GAIN, type);
  }

  public Segregation segregation(int type) {
    return SEGREGATIONS[(int) phase.get(SEGREGATION, type)];
  }

  /** With N cells, division rates are multiplied by max(0, 1 - N / capacity). Infinite if unset. */
  public double capacity() {
    return Double.isNaN(phase.get(CAPACITY)) ? Double.POSITIVE_INFINITY : phase.get(CAPACITY);
  }

  public boolean hasSwitching() {
    return isUsed(SWITCHING);
  }

  public boolean hasDeath() {
    return !death().equals(ZERO);
  }

  /** Whether a parameter of this kind, of any type, differs from its default. */
  public boolean isUsed(ParameterKind kind) {
    int count =
        switch (kind.subject()) {
          case POINT -> 1;
          case TYPE -> types();
          case TYPE_PAIR -> types() * (types() - 1);
          case USER -> 0;
        };
    for (int i = 0; i < count; i++) {
      if (Double.compare(phase.get(kind, i), kind.defaultValue()) != 0) {
        return true;
      }
    }
    return false;
  }
}
