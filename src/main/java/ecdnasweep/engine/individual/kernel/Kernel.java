package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.EventClock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.population.Population;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One way to store cells and to carry out their divisions and deaths. Slots are those of {@link
 * #cells}, and rates are those of the phase in force, before any effect of a capacity.
 */
public interface Kernel {
  void use(Point point);

  /** Replaces all cells with these. */
  void seed(Population founders);

  void enterPhase(int phase);

  CellSlots cells();

  Population population();

  /** No cell divides and dies faster than this, while there are at least so many cells. */
  double bound(int size);

  /**
   * Events by thinning. Every slot that a cell could occupy during a batch is tried at the rate of
   * the fastest cell, and an attempt succeeds with the chance that brings this down to the rate of
   * the cell that is there, if any. That is exact. And since the total rate stays the same for a
   * batch, its slots can be drawn ahead and its length in time is one gamma variate.
   *
   * @param most attempts, of which each adds or removes at most one cell
   * @return the events of one batch, which passes neither the deadline nor a watched event
   */
  int thin(UniformRandomProvider random, EventClock clock, int most);

  /** The attempts of the latest batch. */
  int attempted();

  double divisionRate(int slot);

  double deathRate(int slot);

  /** Puts the daughters in two empty slots side by side. The caller removes the mother. */
  void divide(int mother, int daughters, UniformRandomProvider random, double now);

  /** Takes note of a death. The caller removes the cell. */
  void die(int slot);

  /** Sets the events at which growth is to pause. */
  void watch(List<Event> events);

  boolean watchedEventHolds();
}
