package ecdnasweep.kernel;

import ecdnasweep.random.BinomialTable;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of a batch of attempts, drawn ahead. One 64-bit word picks the slot, decides
 * the event and splits both types; switching takes a third of another. With the slots known, the
 * processor fetches the next cells while it works on this one.
 */
final class Attempts {
  static final int MOST = 1024;

  /** An attempt's level is uniform below this, and is compared with the cell's rates. */
  static final int LEVELS = 1 << 12;

  private static final int BUCKET_MASK = BinomialTable.BUCKETS - 1;
  private static final int PAIR_BITS = 2 * BinomialTable.BITS;

  final int[] slots = new int[MOST];

  /** The level, above a pair of buckets for the split. */
  final int[] draws = new int[MOST];

  /** Pairs of buckets for switching: one for each attempt, then a second if there are two. */
  final int[] switches = new int[2 * MOST + 2];

  static int level(int draw) {
    return draw >>> PAIR_BITS;
  }

  static int yellowBucket(int pair) {
    return pair & BUCKET_MASK;
  }

  static int redBucket(int pair) {
    return (pair >>> BinomialTable.BITS) & BUCKET_MASK;
  }

  /** Slots are exactly uniform, by Lemire's (2019) multiplication with rejection. */
  void draw(UniformRandomProvider random, int count, int slotCount) {
    int i = 0;
    while (i < count) {

      long scaled = 0;
      for (; i < count; i++) {
        long word = random.nextLong();
        scaled = (word >>> 32) * slotCount;
        slots[i] = (int) (scaled >>> 32);
        draws[i] = (int) word;
        if ((scaled & 0xffffffffL) < slotCount) {
          break;
        }
      }
      if (i < count && (scaled & 0xffffffffL) >= (1L << 32) % slotCount) {
        i++;
      }
    }
  }

  void drawSwitches(UniformRandomProvider random, int count) {
    for (int i = 0; i < count; i += 3) {
      long word = random.nextLong();
      switches[i] = (int) word;
      switches[i + 1] = (int) (word >>> PAIR_BITS);
      switches[i + 2] = (int) (word >>> (2 * PAIR_BITS));
    }
  }
}
