package ecdnasweep.engine.individual.cells;

import static ecdnasweep.engine.individual.cells.Lanes.FIELD;

import ecdnasweep.model.Limits;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.population.Population.TotalVisitor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the {@link CopySums} of cells. Snapshots visit a cell about three times, so a visit must
 * cost far less than a division.
 *
 * <p>One pass counts the cells in bins of one class and one total, and adds up the products of
 * their copy numbers. One copy number times a word of three fields gives three products at once.
 */
final class CellCensus {
  private static final long FIELD_MASK = (1L << FIELD) - 1;
  private static final int BLOCK = 512;

  /** A cell with more bits of copies is counted on its own. */
  private static final int COPY_BITS = 9;

  // In each field, above the copies, its type's bit of a class: of types 0 to 2, or 0, 2 and 4.
  private static final long MARKS = (1 + (2L << FIELD) + (4L << (2 * FIELD))) << COPY_BITS;
  private static final long EVEN_MARKS = (1 + (4L << FIELD) + (16L << (2 * FIELD))) << COPY_BITS;

  /** The row of {@link #products} that holds the sums of k_j alone. */
  private static final int ALONE = Limits.TYPES;

  private final SmallCensus small = new SmallCensus();

  /** Row i holds the sums of k_i k_j. */
  private final long[][] products = new long[ALONE + 1][Limits.TYPES];

  /** By total, above one bit of the class for each of 3 or 6 lanes. All 0 between calls. */
  private int[] bins = new int[0];

  private int[] usedBins = bins;
  private int used;

  // For each cell of a block: its code in longs, and a word whose fields add up to its bin.
  private final long[] block = new long[BLOCK];
  private final long[] marked = new long[BLOCK];

  /** Replaces the sums with those of these cells. A visitor is shown the listed ones. */
  void take(Cells cells, CopySums sums, @Nullable TotalVisitor visitor) {
    boolean looksUp = cells.lanes().fitAnInt() && visitor == null;
    sums.clear();
    int lookedUp = 0;
    for (int from = 0; from < cells.listed(); ) {
      int end = Math.min(from + SmallCensus.BLOCK, cells.listed());
      int to = looksUp ? small.add(cells, from, end, sums) : from;
      for (lookedUp += to - from, from = to; from < end; from = to) {
        to = Math.min(from + BLOCK, end);
        addBlock(cells, from, to, sums, visitor);
      }
    }
    small.moveTo(sums, lookedUp + cells.pooled());
    if (used > 0) {
      moveProducts(sums, cells.lanes().width(), moveBins(sums, cells.lanes(), visitor));
    }
  }

  private void addBlock(
      Cells cells, int from, int to, CopySums sums, @Nullable TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    long seen = cells.bitsSeen(from, to);
    long beyond = lanes.beyond(1 << COPY_BITS);
    int count = to - from;
    if ((seen & beyond) != 0) {
      count = siftOutLarge(cells, from, to, sums, visitor);
      seen &= ~beyond;
    } else if (lanes.fitAnInt()) {
      widen(cells.ints(), from, count);
    } else {
      System.arraycopy(cells.longs(), from, block, 0, count);
    }
    int most = 1;
    for (int type = 0; type < lanes.width(); type++) {
      most = Math.max(most, lanes.copies(seen, type));
    }
    int needed = (lanes.width() * most + 1) << classBits(lanes);
    if (bins.length < needed) {
      bins = Arrays.copyOf(bins, needed);
      usedBins = Arrays.copyOf(usedBins, needed + 1);
    }
    if (lanes.width() > 3) {
      markSix(count);
    } else {
      markThree(count);
    }
    // So many products fit a field.
    int run = (int) FIELD_MASK / (most * most);
    for (int start = 0; start < count; start += run) {
      if (lanes.width() > 3) {
        addSixLanes(block, start, Math.min(start + run, count));
      } else {
        addThreeLanes(block, start, Math.min(start + run, count));
      }
    }
  }

  private static int classBits(Lanes lanes) {
    return lanes.width() > 3 ? 6 : 3;
  }

