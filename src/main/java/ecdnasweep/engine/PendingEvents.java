package ecdnasweep.engine;

import ecdnasweep.model.Event;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The events of one realisation that have not happened yet. */
final class PendingEvents {
  private final List<Event> events;
  private final Types types;
  private final BitSet happened = new BitSet();

  PendingEvents(List<Event> events, Types types) {
    this.events = events;
    this.types = types;
  }

  /** Reports those that hold now. The phase is the index of the last that has ever begun. */
  void report(Engine engine, int phase, double now, SnapshotObserver observer) {
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      Population cells = engine.population();
      if (isAwaited(index, phase)
          && event.holdsFor(
              isOfSize(event) ? cells.size() : cells.cellsIn(event.subpopulation()))) {
        happened.set(index);
        observer.event(index, now, cells.size());
      }
    }
  }

  /** Reports all that have not happened, once the realisation is over. */
  void reportMissed(Ending why, double endTime, SnapshotObserver observer) {
    for (int index = 0; index < events.size(); index++) {
      if (!happened.get(index)) {
        observer.missed(index, why, endTime);
      }
    }
  }

  /** The given sizes, narrowed so that an engine also pauses at every awaited event. */
  GrowthLimits limits(long fewestCells, long mostCells, int phase) {
    long fewest = fewestCells;
    long most = mostCells;
    List<Event> watched = new ArrayList<>();
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      if (!isAwaited(index, phase)) {
        continue;
      }
      if (!isOfSize(event)) {
        watched.add(event);
      } else if (event.rising()) {
        most = Math.min(most, event.cells());
      } else {
        fewest = Math.max(fewest, event.cells());
      }
    }
    return new GrowthLimits(fewest, most, watched);
  }

  private boolean isAwaited(int index, int phase) {
    return !happened.get(index) && events.get(index).fromPhase() <= phase + 1;
  }

  private boolean isOfSize(Event event) {
    return event.subpopulation().isWhole(types);
  }
}
