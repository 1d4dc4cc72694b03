package ecdnasweep.engine.individual.cells;

import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/** Picks random cells of a population, each at most once, and leaves the population as it is. */
public final class CellSampler {
  private int[] slots = new int[0];

  /**
   * As {@code Population.sample}. With no minimum, the cells come in random order.
   *
   * @param take is given the slot of each listed cell that is picked, and must read it at once
   * @return how many pooled cells were picked besides
   */
  public int take(
      Cells cells, int wanted, int minCopies, UniformRandomProvider random, IntConsumer take) {
    int room = minCopies == 0 ? Math.min(wanted, cells.size()) : cells.listed();
    if (slots.length < room) {
      slots = new int[room];
    }
    if (minCopies == 0) {
      return takeAny(cells, room, random, take);
    }
    takeEligible(cells, wanted, minCopies, random, take);
    return 0;
  }

  /** A partial shuffle, which needs no pass over the population. */
  private int takeAny(Cells cells, int wanted, UniformRandomProvider random, IntConsumer take) {
    int taken = 0;
    for (int i = 0; i < wanted; i++) {
      int pick = taken + random.nextInt(cells.size() - i);
      if (pick < cells.listed()) {
        slots[taken] = pick;
        cells.swap(taken, pick);
        take.accept(taken++);
      }
    }
    // The order of cells decides later events, so the shuffle is undone.
    for (int i = taken - 1; i >= 0; i--) {
      cells.swap(i, slots[i]);
    }
    return wanted - taken;
  }

  private void takeEligible(
      Cells cells, int wanted, int minCopies, UniformRandomProvider random, IntConsumer take) {
    int count = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      // Without a branch, which would be mispredicted for cell after cell.
      slots[count] = slot;
      count += (minCopies - 1 - cells.total(cells.code(slot))) >>> 31;
    }
    for (int i = 0; i < Math.min(wanted, count); i++) {
      int pick = count <= wanted ? i : i + random.nextInt(count - i);
      take.accept(slots[pick]);
      slots[pick] = slots[i];
    }
  }
}