  /** Counts the cells with many copies, and puts the others in the block. Returns their number. */
  private int siftOutLarge(
      Cells cells, int from, int to, CopySums sums, @Nullable TotalVisitor visitor) {
    long beyond = cells.lanes().beyond(1 << COPY_BITS);
    int[] copies = new int[cells.types()];
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      long code = cells.code(slot);
      if ((code & beyond) == 0) {
        block[count++] = cells.lanes().fitAnInt() ? widened((int) code) : code;
      } else {
        sums.add(cells.unpack(code, copies), 1);
        if (visitor != null) {
          visitor.visit(cells.classOf(code), Population.total(copies), 1);
        }
      }
    }
    return count;
  }

  private void widen(int[] codes, int from, int count) {
    for (int i = 0; i < count; i++) {
      block[i] = widened(codes[from + i]);
    }
  }

  /** In the lanes of three types. */
  private static long widened(int code) {
    return (code & 0xffff) + ((long) (code >>> 16) << (1 + FIELD));
  }

  // These two vectorise. Any copies carry into their type's mark, which ends up below the total.
  private void markThree(int count) {
    for (int i = 0; i < count; i++) {
      long copies = block[i] >>> 1;
      marked[i] = (copies << 3) + (marks(copies, MARKS) >>> COPY_BITS);
    }
  }

  private void markSix(int count) {
    for (int i = 0; i < count; i++) {
      long even = Lanes.alternate(block[i], 0);
      long odd = Lanes.alternate(block[i], 1);
      long held = marks(even, EVEN_MARKS) + (marks(odd, EVEN_MARKS) << 1);
      marked[i] = ((even + odd) << 6) + (held >>> COPY_BITS);
    }
  }

  private static long marks(long fields, long marks) {
    return (fields + (marks - Lanes.EACH_FIELD)) & marks;
  }

  // These two must count the bins too: Java 17's compiler crashes on a loop of sums alone.
  private void addThreeLanes(long[] codes, int from, int to) {
    long alone = 0;
    long byFirst = 0;
    long bySecond = 0;
    int listed = used;
    for (int slot = from; slot < to; slot++) {
      long copies = codes[slot] >>> 1;
      alone += copies;
      byFirst += copies * field(copies, 0);
      bySecond += copies * field(copies, 1);
      listed = count(slot, listed);
    }
    used = listed;
    spread(alone, ALONE, 0, 1);
    spread(byFirst, 0, 0, 1);
    spread(bySecond, 1, 0, 1);
  }

  private void addSixLanes(long[] codes, int from, int to) {
    long[] words = new long[10];
    int listed = used;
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
      listed = count(slot, listed);
    }
    used = listed;
    for (int i = 0; i < 3; i++) {
      spread(words[i], 2 * i, 0, 2);
      spread(words[3 + i], 2 * i, 1, 2);
    }
    spread(words[6], 1, 1, 2);
    spread(words[7], 3, 1, 2);
    spread(words[8], ALONE, 0, 2);
    spread(words[9], ALONE, 1, 2);
  }

  /** Lists a cell's bin if it is the first there, without a branch. Returns the number listed. */
  private int count(int slot, int listed) {
    int bin = Lanes.sumOfFields(marked[slot]);
    usedBins[listed] = bin;
    return listed + ((bins[bin]++ - 1) >>> 31);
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

  /** Returns the sum of the cells' squared totals. */
  private long moveBins(CopySums sums, Lanes lanes, @Nullable TotalVisitor visitor) {
    long squaredTotals = 0;
    for (int i = 0; i < used; i++) {
      int bin = usedBins[i];
      int total = bin >> classBits(lanes);
      int cellClass = bin - (total << classBits(lanes));
      long cells = bins[bin];
      bins[bin] = 0;
      sums.addToClass(cellClass, cells, cells * total, cells * total * total);
      squaredTotals += cells * total * total;
      if (visitor != null) {
        visitor.visit(cellClass, total, cells);
      }
    }
    used = 0;
    return squaredTotals;
  }

  /** The loops leave out the last type's square: it is what the other products lack of K^2. */
  private void moveProducts(CopySums sums, int width, long squaredTotals) {
    long lacking = squaredTotals;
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
