package ecdnasweep.bench;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The least that a division could cost: one random number, and one update at a random place. */
final class Floor {
  private final UniformRandomProvider random = new XoShiRo256PlusPlus(1, 2, 3, 4);
  private final int[] cells = new int[Workload.CELLS];

  /** Takes as many steps as growth to {@link Workload#CELLS} has divisions, and returns them. */
  long grow() {
    for (int size = 1; size < cells.length; size++) {
      long word = random.nextLong();
      cells[(int) (((word >>> 32) * size) >>> 32)] += (int) word;
    }
    return cells.length - 1L;
  }
}
