package ecdnasweep.engine.individual.kernel;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Rates;

/**
 * What the choice among methods needs to know of a phase's rates.
 *
 * @param capacity infinite if there is none
 * @param poolRate of free cells, if they only ever divide into free cells at a fixed rate; else 0
 */
public record PhaseTraits(boolean hasDeath, boolean hasDose, double capacity, double poolRate) {
  public static final PhaseTraits NONE = new PhaseTraits(false, false, Double.POSITIVE_INFINITY, 0);

  /** A slower pool would save nothing, and its times could overflow. */
  private static final double SLOWEST_POOL = 1e-9;

  public static PhaseTraits of(Rates rates) {
    double free = rates.phase().get(ParameterKind.FREE_DIVISION);
    boolean yule =
        free >= SLOWEST_POOL
            && rates.classDeathRate(0) == 0
            && !rates.isUsed(ParameterKind.GAIN)
            && !rates.isUsed(ParameterKind.CAPACITY);
    return new PhaseTraits(rates.hasDeath(), rates.hasDose(), rates.capacity(), yule ? free : 0);
  }

  public boolean hasCapacity() {
    return capacity < Double.POSITIVE_INFINITY;
  }

  /** The factor on division rates among so many cells: max(0, 1 - N / capacity). */
  public double room(int size) {
    return hasCapacity() ? Math.max(0, capacity - size) / capacity : 1;
  }
}
