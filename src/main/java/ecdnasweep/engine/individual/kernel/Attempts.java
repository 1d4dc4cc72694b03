package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.random.LawTable.BITS;
import static ecdnasweep.random.LawTable.BUCKETS;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The random numbers of a batch of attempts, drawn ahead in columns of one array, which spares the
 * loops registers. With the slots known, the processor fetches the next cells while it works on
 * this one. A <i>round</i> is one bucket of a table for each type.
 *
 * <pre>
 * column 0     the slot
 * column 1     level (12 bits) | bucket | bucket     the first round, or two of one type
 * 2 to 4       the outcome, if a {@link Lookahead} has worked it out
 * the others   bucket | bucket | bucket              a round takes one or two
 * </pre>
 *
 * <p>Each column comes from RomuDuoJr (Overton, arXiv:2002.11331), seeded anew from the
 * realisation's stream. It runs in two registers, at a third of the cost of a call to that stream,
 * and for at most 2^10 words of the 2^48 that its author allows.
 */
final class Attempts {
  static final int MOST = 1024;

  /** An attempt's level is uniform below this, and is compared with the cell's rates. */
  static final int LEVELS = 1 << 12;

  /** Columns exactly 4 KB apart would compete for the same places in the cache. */
  static final int COLUMN = MOST + 80;

  // The code that an outcome is for, and what its slot and the next new one then hold.
  static final int MOTHERS = 2 * COLUMN;
  static final int FIRSTS = 3 * COLUMN;
  static final int SECONDS = 4 * COLUMN;

  private static final int BUCKET_COLUMN = 5;

  /** Three columns that two rounds of two types leave free. */
  static final int SPARE = (BUCKET_COLUMN + 1) * COLUMN;

  private static final long SLOT_VALUES = 1L << 31;
  private static final long ROMU = 0xD3833E804F4C574BL;

  /** The loops reuse the slots that they have passed for a list of gaps. */
  int[] numbers = new int[SPARE + 3 * COLUMN];

  static int slot(int[] numbers, int attempt) {
    return numbers[attempt];
  }

  static int level(int[] numbers, int attempt) {
    return numbers[COLUMN + attempt] >>> (2 * BITS);
  }

  static int bucket(int[] numbers, int attempt, int width, int round, int type) {
    int place = width == 1 && round == 1 ? 1 : type < 3 ? type : type - 3;
    return (numbers[column(width, round, type) * COLUMN + attempt] >>> (place * BITS))
        & (BUCKETS - 1);
  }

  /** Copies the column of a round of two types. */
  void copyRound(int round, int[] target, int attempts) {
    System.arraycopy(numbers, column(2, round, 0) * COLUMN, target, 0, attempts);
  }

  private static int column(int width, int round, int type) {
    int later = width > 3 ? 2 * round + (type < 3 ? 0 : 1) : round + width - 3;
    return later < 0 ? 1 : BUCKET_COLUMN + later;
  }

  /** The columns that so many rounds take. */
  static int columns(int width, int rounds) {
    return 1 + column(width, rounds - 1, width - 1);
  }

  /**
   * How many random values each of these slots gets. All get the same, and the few that are left
   * over fall on empty slots beyond.
   */
  static int valuesOfSlot(int slots) {
    return Integer.MAX_VALUE / slots;
  }

  static double chanceOfSlot(int valuesOfSlot) {
    return valuesOfSlot * (1.0 / SLOT_VALUES);
  }

  /** An array of this length holds every slot that is tried. */
  static int reach(int valuesOfSlot) {
    return Integer.MAX_VALUE / valuesOfSlot + 2;
  }

  /**
   * With {@link #slotReciprocal}, it gives the slot of 31 random bits: division by multiplication,
   * which is exact for so many bits (Granlund and Montgomery, 1994).
   *
   * <pre>
   * bits / valuesOfSlot = (bits * reciprocal) >>> shift
   * </pre>
   */
  static int slotShift(int valuesOfSlot) {
    return 31 + Integer.SIZE - Integer.numberOfLeadingZeros(valuesOfSlot - 1);
  }

  static long slotReciprocal(int valuesOfSlot) {
    return ((1L << slotShift(valuesOfSlot)) + valuesOfSlot - 1) / valuesOfSlot;
  }

  /**
   * Given the codes of the cells, it also notes each attempt's mother, which is nearly free in
   * cache.
   */
  void fill(
      UniformRandomProvider random,
      int attempts,
      int valuesOfSlot,
      int columns,
      int @Nullable [] codes) {
    if (numbers.length < columns * COLUMN) {
      numbers = new int[columns * COLUMN];
    }
    long reciprocal = slotReciprocal(valuesOfSlot);
    int shift = slotShift(valuesOfSlot);
    if (codes == null) {
      fillSlots(numbers, attempts, reciprocal, shift, random.nextLong(), random.nextLong());
    } else {
      fillMothers(
          numbers, codes, attempts, reciprocal, shift, random.nextLong(), random.nextLong());
    }
    for (int from = BUCKET_COLUMN * COLUMN; from < columns * COLUMN; from += COLUMN) {
      fillBuckets(numbers, from, from + attempts, random.nextLong(), random.nextLong());
    }
  }

  // Each of these three holds the generator's step, since a call could not return its state.
  private static void fillSlots(
      int[] numbers, int count, long reciprocal, int shift, long x, long y) {
    for (int i = 0; i < count; i++) {
      long word = x;
      x = ROMU * y;
      y = Long.rotateLeft(y - word, 27);
      numbers[COLUMN + i] = (int) word;
      numbers[i] = (int) (((word >>> 33) * reciprocal) >>> shift);
    }
  }

  private static void fillMothers(
      int[] numbers, int[] codes, int count, long reciprocal, int shift, long x, long y) {
    for (int i = 0; i < count; i++) {
      long word = x;
      x = ROMU * y;
      y = Long.rotateLeft(y - word, 27);
      int slot = (int) (((word >>> 33) * reciprocal) >>> shift);
      numbers[COLUMN + i] = (int) word;
      numbers[i] = slot;
      numbers[MOTHERS + i] = codes[slot];
    }
  }

  private static void fillBuckets(int[] numbers, int from, int to, long x, long y) {
    for (int i = from; i < to; i += 2) {
      long word = x;
      x = ROMU * y;
      y = Long.rotateLeft(y - word, 27);
      numbers[i] = (int) word;
      numbers[i + 1] = (int) (word >>> Integer.SIZE);
    }
  }
}
