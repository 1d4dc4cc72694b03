package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.Interval;
import java.util.Arrays;

/**
 * The division and death rates of one phase, with a bound on those of the living cells.
 *
 * <p>The bound holds by induction. It is raised to cover each cell when the phase begins, and each
 * daughter at her birth, which then ends the batch. So it needs nothing of the formula, and a value
 * that is no rate is an error just when a cell has it. Daughters are checked until the bound is at
 * its <i>ceiling</i>, which interval arithmetic has proved for every cell that there can be.
 *
 * <p>It has two parts: one is fixed, and a capacity's room multiplies the other.
 */
final class PhaseRates {
  /** A raised bound leaves this much room for later cells, at the price of more failed attempts. */
  private static final double HEADROOM = 1.1;

  /** A ceiling this near is worth its failed attempts, since daughters then need no check. */
  private static final double NEAR = 1.3;

  /** Below this, a wait could overflow. */
  private static final double SLOWEST = 1e-200;

  private final Rates rates;
  private final TermTables division;
  private final TermTables death;
  private final boolean crowded;
  private double fixedCeiling;
  private double crowdedCeiling;
  private double fixedBound;
  private double crowdedBound;

  /** The last argument has a bit for each type that cells can hold by the end of the phase. */
  PhaseRates(Rates rates, Lanes lanes, int possible) {
    this.rates = rates;
    division = new TermTables(rates.division(), lanes, rates.types(), possible);
    death = new TermTables(rates.death(), lanes, rates.types(), possible);
    crowded = rates.capacity() < Double.POSITIVE_INFINITY;
    int[] low = new int[rates.types()];
    int[] high = new int[rates.types()];
    Arrays.fill(high, 2 * Limits.CELL_COPIES + Limits.TYPES);
    Interval divisions = division.hasDose() ? division.formula().bounds(low, high) : null;
    Interval deaths = death.hasDose() ? death.formula().bounds(low, high) : null;
    for (int cellClass = 0; cellClass <= possible; cellClass++) {
      int held = cellClass;
      if ((held & ~possible) == 0) {
        Arrays.setAll(low, type -> held >> type & 1);
        double divides = divisions == null ? orNone(division.value(low)) : ceiling(divisions);
        double dies = deaths == null ? orNone(death.value(low)) : ceiling(deaths);
        fixedCeiling = Math.max(fixedCeiling, crowded ? dies : divides + dies);
        crowdedCeiling = Math.max(crowdedCeiling, crowded ? divides : 0);
      }
    }
  }

  private static double ceiling(Interval values) {
    return Math.max(orNone(values.low()), orNone(values.high()));
  }

  /** There is no ceiling where some cell may have no valid rate. */
  private static double orNone(double rate) {
    return Rates.isRate(rate) ? rate : Double.POSITIVE_INFINITY;
  }

  TermTables divisionTable() {
    return division;
  }

  TermTables deathTable() {
    return death;
  }

  boolean hasDeath() {
    return !death.formula().equals(Formula.Constant.ZERO);
  }

  boolean hasDose() {
    return division.hasDose() || death.hasDose();
  }

  /** Before any effect of a capacity. The model words the error for a value that is no rate. */
  double division(int[] copies) {
    double rate = division.value(copies);
    return Rates.isRate(rate) ? rate : rates.divisionRate(copies);
  }

  double death(int[] copies) {
    double rate = death.value(copies);
    return Rates.isRate(rate) ? rate : rates.deathRate(copies);
  }

  /** The highest rate of events among cells with fewer copies of the first type, and no others. */
  double fastestBelow(int copies) {
    double fastest = 0;
    for (int[] cell = new int[rates.types()]; cell[0] < copies; cell[0]++) {
      fastest = Math.max(fastest, orNone(division.value(cell)) + orNone(death.value(cell)));
    }
    return fastest;
  }

  /** Forgets all cells. The bound of rates that go by class alone is simply their ceiling. */
  void reset() {
    boolean known = !hasDose() && fixedCeiling + crowdedCeiling < Double.POSITIVE_INFINITY;
    fixedBound = known ? fixedCeiling : 0;
    crowdedBound = known ? crowdedCeiling : 0;
  }

  boolean isAtCeiling() {
    return fixedBound >= fixedCeiling && crowdedBound >= crowdedCeiling;
  }

  /**
   * Whether these are rates, and within the bound. A loop knows the last argument as a constant.
   */
  boolean covers(double divides, double dies, boolean crowded) {
    return divides >= 0
        && dies >= 0
        && (crowded ? divides <= crowdedBound && dies <= fixedBound : divides + dies <= fixedBound);
  }

  /** Makes the bound cover a cell, and says whether it had to rise. */
  boolean admit(int[] copies) {
    double divides = division(copies);
    double dies = death(copies);
    if (covers(divides, dies, crowded)) {
      return false;
    }
    fixedBound = raised(fixedBound, crowded ? dies : divides + dies, fixedCeiling);
    crowdedBound = raised(crowdedBound, crowded ? divides : 0, crowdedCeiling);
    return true;
  }

  private static double raised(double bound, double rate, double ceiling) {
    return rate <= bound ? bound : rate * NEAR >= ceiling ? ceiling : rate * HEADROOM;
  }

  /** For division and death, with this factor on division rates; 0 where a wait would overflow. */
  double bound(double room) {
    double bound = fixedBound + room * crowdedBound;
    return bound < SLOWEST ? 0 : bound;
  }
}
