package ecdnasweep.stats;

import ecdnasweep.model.Cells;

/**
 * Tells a population as groups of like cells. Counting is the cheapest thing one can do with a
 * cell, and it leaves the arithmetic to far fewer groups. The same copy numbers may come more than
 * once. Every group must be read before the next census.
 */
final class Census {
  private static final int BINS = 1 << 16;

  /** Cells with no red copy have the bin of their yellow ones. */
  private static final int ONE_TYPE = Cells.LIVE | Cells.PACKED_COPIES;

  /** Other cells have bin yellow + stride * red. The stride spreads the rows over the cache. */
  private static final int TWO_TYPES = Cells.LIVE | (255 << Cells.RED_SHIFT) | 255;

  private static final int TWO_TYPES_STRIDE = 272;

  private final int[] counts = new int[2 * BINS];
  private final int[] distinct = new int[BINS + 1];
  private Cells population = new Cells();
  private int outside;
  private int stride;
  private int found;
  private int slot;
  private int yellow;
  private int red;
  private int cells;

  void take(Cells newPopulation, boolean mayHoldRed) {
    population = newPopulation;
    outside = ~(mayHoldRed ? TWO_TYPES : ONE_TYPE);
    stride = mayHoldRed ? TWO_TYPES_STRIDE : 0;
    int[] codes = population.codes();
    int size = population.size();
    int binned = 0;
    slot = size;
    found = 0;
    for (int i = 0; i < size; i++) {
      int code = codes[i];
      if ((code & outside) != 0) {
        slot = Math.min(slot, i);
        continue;
      }
      int bin = bin(code);
      int before = counts[bin];
      counts[bin] = before + 1;
      distinct[binned] = code;
      binned += (before - 1) >>> 31;
    }
    found = binned;
  }

  private int bin(int code) {
    return (code & Cells.PACKED_COPIES) + ((code >> Cells.RED_SHIFT) & 255) * stride;
  }

  /** Moves to the next group, if there is one. Cells with no bin come last, one by one. */
  boolean next() {
    if (found > 0) {
      int code = distinct[--found];
      yellow = code & Cells.PACKED_COPIES;
      red = (code >> Cells.RED_SHIFT) & Cells.PACKED_COPIES;
      cells = counts[bin(code)];
      counts[bin(code)] = 0;
      return true;
    }
    for (; slot < population.size(); slot++) {
      if ((population.codes()[slot] & outside) != 0) {
        yellow = population.yellow(slot);
        red = population.red(slot++);
        cells = 1;
        return true;
      }
    }
    return false;
  }

  int yellow() {
    return yellow;
  }

  int red() {
    return red;
  }

  int cells() {
    return cells;
  }
}
