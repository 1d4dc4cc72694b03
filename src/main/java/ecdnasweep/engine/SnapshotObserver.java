package ecdnasweep.engine;

import ecdnasweep.engine.individual.PackedCells;

/** Looks at a realisation as it runs. */
@FunctionalInterface
public interface SnapshotObserver {

  /**
   * Called for each snapshot in turn, but for sizes that are never reached.
   *
   * @param cells to be read at once and not changed; a sample, if the recording asks for one
   * @param time NaN if nothing needed the clock
   */
  void snapshot(int index, PackedCells cells, double time);
}
