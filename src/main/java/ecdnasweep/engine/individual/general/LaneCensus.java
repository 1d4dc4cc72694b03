package ecdnasweep.engine.individual.general;

import ecdnasweep.model.Limits;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts {@link LaneCells}. Snapshots visit a cell about three times, so a visit must cost far less
 * than a division.
 *
 * <p>One pass counts the cells in bins of one class and one total, and adds up the products of
 * their copy numbers. One copy number times a word of three gives three products at once.
 */
final class LaneCensus {
  private static final long FIELD_MASK = (1L << Lanes.FIELD) - 1;

  private static final int COPY_BITS = 9;

  /** A block with this many copies of a type in any cell is counted one by one. */
  private static final int MANY_COPIES = 1 << COPY_BITS;

  /** In each of three lanes, above the copies, the type's bit of a class. */
  private static final long MARKS =
      (Lanes.one(0) + 2 * Lanes.one(1) + 4 * Lanes.one(2)) << COPY_BITS;

  private static final int BLOCK = 512;
  private static final int MOST_WAITING_STATES = 1 << 16;

  /** For each class: cells, and the sums of K and K^2. */
  private final long[] classSums = new long[3 << Limits.TYPES];

  /** Row i holds the sums of k_i k_j, and the last row those of k_j. */
  private final long[] products = new long[(Limits.TYPES + 1) * Limits.TYPES];

  /** By total, above one bit of the class for each lane. All 0 between calls. */
  private int[] bins = new int[0];

  private int[] usedBins = bins;
  private int used;

  /** For each cell of a block, a word whose fields add up to its bin. */
  private final long[] cellBins = new long[BLOCK];

  /** Like cells that come close enough together are handed on as one group. */
  void byState(LaneCells cells, Population.StateVisitor visitor) {
    int[] state = new int[cells.lanes().types()];
    if (cells.pooled() > 0) {
      visitor.visit(state, cells.pooled());
    }
    int entries = Integer.highestOneBit(Math.min(cells.listed() + 1, MOST_WAITING_STATES));
    long[] waiting = new long[entries];
    int[] counts = new int[entries];
    for (int slot = 0; slot < cells.listed() + entries; slot++) {
      // After the last cell, an empty code drives out what waits in each entry.
      long code = slot < cells.listed() ? cells.codes()[slot] : 0;
      int entry = (code == 0 ? slot : (int) ((code * Lanes.SCATTER) >>> 48)) & (entries - 1);
      if (waiting[entry] != code && counts[entry] > 0) {
        cells.unpack(waiting[entry], state);
        visitor.visit(state, counts[entry]);
        counts[entry] = 0;
      }
      waiting[entry] = code;
      counts[entry]++;
    }
  }

  /** As {@link Population#sum(CopySums, Population.TotalVisitor)}. */
  void take(LaneCells cells, CopySums sums, Population.@Nullable TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    long[] codes = cells.codes();
    int[] state = new int[lanes.types()];
    sums.clear();
    sums.add(state, cells.pooled());
    if (visitor != null && cells.pooled() > 0) {
      visitor.visit(0, 0, cells.pooled());
    }
    for (int from = 0; from < cells.listed(); from += BLOCK) {
      int to = Math.min(from + BLOCK, cells.listed());
      int copyBits = copyBits(lanes, codes, from, to);
      if (copyBits < MANY_COPIES) {
        addBlock(lanes, codes, from, to, copyBits);
        continue;
      }
      for (int slot = from; slot < to; slot++) {
        cells.unpack(codes[slot], state);
        sums.add(state, 1);
        if (visitor != null) {
          visitor.visit(cells.classOf(codes[slot]), cells.total(slot), 1);
        }
      }
    }
    drainBins(lanes.count(), visitor);
    deriveLastSquare(lanes.count());
    moveTo(sums, lanes.types());
  }

  /** All bits that are set in any of these cells' copy numbers. */
  private static int copyBits(Lanes lanes, long[] codes, int from, int to) {
    long seen = 0;
    for (int slot = from; slot < to; slot++) {
      seen |= codes[slot];
    }
    int bits = (seen & Lanes.WIDE) == 0 ? 1 : MANY_COPIES;
    for (int type = 0; type < lanes.types(); type++) {
      bits |= lanes.copies(seen, type);
    }
    return bits;
  }

  private void addBlock(Lanes lanes, long[] codes, int from, int to, int copyBits) {
    int needed = (lanes.types() * copyBits + 1) << lanes.count();
    if (bins.length < needed) {
      bins = Arrays.copyOf(bins, needed);
      usedBins = Arrays.copyOf(usedBins, needed + 1);
    }
    System.arraycopy(codes, from, cellBins, 0, to - from);
    if (lanes.areHalved()) {
      markSix(cellBins, to - from);
    } else {
      markThree(cellBins, to - from);
    }
    // So many products fit a field.
    int run = (int) (FIELD_MASK / ((long) copyBits * copyBits));
    for (int start = from; start < to; start += run) {
      if (lanes.areHalved()) {
        addSixLanes(codes, start, Math.min(start + run, to));
      } else {
        addThreeLanes(codes, start, Math.min(start + run, to));
      }
    }
  }

