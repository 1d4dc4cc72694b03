package ecdnasweep.engine.individual.cells;

import ecdnasweep.population.Population;

/** Gathers like cells into groups, which is far cheaper than handing each one on. */
final class CellBins {
  private static final int MOST_TOTAL = 4095;

  private static final int MOST_STATES = 1 << 15;

  /** Cells by total and class, or in a hash table by code. */
  private int[] counts = new int[0];

  private long[] codes = new long[0];
  private final int[] block = new int[1024];

  /** The hash table's places, in the order in which they were taken. */
  private int[] taken = new int[0];

  /** Whether the tables are all 0, as they are unless a visitor has thrown. */
  private boolean clean = true;

  /**
   * As {@link Population#forEachTotal}, for the listed cells of one or two types with few copies.
   * For others it returns false, and visits none.
   */
  boolean byTotal(Cells cells, Population.TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    long seen = lanes.fitAnInt() ? cells.bitsSeen(0, cells.listed()) : -1;
    if (seen <= 0 || lanes.total(seen) > Math.min(MOST_TOTAL, cells.listed())) {
      return false;
    }
    int bins = (lanes.total(seen) + 1) << lanes.width();
    reserve(bins);
    if (lanes.width() == 1) {
      countOneType(cells.ints(), cells.listed(), counts);
      for (int bin = 0; bin < bins; bin += 2) {
        counts[bin + 1] += counts[bin];
        counts[bin] = 0;
      }
    }
    for (int from = 0; lanes.width() == 2 && from < cells.listed(); from += block.length) {
      int length = Math.min(block.length, cells.listed() - from);
      System.arraycopy(cells.ints(), from, block, 0, length);
      toBins(block, length);
      count(block, length, counts);
    }
    for (int bin = 0; bin < bins; bin++) {
      if (counts[bin] > 0) {
        int total = bin >> lanes.width();
        int cellClass = lanes.width() == 1 ? Integer.signum(total) : bin & 0b11;
        visitor.visit(cellClass, total, counts[bin]);
        counts[bin] = 0;
      }
    }
    clean = true;
    return true;
  }

  /** A code is its bin. The even one before it serves in turn, so that like cells need not wait. */
  private static void countOneType(int[] codes, int cells, int[] counts) {
    for (int slot = 1; slot < cells; slot += 2) {
      counts[codes[slot - 1] & (counts.length - 1)]++;
      counts[(codes[slot] - 1) & (counts.length - 1)]++;
    }
    counts[codes[cells - 1]] += cells % 2;
  }

  /** Of two types, in a loop that vectorises. */
  private static void toBins(int[] codes, int cells) {
    for (int i = 0; i < cells; i++) {
      int yellow = (codes[i] & 0xffff) >>> 1;
      int red = codes[i] >>> 16;
      codes[i] = 4 * (yellow + red) + (-yellow >>> 31) + 2 * (-red >>> 31);
    }
  }

  private static void count(int[] bins, int cells, int[] counts) {
    for (int i = 0; i < cells; i++) {
      counts[bins[i] & (counts.length - 1)]++;
    }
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
