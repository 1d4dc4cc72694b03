package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.random.Waits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the next batch is kept from passing a limit or an event unnoticed.
 *
 * <ul>
 *   <li>A tick changes the size by at most 1, and adds at most 2 cells to a subpopulation. So a
 *       batch with few enough ticks can meet a limit only with its last.
 *   <li>A subpopulation cannot fall to m cells while m + 1 of its cells, the <i>witnesses</i>, do
 *       nothing. They sit the batch out, and it ends when one of them divides or dies.
 *   <li>The first cell of a subpopulation is traced back by {@link FirstAppearance}.
 * </ul>
 */
final class EventBounds {
  private final StateCounts cells;
  private final List<Event> witnessed = new ArrayList<>();
  private final Map<Integer, Long> witnessesByGroup = new HashMap<>();
  private long mostTicks;
  private long watchedClasses;
  private long witnessCount;
  private int firstToAct;

  EventBounds(StateCounts cells, GrowthLimits limits, boolean hasDeath) {
    this.cells = cells;
    mostTicks =
        Math.min(
            limits.most() - cells.size(),
            hasDeath ? cells.size() - limits.fewest() : Long.MAX_VALUE);
    for (Event event : limits.events()) {
      long count = cells.cellsIn(event.subpopulation());
      if (event.rising()) {
        awaitRise(event, count);
      } else if (4.0 * (witnessCount + event.cells() + 1) * (count - event.cells())
          < cells.size()) {
        witnessed.add(event);
        witnessCount += event.cells() + 1;
      } else {
        mostTicks = Math.min(mostTicks, count - event.cells());
      }
    }
  }

  private void awaitRise(Event event, long count) {
    if (count == 0 && event.cells() < cells.size()) {
      watchedClasses |= event.subpopulation().classes();
      return;
    }
    // A rise to m cells takes batches of m / 2 ticks, which is hopeless among very many more cells.
    if (cells.size() > Limits.INDIVIDUAL_CELLS
        && cells.size() / Limits.CELLS_PER_AWAITED > event.cells()) {
      throw new LimitException(
          "a realisation has more than 10^8 cells while the event "
              + event.name()
              + " awaits "
              + event.cells()
              + " of them, which needs individual cells. Use at_least = 1, or at least a 100,000th of the population, or stop earlier.");
    }
    mostTicks = Math.min(mostTicks, (event.cells() - count + 1) / 2);
  }

  long mostTicks() {
    return mostTicks;
  }

  /** Bit c is set if the first cell of class c is awaited. */
  long watchedClasses() {
    return watchedClasses;
  }

  long witnessCount() {
    return witnessCount;
  }

  /** Takes the witnesses out of the population, and returns the time until one of them acts. */
  double withdrawWitnesses(Waits waits) {
    double soonest = Double.POSITIVE_INFINITY;
    for (Event event : witnessed) {
      long needed = event.cells() + 1;
      for (int group = 0; group < cells.groups() && needed > 0; group++) {
        long taken = Math.min(needed, cells.cells(group));
        if (taken > 0 && event.subpopulation().contains(cells.cellClass(group))) {
          needed -= taken;
          cells.add(group, -taken);
          witnessesByGroup.merge(group, taken, Long::sum);
          double wait = waits.until(1) / (taken * cells.eventRate(group));
          firstToAct = wait < soonest ? group : firstToAct;
          soonest = wait < soonest ? wait : soonest;
        }
      }
    }
    return soonest;
  }

  /** Puts them back, and returns the group of that one. */
  int returnWitnesses() {
    witnessesByGroup.forEach(cells::add);
    return firstToAct;
  }
}
