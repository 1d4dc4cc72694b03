package ecdnasweep.model;

import static ecdnasweep.model.ParameterKind.CAPACITY;
import static ecdnasweep.model.ParameterKind.COSEGREGATION;
import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DEATH;
import static ecdnasweep.model.ParameterKind.DEATH_FORMULA;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.DIVISION_FORMULA;
import static ecdnasweep.model.ParameterKind.FREE_DEATH;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.GAIN;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.MIX_DEATH;
import static ecdnasweep.model.ParameterKind.MIX_DEATH_RULE;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.SEGREGATION;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;
import static ecdnasweep.model.formula.Formula.Constant.ZERO;

import ecdnasweep.model.formula.Formula;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What cells do during one phase: how fast they divide and die, and what becomes of their copies.
 * An array of copies has one number for each type.
 *
 * <p>At a division each type is split by its {@link #splitLaw}. Then, in each daughter, copies are
 * lost, then they switch, and then one may be gained.
 */
public final class Rates {
  private static final MixRule[] MIX_RULES = MixRule.values();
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

  /** s_0 + (s_i - s_0) h(k_i; half_dose_i, hill_i), for at least one copy. */
  public double typeDivisionRate(int type, int copies) {
    return dosed(
        phase.get(DIVISION, type),
        copies,
        phase.get(TYPE_HALF_DOSE, type),
        phase.get(TYPE_HILL, type));
  }

  private double dosed(double full, double copies, double half, double hill) {
    double effect = hillFunction(copies, half, hill);
    return (1 - effect) * phase.get(FREE_DIVISION) + full * effect;
  }

  private static double hillFunction(double copies, double half, double hill) {
    return half == 0 ? 1 : 1 / (1 + StrictMath.pow(half / copies, hill));
  }

  /** The rule for cells with several types; null where the number {@code s_m} serves them all. */
  public @Nullable MixRule mixRule() {
    double rule = phase.get(MIX_RULE);
    return Double.isNaN(rule) ? null : MIX_RULES[(int) rule];
  }

  /** d_0, d_i or d_m. */
  public double classDeathRate(int cellClass) {
    return switch (Integer.bitCount(cellClass)) {
      case 0 -> phase.get(FREE_DEATH);
      case 1 -> phase.get(DEATH, Integer.numberOfTrailingZeros(cellClass));
      default ->
          Double.isNaN(phase.get(MIX_DEATH_RULE))
              ? phase.get(MIX_DEATH)
              : IntStream.range(0, types())
                  .mapToDouble(type -> (cellClass >> type & 1) * phase.get(DEATH, type))
                  .max()
                  .orElseThrow();
    };
  }

  /** kill_i h(k_i; kill_dose_i, hill_i), for at least one copy. */
  public double killRate(int type, int copies) {
    double kill = phase.get(KILL, type);
    return kill == 0
        ? 0
        : kill * hillFunction(copies, phase.get(KILL_DOSE, type), phase.get(TYPE_HILL, type));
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

  /** How closely each later random type follows the first random type that the mother holds. */
  public double cosegregation() {
    return phase.get(COSEGREGATION);
  }

  /** With N cells, division rates are multiplied by max(0, 1 - N / capacity). Infinite if unset. */
  public double capacity() {
    return Double.isNaN(phase.get(CAPACITY)) ? Double.POSITIVE_INFINITY : phase.get(CAPACITY);
  }

  public boolean hasSwitching() {
    return isUsed(SWITCHING);
  }

  public boolean hasDeath() {
    Formula written = phase.formula(DEATH_FORMULA);
    return written != null
        ? IntStream.range(0, deaths.length).anyMatch(held -> !death(held).equals(ZERO))
        : isUsed(FREE_DEATH) || isUsed(DEATH) || isUsed(MIX_DEATH) || isUsed(KILL);
  }

  /** Whether a rate depends on the number of copies, and not only on the cell's class. */
  public boolean hasDose() {
    return isUsed(HALF_DOSE)
        || isUsed(COST)
        || isUsed(TYPE_HALF_DOSE)
        || isUsed(TYPE_COST)
        || (isUsed(KILL) && isUsed(KILL_DOSE));
  }

  /** A bit for each type whose number of copies changes a rate, alone or as part of the total. */
  public int dosedTypes() {
    return isUsed(HALF_DOSE) || isUsed(COST) ? (1 << types()) - 1 : typesWithOwnDose();
  }

  int typesWithOwnDose() {
    return typesWith(TYPE_HALF_DOSE)
        | typesWith(TYPE_COST)
        | (typesWith(KILL) & typesWith(KILL_DOSE));
  }

  /** A bit for each type whose parameter of this kind is above 0. */
  public int typesWith(ParameterKind kind) {
    int found = 0;
    for (int type = 0; type < types(); type++) {
      found |= phase.get(kind, type) > 0 ? 1 << type : 0;
    }
    return found;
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
