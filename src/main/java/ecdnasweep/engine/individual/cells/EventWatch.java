package ecdnasweep.engine.individual.cells;

import ecdnasweep.model.Event;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.Population;
import java.util.List;

/** Follows the sizes of the subpopulations whose events are awaited, from cell to cell. */
public final class EventWatch {
  private static final int CLASSES = 1 << Limits.TYPES;

  /** Further than any population can go, and with room to spare in an int. */
  private static final int OUT_OF_REACH = 1 << 30;

  private List<Event> events = List.of();

  /** For each event, the cells that its subpopulation has yet to gain or lose. */
  private int[] distances = new int[0];

  /** For each event and class, what one more cell does to the distance. */
  private int[] steps = new int[0];

  public void watch(List<Event> newEvents, Population cells) {
    if (newEvents.isEmpty() ? distances.length == 0 : newEvents.equals(events)) {
      return;
    }
    int[] newDistances = new int[newEvents.size()];
    steps = new int[newEvents.size() * CLASSES];
    for (int index = 0; index < newDistances.length; index++) {
      Event event = newEvents.get(index);
      int count = (int) cells.cellsIn(event.subpopulation());
      newDistances[index] = direction(event) * (target(event) - count);
      for (int cellClass = 0; cellClass < CLASSES; cellClass++) {
        steps[index * CLASSES + cellClass] =
            event.subpopulation().contains(cellClass) ? -direction(event) : 0;
      }
    }
    events = newEvents;
    distances = newDistances;
  }

  private static int direction(Event event) {
    return event.rising() ? 1 : -1;
  }

  private static int target(Event event) {
    return (int) Math.min(event.cells(), OUT_OF_REACH);
  }

  public int count() {
    return distances.length;
  }

  /** -1 unless it is watched. */
  int cellsIn(Subpopulation subpopulation) {
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      if (event.subpopulation().classes() == subpopulation.classes()) {
        return target(event) - direction(event) * distances[index];
      }
    }
    return -1;
  }

  /** Takes note of a cell that has come (1) or gone (-1). */
  public void add(int cellClass, int cells) {
    for (int index = 0; index < distances.length; index++) {
      distances[index] += cells * steps[index * CLASSES + cellClass];
    }
  }

  /**
   * Takes note of an attempt, without a branch. The count is {@link #count}, as a constant.
   *
   * @param gone has all bits set if the mother has divided or died, and else none
   * @param born the same, if she has divided
   */
  public boolean holdsAfter(int count, int mother, int gone, int first, int second, int born) {
    int reached = 0;
    for (int index = 0; index < count; index++) {
      int row = index * CLASSES;
      distances[index] +=
          ((steps[row + first] + steps[row + second]) & born) - (steps[row + mother] & gone);
      reached |= distances[index] - 1;
    }
    return reached < 0;
  }

  public boolean holds() {
    for (int distance : distances) {
      if (distance <= 0) {
        return true;
      }
    }
    return false;
  }
}
