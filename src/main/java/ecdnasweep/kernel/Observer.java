package ecdnasweep.kernel;

import ecdnasweep.model.Cells;

/** Looks at a realisation as it runs. */
@FunctionalInterface
public interface Observer {

  /**
   * Called for each snapshot in turn, but for sizes that are never reached.
   *
   * @param cells to be read at once and not changed; a sample, if the recording asks for one
   * @param time NaN if nothing needed the clock
   */
  void snapshot(int index, Cells cells, double time);
}
