package ecdnasweep.engine.individual.cells;

import ecdnasweep.population.Population;

/** Gathers like cells into groups, which is far cheaper than handing each one on. */
final class Histograms {
  /** Fewer cells than this do not pay for a pass over the bins. */
  private static final int FEW_CELLS = 64;

  /** Cells with more copies in all are handed on singly. */
  private static final int MOST_TOTAL = 4095;

  private static final int MOST_STATES = 1 << 15;

  /** Cells by total and class, or in a hash table by code. */
  private int[] counts = new int[0];

  private long[] codes = new long[0];

  /** The hash table's places, in the order in which they were taken. */
  private int[] taken = new int[0];

  /** Whether the tables are all 0, as they are unless a visitor has thrown. */
  private boolean clean = true;

  /** As {@link Population#forEachTotal}, for the listed cells. */
  void byTotal(Cells cells, Population.TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    long seen = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      seen |= cells.code(slot);
    }
    int most = seen < 0 ? MOST_TOTAL : Math.min(lanes.total(seen), MOST_TOTAL);
    int bins = cells.listed() < FEW_CELLS ? 0 : (most + 1) << lanes.width();
    reserve(bins);
    if (lanes.width() == 1 && bins > seen && seen >= 0) {
      countOneType(cells.ints(), cells.listed(), counts);
    } else {
      count(cells, bins, visitor);
    }
    for (int bin = 0; bin < bins; bin++) {
      if (counts[bin] > 0) {
        int total = bin >> lanes.width();
        int cellClass = lanes.width() == 1 ? Integer.signum(total) : bin - (total << lanes.width());
        visitor.visit(cellClass, total, counts[bin]);
        counts[bin] = 0;
      }
    }
    clean = true;
  }

  /** One type's code serves as its bin, which saves a tenth of such a realisation's time. */
  private static void countOneType(int[] codes, int cells, int[] counts) {
    for (int slot = 0; slot < cells; slot++) {
      counts[codes[slot] & (counts.length - 1)]++;
    }
  }

  private void count(Cells cells, int bins, Population.TotalVisitor visitor) {
    for (int slot = 0; (slot = countUpToLarge(cells, slot, bins)) < cells.listed(); slot++) {
      long code = cells.code(slot);
      visitor.visit(cells.classOf(code), cells.total(code), 1);
    }
  }

  /** Returns the first slot whose cell has no bin, or the end. */
  private int countUpToLarge(Cells cells, int from, int bins) {
    Lanes lanes = cells.lanes();
    int end = cells.listed();
    for (int slot = from; slot < end; slot++) {
      long code = cells.code(slot);
      int bin = (lanes.total(code) << lanes.width()) + (lanes.kind(code) >> 1);
      if (code < 0 || bin >= bins) {
        return slot;
      }
      counts[bin]++;
    }
    return end;
  }

  /** As {@link Population#forEachState}, for the listed cells. The table probes linearly. */
  void byState(Cells cells, Population.StateVisitor visitor) {
    int most = Math.min(cells.listed(), MOST_STATES);
    int mask = 4 * Integer.highestOneBit(most) - 1;
    reserve(mask + 1);
    if (codes.length <= mask) {
      codes = new long[mask + 1];
      taken = new int[mask + 1];
    }
    int[] state = new int[cells.types()];
    for (int slot = 0; slot < cells.listed(); ) {
      int states = 0;
      for (; slot < cells.listed() && states < most; slot++) {
        long code = cells.code(slot);
        int place = (int) ((code * Lanes.SCATTER) >>> 44) & mask;
        while (codes[place] != code && codes[place] != Lanes.EMPTY) {
          place = (place + 1) & mask;
        }
        codes[place] = code;
        taken[states] = place;
        states += (counts[place]++ - 1) >>> 31;
      }
      for (int i = 0; i < states; i++) {
        visitor.visit(cells.unpack(codes[taken[i]], state), counts[taken[i]]);
        codes[taken[i]] = Lanes.EMPTY;
        counts[taken[i]] = 0;
      }
    }
    clean = true;
  }

  /** The length stays a power of two. */
  private void reserve(int length) {
    if (counts.length < length || !clean) {
      counts = new int[2 * Integer.highestOneBit(length)];
      codes = new long[0];
    }
    clean = false;
  }
}
