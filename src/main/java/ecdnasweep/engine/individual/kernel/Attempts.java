package ecdnasweep.engine.individual.kernel;

import ecdnasweep.random.BinomialTable;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of a batch of attempts, drawn ahead. One 64-bit word picks the slot, decides
 * the event and splits both types; switching takes a third of another. With the slots known, the
 * processor fetches the next cells while it works on this one.
 */
public final class Attempts {
  public static final int MOST = 1024;

  /** An attempt's level is uniform below this, and is compared with the cell's rates. */
  public static final int LEVELS = 1 << 12;

  private static final int BUCKET_MASK = BinomialTable.BUCKETS - 1;
  private static final int PAIR_BITS = 2 * BinomialTable.BITS;

  private static final long SLOT_VALUES = 1L << 31;

  /** Columns exactly 4 KB apart would compete for the same places in the cache. */
  public static final int COLUMN = MOST + 64;

  private static final int DRAWS = COLUMN;
  private static final int SWITCHES = 2 * COLUMN;

  /** Where the spare columns begin. */
  public static final int SPARE = SWITCHES + 2 * COLUMN;

  /** Slots, draws and switches in one array, which spares the hot loops registers. */
  public final int[] numbers;

  /** The length is at least {@link #SPARE}. */
  public Attempts(int length) {
    numbers = new int[length];
  }

  public static int slot(int[] numbers, int attempt) {
    return numbers[attempt];
  }

  /** The level, above a pair of buckets for the split. */
  public static int draw(int[] numbers, int attempt) {
    return numbers[DRAWS + attempt];
  }

  /** A pair of buckets for switching. If attempts need two, the second ones follow the first. */
  public static int switches(int[] numbers, int attempt) {
    return numbers[SWITCHES + attempt];
  }

  public static int level(int draw) {
    return draw >>> PAIR_BITS;
  }

  /** With the further digits, which are drawn only when one of the two thresholds needs them. */
  public static double level(
      int draw, double divides, double happens, UniformRandomProvider random) {
    int whole = level(draw);
    return whole == (int) divides || whole == (int) happens ? whole + random.nextDouble() : whole;
  }

  public static int yellowBucket(int pair) {
    return pair & BUCKET_MASK;
  }

  public static int redBucket(int pair) {
    return (pair >>> BinomialTable.BITS) & BUCKET_MASK;
  }

  /**
   * The chance that an attempt tries a given one of these slots. Each gets the same whole number of
   * random values, and the few that are left over fall on empty slots beyond.
   */
  public static double chanceOfSlot(int slots) {
    long values = SLOT_VALUES / slots;
    return (double) values / SLOT_VALUES;
  }

  /** An array of this length holds every slot that is tried, for this many slots or fewer. */
  public static int reach(int slots) {
    return (int) (slots + slots / (SLOT_VALUES / slots) + 2);
  }

  /**
   * With {@link #slotReciprocal}, it turns 31 random bits into a slot: division by multiplication,
   * exact for so many bits (Granlund and Montgomery 1994).
   */
  public static int slotShift(int slots) {
    return 31 + Long.SIZE - Long.numberOfLeadingZeros(SLOT_VALUES / slots - 1);
  }

  public static long slotReciprocal(int slots) {
    long values = SLOT_VALUES / slots;
    return ((1L << slotShift(slots)) + values - 1) / values;
  }

  public void fill(UniformRandomProvider random, int count, int slots) {
    int shift = slotShift(slots);
    long reciprocal = slotReciprocal(slots);
    for (int i = 0; i < count; i++) {
      long word = random.nextLong();
      numbers[i] = (int) (((word >>> 33) * reciprocal) >>> shift);
      numbers[DRAWS + i] = (int) word;
    }
  }

  public void fillSwitches(UniformRandomProvider random, int count) {
    for (int i = SWITCHES; i < SWITCHES + count; i += 3) {
      long word = random.nextLong();
      numbers[i] = (int) word;
      numbers[i + 1] = (int) (word >>> PAIR_BITS);
      numbers[i + 2] = (int) (word >>> (2 * PAIR_BITS));
    }
  }
}
