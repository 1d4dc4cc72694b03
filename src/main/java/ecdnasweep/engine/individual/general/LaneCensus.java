package ecdnasweep.engine.individual.general;

import ecdnasweep.model.Limits;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.Arrays;

/**
 * Counts {@link LaneCells}. Snapshots visit a cell about three times, so a visit must cost far less
 * than a division.
 */
final class LaneCensus {
  private static final int CLASSES = 1 << Limits.TYPES;
  private static final long FIELD_MASK = (1L << Lanes.FIELD) - 1;

  /** Cells with this many copies of a type are counted one by one. */
  private static final int MANY_COPIES = 512;

  /** So few cells that a class's word holds their number, and the sums of K and K^2. */
  private static final int BLOCK = 512;

  private static final int TOTALS_SHIFT = 10;
  private static final int SQUARES_SHIFT = 31;

  /** Cells with fewer copies in all have a bin. */
  private static final int BINNED_TOTALS = 500;

  private static final int MOST_WAITING_STATES = 1 << 16;

  private final long[] classWords = new long[CLASSES];

  private final long[] classSums = new long[3 * CLASSES];

  /** Row i holds the sums of k_i k_j, and the last row those of k_j. */
  private final long[] products = new long[(Limits.TYPES + 1) * Limits.TYPES];

  /** By class and total. All 0 between calls. */
  private int[] bins = new int[0];

  private int[] usedBins = bins;
  private int used;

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

  void byTotal(LaneCells cells, Population.TotalVisitor visitor) {
    Lanes lanes = cells.lanes();
    if (bins.length == 0) {
      bins = new int[BINNED_TOTALS * CLASSES];
      usedBins = new int[bins.length + 1];
    }
    if (cells.pooled() > 0) {
      visitor.visit(0, 0, cells.pooled());
    }
    long[] codes = cells.codes();
    used = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      slot =
          lanes.areHalved()
              ? binSix(codes, slot, cells.listed())
              : binThree(codes, slot, cells.listed());
      if (slot < cells.listed()) {
        visitor.visit(cells.classOf(codes[slot]), cells.total(slot), 1);
      }
    }
    for (int i = 0; i < used; i++) {
      int bin = usedBins[i];
      int count = bins[bin];
      bins[bin] = 0;
      visitor.visit(bin / BINNED_TOTALS, bin % BINNED_TOTALS, count);
    }
  }

  // These two give the compiler constant lanes.
  private int binThree(long[] codes, int from, int end) {
    return bin(Lanes.THREE, codes, from, end);
  }

  private int binSix(long[] codes, int from, int end) {
    return bin(Lanes.SIX, codes, from, end);
  }

  /** Returns the first slot whose cell has no bin, or the end. */
  private int bin(Lanes lanes, long[] codes, int from, int end) {
    int[] counts = bins;
    int[] list = usedBins;
    int listed = used;
    int slot = from;
    for (; slot < end; slot++) {
      long code = codes[slot];
      int total = lanes.total(code);
      if ((code & Lanes.WIDE) != 0 || total >= BINNED_TOTALS) {
        break;
      }
      int bin = lanes.classOf(code) * BINNED_TOTALS + total;
      list[listed] = bin;
      listed += (counts[bin]++ - 1) >>> 31;
    }
    used = listed;
    return slot;
  }

  void sum(LaneCells cells, CopySums sums) {
    Lanes lanes = cells.lanes();
    long[] codes = cells.codes();
    int[] state = new int[lanes.types()];
    sums.clear();
    sums.add(state, cells.pooled());
    for (int from = 0; from < cells.listed(); from += BLOCK) {
      int to = Math.min(from + BLOCK, cells.listed());
      int copyBits = copyBits(lanes, codes, from, to);
      if (copyBits < MANY_COPIES) {
        addBlock(lanes, codes, from, to, copyBits);
      } else {
        for (int slot = from; slot < to; slot++) {
          cells.unpack(codes[slot], state);
          sums.add(state, 1);
        }
      }
    }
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
    // So many products fit a field.
    int run = (int) (FIELD_MASK / ((long) copyBits * copyBits));
    for (int start = from; start < to; start += run) {
      if (lanes.areHalved()) {
        addSixLanes(codes, start, Math.min(start + run, to));
      } else {
        addThreeLanes(codes, start, Math.min(start + run, to));
      }
    }
    for (int cellClass = 0; cellClass < 1 << lanes.types(); cellClass++) {
      long word = classWords[cellClass];
      classWords[cellClass] = 0;
      classSums[3 * cellClass] += word & ((1 << TOTALS_SHIFT) - 1);
      classSums[3 * cellClass + 1] += (word & ((1L << SQUARES_SHIFT) - 1)) >>> TOTALS_SHIFT;
      classSums[3 * cellClass + 2] += word >>> SQUARES_SHIFT;
    }
  }

  /** One copy number times a word of three gives three products at once. */
  private void addThreeLanes(long[] codes, int from, int to) {
    long copies = 0;
    long byFirst = 0;
    long bySecond = 0;
    long byThird = 0;
    for (int slot = from; slot < to; slot++) {
      long fields = Lanes.THREE.fields(codes[slot], 0);
      copies += fields;
      byFirst += fields * field(fields, 0);
      bySecond += fields * field(fields, 1);
      byThird += fields * field(fields, 2);
      addToClass(Lanes.THREE, fields);
    }
    spread(Limits.TYPES, 0, copies);
    spread(0, 0, byFirst);
    spread(1, 0, bySecond);
    spread(2, 0, byThird);
  }

  /** The words are added up in an array, since a processor has too few registers for them. */
  private void addSixLanes(long[] codes, int from, int to) {
    long[] words = new long[11];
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
      words[8] += high * field(high, 2);
      words[9] += low;
      words[10] += high;
      addToClass(Lanes.SIX, code);
    }
    for (int type = 0; type < 3; type++) {
      spread(type, 0, words[type]);
      spread(type, 3, words[3 + type]);
      spread(3 + type, 3, words[6 + type]);
    }
    spread(Limits.TYPES, 0, words[9]);
    spread(Limits.TYPES, 3, words[10]);
  }

  private void addToClass(Lanes lanes, long code) {
    long total = lanes.total(code);
    classWords[lanes.classOf(code)] += 1 + total * ((total << SQUARES_SHIFT) + (1 << TOTALS_SHIFT));
  }

  private static long field(long word, int index) {
    return (word >>> (index * Lanes.FIELD)) & FIELD_MASK;
  }

  private void spread(int row, int firstType, long word) {
    for (int index = 0; index < 3; index++) {
      products[row * Limits.TYPES + firstType + index] += field(word, index);
    }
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
