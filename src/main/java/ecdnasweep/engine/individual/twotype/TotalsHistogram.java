package ecdnasweep.engine.individual.twotype;

import java.util.stream.LongStream;

/**
 * Counts packed cells of two types in groups of one class and one total. These are far fewer than
 * the states, and with their yellow copies they still give all that a {@link PackedCensus} needs.
 */
final class TotalsHistogram {
  /** Takes a group, with the sums of its cells' yellow copies and of their squares. */
  interface GroupVisitor {
    void visit(int cellClass, int total, int cells, long yellow, long yellowSquares);
  }

  private static final CodeBins BINS = CodeBins.TWO_TYPES;
  private static final int CLASS_BITS = 2;

  // A group is one word of three fields: cells, yellow copies, and their squares.
  private static final int COPIES_SHIFT = 14;
  private static final int SQUARES_SHIFT = 35;

  /** So few cells that no field overflows into the next. */
  private static final int BLOCK = (1 << COPIES_SHIFT) - 1;

  /** What a cell adds to its group, by its yellow copies. */
  private static final long[] WORDS =
      LongStream.range(0, BINS.yellows)
          .map(copies -> 1 + (copies << COPIES_SHIFT) + ((copies * copies) << SQUARES_SHIFT))
          .toArray();

  /** Long enough for any code, so that no index needs checking. */
  private static final char[] GROUP_OF_BIN = new char[1 << 16];

  static {
    for (int bin = 0; bin < BINS.count; bin++) {
      int yellow = BINS.yellow(bin);
      int red = BINS.red(bin);
      GROUP_OF_BIN[bin] =
          (char) (((yellow + red) << CLASS_BITS) | PackedCells.classOf(yellow, red));
    }
  }

  /** All 0 between calls. */
  private final long[] groups = new long[(2 * BINS.yellows) << CLASS_BITS];

  /** All bits of the codes that were counted, which bound the groups in use. */
  private int seen;

  /** Cells with too many copies for a bin are handed on singly. */
  void count(PackedCells cells, GroupVisitor visitor) {
    if (cells.pooled() > 0) {
      visitor.visit(0, 0, cells.pooled(), 0, 0);
    }
    for (int from = 0; from < cells.listed(); from += BLOCK) {
      int end = Math.min(from + BLOCK, cells.listed());
      for (int slot = from; slot < end; slot++) {
        slot = add(cells.codes(), slot, end);
        if (slot < end) {
          int yellow = cells.yellow(slot);
          int red = cells.red(slot);
          int cellClass = PackedCells.classOf(yellow, red);
          visitor.visit(cellClass, yellow + red, 1, yellow, (long) yellow * yellow);
        }
      }
      drain(visitor);
    }
  }

  /** Returns the first slot whose cell has no bin, or the end. */
  private int add(int[] codes, int from, int end) {
    long[] words = groups;
    int outside = BINS.outside;
    int bits = 0;
    int slot = from;
    for (; slot < end - 3; slot += 4) {
      int first = codes[slot];
      int second = codes[slot + 1];
      int third = codes[slot + 2];
      int fourth = codes[slot + 3];
      int all = first | second | third | fourth;
      if ((all & outside) != 0) {
        break;
      }
      bits |= all;
      add(first, words);
      add(second, words);
      add(third, words);
      add(fourth, words);
    }
    for (; slot < end && (codes[slot] & outside) == 0; slot++) {
      bits |= codes[slot];
      add(codes[slot], words);
    }
    seen |= bits;
    return slot;
  }

  private static void add(int code, long[] groups) {
    int group = GROUP_OF_BIN[CodeBins.of(code, CodeBins.TWO_TYPE_MULTIPLIER)];
    groups[group & (groups.length - 1)] += WORDS[code & (WORDS.length - 1)];
  }

  private void drain(GroupVisitor visitor) {
    int copies = seen & ~PackedCells.LIVE;
    int most = CodeArithmetic.yellow(copies) + CodeArithmetic.red(copies);
    for (int group = 0; group < (most + 1) << CLASS_BITS; group++) {
      long word = groups[group];
      if (word != 0) {
        groups[group] = 0;
        visitor.visit(
            group & ((1 << CLASS_BITS) - 1),
            group >> CLASS_BITS,
            (int) word & BLOCK,
            (word & ((1L << SQUARES_SHIFT) - 1)) >>> COPIES_SHIFT,
            word >>> SQUARES_SHIFT);
      }
    }
    seen = 0;
  }
}
