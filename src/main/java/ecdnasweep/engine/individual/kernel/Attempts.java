package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.random.LawTable.BITS;
import static ecdnasweep.random.LawTable.BUCKETS;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of a batch of attempts, drawn ahead in columns of one array, which spares the
 * loops registers. With the slots known, the processor fetches the next cells while it works on
 * this one. A <i>round</i> is one bucket of a table for each type.
 *
 * <pre>
 * column 0     the slot
 * column 1     level (12 bits) | bucket | bucket     the first round, or two of one type
 * the others   bucket | bucket | bucket              a round takes one or two
 * </pre>
 *
 * <p>They come from RomuTrio (Overton, arXiv:2002.11331), seeded from the realisation's stream. It
 * runs in registers here, at half the cost of a call to that stream.
 */
final class Attempts {
  static final int MOST = 1024;

  /** An attempt's level is uniform below this, and is compared with the cell's rates. */
  static final int LEVELS = 1 << 12;

  /** Columns exactly 4 KB apart would compete for the same places in the cache. */
  private static final int COLUMN = MOST + 80;

  private static final long SLOT_VALUES = 1L << 31;
  private static final long ROMU = 0xD3833E804F4C574BL;

  /** The loops reuse the slots that they have passed for a list of gaps. */
  int[] numbers = new int[2 * COLUMN];

  private long x;
  private long y;
  private long z;

  void seed(UniformRandomProvider random) {
    x = random.nextLong();
    y = random.nextLong();
    z = random.nextLong();
  }

  static int slot(int[] numbers, int attempt) {
    return numbers[attempt];
  }

  static int level(int[] numbers, int attempt) {
    return numbers[COLUMN + attempt] >>> (2 * BITS);
  }

  static int bucket(int[] numbers, int attempt, int width, int round, int type) {
    int place = round < 2 / width ? round * width + type : type % 3;
    return (numbers[column(width, round, type) * COLUMN + attempt] >>> (place * BITS))
        & (BUCKETS - 1);
  }

  private static int column(int width, int round, int type) {
    return round < 2 / width ? 1 : 2 + (round - 2 / width) * ((width + 2) / 3) + type / 3;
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

  void fill(int attempts, int valuesOfSlot, int columns) {
    if (numbers.length < columns * COLUMN) {
      numbers = new int[columns * COLUMN];
    }
    fillSlots(numbers, attempts, slotReciprocal(valuesOfSlot), slotShift(valuesOfSlot));
    for (int column = 2; column < columns; column++) {
      fillBuckets(numbers, column * COLUMN, column * COLUMN + attempts);
    }
  }

  // Each of these two holds the generator's step, which a call could not keep in registers.
  private void fillSlots(int[] numbers, int attempts, long reciprocal, int shift) {
    long x = this.x;
    long y = this.y;
    long z = this.z;
    for (int i = 0; i < attempts; i++) {
      long word = x;
      x = ROMU * z;
      z = Long.rotateLeft(z - y, 44);
      y = Long.rotateLeft(y - word, 12);
      numbers[COLUMN + i] = (int) word;
      numbers[i] = (int) (((word >>> 33) * reciprocal) >>> shift);
    }
    keep(x, y, z);
  }

  private void fillBuckets(int[] numbers, int from, int to) {
    long x = this.x;
    long y = this.y;
    long z = this.z;
    for (int i = from; i < to; i += 2) {
      long word = x;
      x = ROMU * z;
      z = Long.rotateLeft(z - y, 44);
      y = Long.rotateLeft(y - word, 12);
      numbers[i] = (int) word;
      numbers[i + 1] = (int) (word >>> Integer.SIZE);
    }
    keep(x, y, z);
  }

  private void keep(long newX, long newY, long newZ) {
    x = newX;
    y = newY;
    z = newZ;
  }
}