  // These two must count the bins too: Java 17's compiler crashes on a loop of sums alone.
  private void addThreeLanes(long[] codes, int from, int to) {
    long copies = 0;
    long byFirst = 0;
    long bySecond = 0;
    int listed = used;
    for (int slot = from; slot < to; slot++) {
      long code = codes[slot];
      copies += code;
      byFirst += code * field(code, 0);
      bySecond += code * field(code, 1);
      listed = count(slot, listed);
    }
    used = listed;
    spread(Limits.TYPES, 0, copies);
    spread(0, 0, byFirst);
    spread(1, 0, bySecond);
  }

  private void addSixLanes(long[] codes, int from, int to) {
    long[] words = new long[10];
    int listed = used;
    for (int slot = from; slot < to; slot++) {
      long code = codes[slot];
      long low = Lanes.SIX.fields(code, 0);
      long high = Lanes.SIX.fields(code, 1);
      words[0] += low * field(low, 0);
      words[1] += low * field(low, 1);
      words[2] += low * field(low, 2);
      words[3] += high * field(low, 0);
      words[4] += high * field(low, 1);
      words[5] += high * field(low, 2);
      words[6] += high * field(high, 0);
      words[7] += high * field(high, 1);
      words[8] += low;
      words[9] += high;
      listed = count(slot, listed);
    }
    used = listed;
    for (int type = 0; type < 3; type++) {
      spread(type, 0, words[type]);
      spread(type, 3, words[3 + type]);
    }
    spread(3, 3, words[6]);
    spread(4, 3, words[7]);
    spread(Limits.TYPES, 0, words[8]);
    spread(Limits.TYPES, 3, words[9]);
  }

  // These two vectorise. Any copies carry into their type's mark, which ends up below the total.
  private static void markThree(long[] codes, int count) {
    for (int i = 0; i < count; i++) {
      codes[i] = (codes[i] << 3) + (marks(codes[i]) >>> COPY_BITS);
    }
  }

  private static void markSix(long[] codes, int count) {
    for (int i = 0; i < count; i++) {
      long low = Lanes.SIX.fields(codes[i], 0);
      long high = Lanes.SIX.fields(codes[i], 1);
      codes[i] = ((low + high) << 6) + ((marks(low) + (marks(high) << 3)) >>> COPY_BITS);
    }
  }

  private static long marks(long fields) {
    return (fields + (MARKS - Lanes.EACH_FIELD)) & MARKS;
  }

  /** Lists a cell's bin if it is the first there, without a branch. Returns the number listed. */
  private int count(int slot, int listed) {
    int bin = Lanes.sumOfFields(cellBins[slot & (BLOCK - 1)]);
    usedBins[listed] = bin;
    return listed + ((bins[bin]++ - 1) >>> 31);
  }

  private static long field(long word, int index) {
    return (word >>> (index * Lanes.FIELD)) & FIELD_MASK;
  }

  private void spread(int row, int firstType, long word) {
    for (int index = 0; index < 3; index++) {
      products[row * Limits.TYPES + firstType + index] += field(word, index);
    }
  }

  private void drainBins(int lanes, Population.@Nullable TotalVisitor visitor) {
    for (int i = 0; i < used; i++) {
      int bin = usedBins[i];
      int cellClass = bin & ((1 << lanes) - 1);
      int total = bin >> lanes;
      long cells = bins[bin];
      bins[bin] = 0;
      classSums[3 * cellClass] += cells;
      classSums[3 * cellClass + 1] += cells * total;
      classSums[3 * cellClass + 2] += cells * total * total;
      if (visitor != null) {
        visitor.visit(cellClass, total, cells);
      }
    }
    used = 0;
  }

  /** The loops leave it out, since it is what the other products lack of K^2. */
  private void deriveLastSquare(int lanes) {
    long square = 0;
    for (int cellClass = 0; cellClass < 1 << lanes; cellClass++) {
      square += classSums[3 * cellClass + 2];
    }
    for (int type = 0; type < lanes - 1; type++) {
      for (int other = type; other < lanes; other++) {
        square -= (other == type ? 1 : 2) * products[type * Limits.TYPES + other];
      }
    }
    products[(lanes - 1) * (Limits.TYPES + 1)] = square;
  }

  private void moveTo(CopySums sums, int types) {
    for (int each = 0; each < sums.classes(); each++) {
      sums.setClass(
          each,
          sums.cells(each) + (double) classSums[3 * each],
          sums.copies(each) + (double) classSums[3 * each + 1],
          sums.squares(each) + (double) classSums[3 * each + 2]);
    }
    for (int type = 0; type < types; type++) {
      long copies = products[Limits.TYPES * Limits.TYPES + type];
      sums.setTypeCopies(type, sums.typeCopies(type) + (double) copies);
      for (int other = type; other < types; other++) {
        long product = products[type * Limits.TYPES + other];
        sums.setProduct(type, other, sums.product(type, other) + (double) product);
      }
    }
    Arrays.fill(classSums, 0, 3 * sums.classes(), 0);
    Arrays.fill(products, 0);
  }
}
