package ecdnasweep.engine.individual.cells;

import ecdnasweep.population.CopySums;
import java.util.Arrays;

/**
 * The sums of cells of one or two types with few copies, by look-up. It stands beside {@link
 * CellCensus} because it takes a third of the time, which is a fifth of such a realisation's.
 *
 * <p>A table holds all that a cell adds to the sums, in words of four fields. One addition then
 * serves four sums, over a block of so few cells that no field overflows into the next.
 */
final class SmallCensus {
  static final int BLOCK = 1024;

  private static final int SUMS = 12;

  // Each has a count, a sum of copies, and one or two sums of products.
  private static final int YELLOW = 0;
  private static final int RED = 4;
  private static final int MIX = 8;

  private static final int ONE_TYPE_COPIES = 2048;
  private static final int TWO_TYPE_COPIES = 128;
  private static final int TWO_TYPE_BLOCK = 128;
  private static final int[] ONE_TYPE_FIELDS = {0, 11, 32, 64};
  private static final int[] TWO_TYPE_FIELDS = {0, 8, 22, 43, 64};

  /** By code. */
  private static final long[] ONE_TYPE = new long[2 * ONE_TYPE_COPIES];

  static {
    for (long k = 1; k < ONE_TYPE_COPIES; k++) {
      ONE_TYPE[2 * (int) k + 1] = word(ONE_TYPE_FIELDS, 1, k, k * k);
    }
  }

  /** In a class of its own, so that it is made only for two types. */
  private static final class TwoTypes {
    /** Three words from each {@link #place}. Long enough that no index needs checking. */
    static final long[] WORDS = new long[(1 << 16) + 2];

    static {
      for (int y = 0; y < TWO_TYPE_COPIES; y++) {
        for (int r = 0; r < TWO_TYPE_COPIES; r++) {
          int at = place(1 + 2 * y + (r << 16));
          if (y > 0 && r > 0) {
            WORDS[at] = word(TWO_TYPE_FIELDS, 0, 0, 0, (long) y * y);
            WORDS[at + 1] = word(TWO_TYPE_FIELDS, 0, 0, 0, (long) r * r);
            WORDS[at + 2] = word(TWO_TYPE_FIELDS, 1, y, r, (long) y * r);
          } else if (y + r > 0) {
            WORDS[y > 0 ? at : at + 1] = word(TWO_TYPE_FIELDS, 1, y + r, (long) (y + r) * (y + r));
          }
        }
      }
    }

    /** About 3 y + 200 r, and 2^15 more for an odd r. So all places are at least three apart. */
    static int place(int code) {
      return (code * ((3 << 15) + 200)) >>> 16;
    }
  }

  private final long[] sums = new long[SUMS];

  private static long word(int[] fields, long... values) {
    long word = 0;
    for (int i = 0; i < values.length; i++) {
      word += values[i] << fields[i];
    }
    return word;
  }

  /**
   * Adds at most a {@link #BLOCK} of cells, up to some with too many copies, and says how far it
   * got. Such cells of one type go straight into the sums.
   */
  int add(Cells cells, int from, int to, CopySums out) {
    Lanes lanes = cells.lanes();
    if (lanes.width() == 1) {
      addOneType(cells, from, to, out);
      return to;
    }
    int beyond = (int) lanes.beyond(TWO_TYPE_COPIES);
    for (int start = from; start < to; start += TWO_TYPE_BLOCK) {
      if (!addTwoTypes(cells.ints(), start, Math.min(start + TWO_TYPE_BLOCK, to), beyond)) {
        return start;
      }
    }
    return to;
  }

  private void addOneType(Cells cells, int from, int to, CopySums out) {
    int[] codes = cells.ints();
    int seen = 0;
    long word = 0;
    for (int slot = from; slot < to; slot++) {
      seen |= codes[slot];
      word += ONE_TYPE[codes[slot] & (ONE_TYPE.length - 1)];
    }
    for (int slot = from; (seen & -ONE_TYPE.length) != 0 && slot < to; slot++) {
      if ((codes[slot] & -ONE_TYPE.length) != 0) {
        word -= ONE_TYPE[codes[slot] & (ONE_TYPE.length - 1)];
        out.add(cells.unpack(codes[slot], new int[cells.types()]), 1);
        // The cell was counted, but not here, where the rest are taken to be free.
        out.addToClass(0, -1, 0, 0);
      }
    }
    unpack(word, ONE_TYPE_FIELDS, YELLOW);
  }

  private boolean addTwoTypes(int[] codes, int from, int to, int beyond) {
    int seen = 0;
    long yellow = 0;
    long red = 0;
    long mix = 0;
    for (int slot = from; slot < to; slot++) {
      seen |= codes[slot];
      int at = TwoTypes.place(codes[slot]);
      yellow += TwoTypes.WORDS[at];
      red += TwoTypes.WORDS[at + 1];
      mix += TwoTypes.WORDS[at + 2];
    }
    if ((seen & beyond) != 0) {
      return false;
    }
    unpack(yellow, TWO_TYPE_FIELDS, YELLOW);
    unpack(red, TWO_TYPE_FIELDS, RED);
    unpack(mix, TWO_TYPE_FIELDS, MIX);
    return true;
  }

  private void unpack(long word, int[] fields, int first) {
    for (int i = 0; i < fields.length - 1; i++) {
      sums[first + i] += (word >>> fields[i]) & ((1L << (fields[i + 1] - fields[i])) - 1);
    }
  }

  /** Hands on the sums of the cells that were added, which are so many, and forgets them. */
  void moveTo(CopySums out, int cells) {
    out.addToClass(0, cells - sums[YELLOW] - sums[RED] - sums[MIX], 0, 0);
    for (int type = 0; type < (sums[RED] + sums[MIX] > 0 ? 2 : 1); type++) {
      int at = type == 0 ? YELLOW : RED;
      out.addToClass(1 << type, sums[at], sums[at + 1], sums[at + 2]);
      out.addTypeCopies(type, sums[at + 1] + sums[MIX + 1 + type]);
      out.addProduct(type, type, sums[at + 2] + sums[at + 3]);
    }
    if (sums[MIX] > 0) {
      long squares = sums[YELLOW + 3] + 2 * sums[MIX + 3] + sums[RED + 3];
      out.addToClass(3, sums[MIX], sums[MIX + 1] + sums[MIX + 2], squares);
      out.addProduct(0, 1, sums[MIX + 3]);
    }
    Arrays.fill(sums, 0);
  }
}
