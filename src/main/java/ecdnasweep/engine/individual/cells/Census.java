package ecdnasweep.engine.individual.cells;

import static ecdnasweep.engine.individual.cells.Lanes.FIELD;

import ecdnasweep.model.Limits;
import ecdnasweep.population.CopySums;
import java.util.Arrays;

/**
 * Takes the {@link CopySums} of cells. Snapshots visit a cell about three times, so a visit must
 * cost far less than a division. One copy number times a word of three fields gives three products.
 */
final class Census {
  private static final Lanes THREE = Lanes.of(0b111);
  private static final Lanes SIX = Lanes.of(0b111111);
  private static final long FIELD_MASK = (1L << FIELD) - 1;

  /** A block with this many copies of a type in any cell is counted one by one. */
  private static final int MANY_COPIES = 512;

  // A class's cells, copies and squared copies in a block are the fields of one word.
  private static final int BLOCK = 512;
  private static final int COPIES_SHIFT = 10;
  private static final int SQUARES_SHIFT = 31;

  /** The row of {@link #products} that holds the sums of k_j alone. */
  private static final int ALONE = Limits.TYPES;

  private final SmallCensus small = new SmallCensus();
  private final long[] byKind = new long[2 << Limits.TYPES];

  /** Row i holds the sums of k_i k_j. */
  private final long[][] products = new long[ALONE + 1][Limits.TYPES];

  private long squaredTotals;

  /** Codes that were ints, in the lanes of three types. */
  private final long[] widened = new long[BLOCK];

  /** Replaces the sums with those of these cells. */
  void take(Cells cells, CopySums sums) {
    boolean inInts = cells.lanes().fitAnInt();
    sums.clear();
    int lookedUp = 0;
    boolean multiplied = false;
    for (int from = 0; from < cells.listed(); ) {
      int end = Math.min(from + SmallCensus.BLOCK, cells.listed());
      int to = inInts ? small.add(cells, from, end) : from;
      for (lookedUp += to - from, from = to; from < end; from = to) {
        to = Math.min(from + BLOCK, end);
        multiplied |= addBlock(cells, from, to, sums);
      }
    }
    small.moveTo(sums, lookedUp + cells.pooled());
    if (multiplied) {
      moveProducts(sums, cells.lanes().width());
    }
  }

  /** Returns whether it has added to the {@link #products}. */
  private boolean addBlock(Cells cells, int from, int to, CopySums sums) {
    Lanes lanes = cells.lanes();
    long seen = Lanes.FREE;
    for (int slot = from; slot < to; slot++) {
      seen |= cells.code(slot);
    }
    if ((seen & lanes.beyond(MANY_COPIES)) != 0) {
      int[] copies = new int[cells.types()];
      for (int slot = from; slot < to; slot++) {
        sums.add(cells.unpack(cells.code(slot), copies), 1);
      }
      return false;
    }
    int most = 1;
    for (int type = 0; type < lanes.width(); type++) {
      most = Math.max(most, lanes.copies(seen, type));
    }
    for (int slot = from; lanes.fitAnInt() && slot < to; slot++) {
      int code = cells.ints()[slot];
      widened[slot - from] = (code & 0xffff) + ((long) (code >>> 16) << (1 + FIELD));
    }
    // So many products fit a field.
    int run = (int) FIELD_MASK / (most * most);
    for (int start = from; start < to; start += run) {
      int end = Math.min(start + run, to);
      if (lanes.fitAnInt()) {
        addThreeLanes(widened, start - from, end - from);
      } else if (lanes.width() == 3) {
        addThreeLanes(cells.longs(), start, end);
      } else {
        addSixLanes(cells.longs(), start, end);
      }
    }
    moveClasses(sums, lanes.width());
    return true;
  }

  private void addThreeLanes(long[] codes, int from, int to) {
    long alone = 0;
    long byFirst = 0;
    long bySecond = 0;
    for (int slot = from; slot < to; slot++) {
      long copies = codes[slot] >>> 1;
      alone += copies;
      byFirst += copies * field(copies, 0);
      bySecond += copies * field(copies, 1);
      count(THREE.kind(codes[slot]), THREE.total(codes[slot]));
    }
    spread(alone, ALONE, 0, 1);
    spread(byFirst, 0, 0, 1);
    spread(bySecond, 1, 0, 1);
  }

  private void addSixLanes(long[] codes, int from, int to) {
    long[] words = new long[10];
    for (int slot = from; slot < to; slot++) {
      long even = Lanes.alternate(codes[slot], 0);
      long odd = Lanes.alternate(codes[slot], 1);
      words[0] += even * field(even, 0);
      words[1] += even * field(even, 1);
      words[2] += even * field(even, 2);
      words[3] += odd * field(even, 0);
      words[4] += odd * field(even, 1);
      words[5] += odd * field(even, 2);
      words[6] += odd * field(odd, 0);
      words[7] += odd * field(odd, 1);
      words[8] += even;
      words[9] += odd;
      count(SIX.kind(codes[slot]), SIX.total(codes[slot]));
    }
    for (int i = 0; i < 3; i++) {
      spread(words[i], 2 * i, 0, 2);
      spread(words[3 + i], 2 * i, 1, 2);
    }
    spread(words[6], 1, 1, 2);
    spread(words[7], 3, 1, 2);
    spread(words[8], ALONE, 0, 2);
    spread(words[9], ALONE, 1, 2);
  }

  private void count(int kind, long total) {
    byKind[kind] += 1 + total * ((1 << COPIES_SHIFT) + (total << SQUARES_SHIFT));
  }

  private static long field(long word, int index) {
    return (word >>> (index * FIELD)) & FIELD_MASK;
  }

  /** Adds a word's fields to a row, for the types from the first in these steps. */
  private void spread(long word, int row, int first, int step) {
    for (int index = 0; index < 3; index++) {
      products[row][first + index * step] += field(word, index);
    }
  }

  private void moveClasses(CopySums sums, int width) {
    for (int cellClass = 0; cellClass < 1 << width; cellClass++) {
      long word = byKind[2 * cellClass + 1];
      byKind[2 * cellClass + 1] = 0;
      long squares = word >>> SQUARES_SHIFT;
      long copies = (word & ((1L << SQUARES_SHIFT) - 1)) >>> COPIES_SHIFT;
      sums.addToClass(cellClass, word & ((1 << COPIES_SHIFT) - 1), copies, squares);
      squaredTotals += squares;
    }
  }

  /** The loops leave out the last type's square: it is what the other products lack of K^2. */
  private void moveProducts(CopySums sums, int width) {
    long lacking = squaredTotals;
    squaredTotals = 0;
    int last = width - 1;
    for (int type = 0; type < width; type++) {
      sums.addTypeCopies(type, products[ALONE][type]);
      for (int other = type; other < width && type < last; other++) {
        // The loops have filled one of the two places, or both alike.
        long product = Math.max(products[type][other], products[other][type]);
        sums.addProduct(type, other, product);
        lacking -= other == type ? product : 2 * product;
      }
    }
    sums.addProduct(last, last, lacking);
    for (long[] row : products) {
      Arrays.fill(row, 0);
    }
  }
}
