package ecdnasweep.engine.aggregate;

/**
 * Is told where the cells of a {@link TickBatch} go. Ticks are those left to a cell and its
 * offspring. It may neither keep nor change the arrays.
 */
interface FlowObserver {
  /** Cells that were there when the batch began. */
  void started(int[] copies, int ticks, long cells);

  /** Cells whose tick was nothing, and which go on with fewer. */
  void idled(int[] copies, int ticks, int ticksLeft, long cells);

  /** The next divisions are of these mothers, and give so many ticks to each first daughter. */
  void dividing(int[] mother, int ticks, int firstTicks);

  /** The first daughters' copies, before any loss, switching or gain. */
  void divided(int[] first, long mothers);

  /** Daughters before and after loss, switching and gain. */
  void changed(int[] before, int[] after, int ticks, long cells);
}
