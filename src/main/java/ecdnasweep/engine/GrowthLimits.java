package ecdnasweep.engine;

import ecdnasweep.model.Event;
import ecdnasweep.population.Population;
import java.util.List;

/**
 * Where an engine is to pause, apart from its clock's deadline.
 *
 * @param fewest pause once there are no more cells than this; 0 pauses only at extinction
 * @param most pause once there are this many
 * @param events pause once one of these holds. None is of the whole population.
 */
public record GrowthLimits(long fewest, long most, List<Event> events) {
  /** Whether these cells are at one of the limits. */
  public boolean areMetBy(Population cells) {
    boolean met = cells.size() >= most || cells.size() <= fewest;
    for (int i = 0; i < events.size() && !met; i++) {
      met = events.get(i).holdsFor(cells.cellsIn(events.get(i).subpopulation()));
    }
    return met;
  }
}
