package ecdnasweep.engine.individual;

import org.apache.commons.rng.UniformRandomProvider;

/** Picks random cells of a population, each at most once, and leaves the population as it is. */
final class CellSampler {
  private final PackedCells sample = new PackedCells();
  private int[] slots = new int[0];

  /** The cells that were last taken. */
  PackedCells sample() {
    return sample;
  }

  /** As {@link Population#sample}. With no minimum, there must be more cells than are wanted. */
  void take(PackedCells cells, int wanted, int minCopies, UniformRandomProvider random) {
    sample.clear();
    int room = minCopies == 0 ? wanted : cells.listed();
    if (slots.length < room) {
      slots = new int[room];
    }
    if (minCopies == 0) {
      takeAny(cells, wanted, random);
    } else {
      takeEligible(cells, wanted, minCopies, random);
    }
  }

  /** A partial shuffle, which needs no pass over the population. */
  private void takeAny(PackedCells cells, int wanted, UniformRandomProvider random) {
    int taken = 0;
    for (int i = 0; i < wanted; i++) {
      int pick = taken + random.nextInt(cells.size() - i);
      if (pick >= cells.listed()) {
        sample.addPooled(1);
      } else {
        slots[taken] = pick;
        cells.swap(taken, pick);
        sample.add(cells.yellow(taken), cells.red(taken));
        taken++;
      }
    }
    // The order of cells decides later events, so the shuffle is undone.
    for (int i = taken - 1; i >= 0; i--) {
      cells.swap(i, slots[i]);
    }
  }

  private void takeEligible(
      PackedCells cells, int wanted, int minCopies, UniformRandomProvider random) {
    int count = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      // Without a branch, which would be mispredicted for cell after cell.
      slots[count] = slot;
      count += (minCopies - 1 - cells.yellow(slot) - cells.red(slot)) >>> 31;
    }
    for (int i = 0; i < Math.min(wanted, count); i++) {
      int pick = count <= wanted ? i : i + random.nextInt(count - i);
      sample.add(cells.yellow(slots[pick]), cells.red(slots[pick]));
      slots[pick] = slots[i];
    }
  }
}
