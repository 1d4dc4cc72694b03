package ecdnasweep.engine;

import ecdnasweep.population.Population;

/** Looks at a realisation as it runs. Times are in the job's unit. */
@FunctionalInterface
public interface SnapshotObserver {
  /**
   * Called for each snapshot in turn, but for sizes that are never reached.
   *
   * @param cells to be read at once; a sample as it is detected, if the recording asks for one
   * @param time NaN if nothing needed the clock
   */
  void snapshot(int index, Population cells, double time);

  /** Called when the recording's event with this index happens, with the number of all cells. */
  default void event(int index, double time, long cells) {}

  /**
   * Called at the end for each event that has not happened.
   *
   * @param why the same under either clock: cells that die out before {@code stop.time} are {@code
   *     EXTINCT}. Only after {@code STOPPED} could the event still have come.
   * @param endTime when the last cell died, when the cells were found stalled, or the stop
   */
  default void missed(int index, Ending why, double endTime) {}
}
