package ecdnasweep.engine.individual.cells;

import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.stream.LongStream;

/** Gathers like cells into groups, which is far cheaper than handing each one on. */
final class CellBins {
  // The most copies of a cell that has a bin: of one type, and of two together.
  private static final int MOST_OF_ONE_TYPE = 1 << 15;
  private static final int MOST_TOTAL = 4095;

  private static final int MOST_STATES = 1 << 15;

  // A word's fields are a number of cells, and from these bits their red copies and those squared.
  private static final int COPIES = 14;
  private static final int SQUARES = 35;
  private static final int MOST_IN_WORD = (1 << COPIES) - 1;

  /** What a cell adds to a word. It is so short that no field overflows into the next. */
  private static final long[] BY_RED =
      LongStream.range(0, 128).map(red -> 1 + (red << COPIES) + ((red * red) << SQUARES)).toArray();

  /** Cells of two types, by total and class. */
  private long[] words = new long[0];

  /** Cells of one type by code, or any in a hash table by code. */
  private int[] counts = new int[0];

  private long[] codes = new long[0];
  private final int[] block = new int[1024];

  /** The hash table's places, in the order in which they were taken. */
  private int[] taken = new int[0];

  /** Whether the tables are all 0, as they are unless a visitor has thrown. */
  private boolean clean = true;

  /**
   * As {@link Population#sum(CopySums, Population.TotalVisitor)}, for the listed cells of one or
   * two types with few copies. For others it returns false, and does nothing.
   */
  boolean byTotal(Cells cells, CopySums sums, Population.TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    long seen = lanes.fitAnInt() ? cells.bitsSeen(0, cells.listed()) : -1;
    if (seen <= 0 || !fitsBins(lanes, seen) || lanes.total(seen) > 2 * cells.listed()) {
      return false;
    }
    int bins = (lanes.total(seen) + 1) << lanes.width();
    reserve(bins);
    sums.clear();
    if (lanes.width() == 1) {
      countOneType(cells.ints(), cells.listed(), counts);
      moveOneType(bins, sums, visitor);
    }
    for (int from = 0; lanes.width() == 2 && from < cells.listed(); from += MOST_IN_WORD) {
      int end = Math.min(from + MOST_IN_WORD, cells.listed());
      for (int start = from; start < end; start += block.length) {
        int length = Math.min(block.length, end - start);
        System.arraycopy(cells.ints(), start, block, 0, length);
        toBins(block, length);
        count(block, cells.ints(), start, length, words);
      }
      moveTwoTypes(bins, sums, visitor);
    }
    clean = true;
    return true;
  }

  private static boolean fitsBins(Lanes lanes, long seen) {
    return lanes.width() == 1
        ? lanes.total(seen) <= MOST_OF_ONE_TYPE
        : lanes.total(seen) <= MOST_TOTAL && (seen >>> 16) < BY_RED.length;
  }

  private void moveOneType(int bins, CopySums sums, Population.TotalVisitor visitor) {
    for (int copies = 0; copies < bins / 2; copies++) {
      long count = (long) counts[2 * copies] + counts[2 * copies + 1];
      counts[2 * copies] = 0;
      counts[2 * copies + 1] = 0;
      if (count > 0) {
        visitor.visit(Integer.signum(copies), copies, count);
        sums.addToClass(Integer.signum(copies), count, count * copies, count * copies * copies);
        sums.addTypeCopies(0, count * copies);
        sums.addProduct(0, 0, count * copies * copies);
      }
    }
  }

  /** Cells of one total K have y = K - r, so their sums of r and r^2 give all the others. */
  private void moveTwoTypes(int bins, CopySums sums, Population.TotalVisitor visitor) {
    for (int bin = 0; bin < bins; bin++) {
      long word = words[bin];
      if (word != 0) {
        words[bin] = 0;
        int total = bin >> 2;
        long count = word & MOST_IN_WORD;
        long red = (word & ((1L << SQUARES) - 1)) >>> COPIES;
        long yellow = count * total - red;
        long products = red * total - (word >>> SQUARES);
        visitor.visit(bin & 0b11, total, count);
        sums.addToClass(bin & 0b11, count, count * total, count * total * total);
        sums.addTypeCopies(0, yellow);
        sums.addTypeCopies(1, red);
        sums.addProduct(0, 0, yellow * total - products);
        sums.addProduct(0, 1, products);
        sums.addProduct(1, 1, word >>> SQUARES);
      }
    }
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

  private static void count(int[] bins, int[] codes, int from, int cells, long[] words) {
    for (int i = 0; i < cells; i++) {
      words[bins[i] & (words.length - 1)] += BY_RED[(codes[from + i] >>> 16) & (BY_RED.length - 1)];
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
    Lanes lanes = cells.lanes();
    boolean few =
        lanes.width() == 2 && (cells.bitsSeen(0, cells.listed()) & lanes.beyond(128)) == 0;
    // This takes such cells to y + 128 r, so that no two collide and the common ones lie together.
    long scatter = few && mask >= 128 * 128 - 1 ? (1L << 43) + (1L << 35) : Lanes.SCATTER;
    int[] state = new int[cells.types()];
    for (int slot = 0; slot < cells.listed(); ) {
      int states = 0;
      for (; slot < cells.listed() && states < most; slot++) {
        long code = cells.code(slot);
        int place = (int) ((code * scatter) >>> 44) & mask;
        while (codes[place] != code && codes[place] != Lanes.EMPTY) {
          place = (place + 1) & mask;
        }
        if (codes[place] == Lanes.EMPTY) {
          codes[place] = code;
          taken[states++] = place;
        }
        counts[place]++;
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
      words = new long[Math.min(counts.length, 4 * (MOST_TOTAL + 1))];
      codes = new long[0];
    }
    clean = false;
  }
}
