package ecdnasweep.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws without replacement from groups of like members, at a cost that follows the groups.
 *
 * <p>Each member is taken by its own coin, at the chance that would give the wanted number. That
 * misses by about its square root, so members are added or put back in the same way, and the last
 * few one by one. No step tells members apart, so every subset of the wanted size is equally
 * likely.
 */
public final class Hypergeometric {
  private long[] ends = new long[16];
  private final long[] pair = new long[2];
  private final long[] pairTaken = new long[2];

  /** How many of the marked ones are among those drawn. */
  public long sample(UniformRandomProvider random, long marked, long others, long drawn) {
    pair[0] = marked;
    pair[1] = others;
    take(random, pair, pairTaken, 2, marked + others, drawn);
    return pairTaken[0];
  }

  /**
   * Takes the wanted number of members out of the first groups of {@code left}, which hold {@code
   * total}, and writes to {@code taken} how many each has given.
   */
  public void take(
      UniformRandomProvider random,
      long[] left,
      long[] taken,
      int groups,
      long total,
      long wanted) {
    Arrays.fill(taken, 0, groups, 0);
    long have = 0;
    while (have != wanted) {
      have +=
          have < wanted
              ? move(random, left, taken, groups, total - have, wanted - have)
              : -move(random, taken, left, groups, have, have - wanted);
    }
  }

  /** Moves about the wanted number, and returns how many. */
  private long move(
      UniformRandomProvider random, long[] from, long[] to, int groups, long total, long wanted) {
    if (wanted <= groups + 2 && 2 * wanted <= total) {
      moveSingly(random, from, to, groups, total, (int) wanted);
      return wanted;
    }
    double chance = (double) wanted / total;
    long moved = 0;
    for (int group = 0; group < groups; group++) {
      if (from[group] > 0) {
        long count = BulkBinomial.sample(random, from[group], chance);
        from[group] -= count;
        to[group] += count;
        moved += count;
      }
    }
    return moved;
  }

  private void moveSingly(
      UniformRandomProvider random, long[] from, long[] to, int groups, long total, int wanted) {
    if (ends.length < groups) {
      ends = new long[groups + groups / 2];
    }
    long end = 0;
    for (int group = 0; group < groups; group++) {
      end += from[group];
      ends[group] = end;
    }
    for (int moved = 0; moved < wanted; ) {
      long rank = below(random, total);
      int group = 0;
      for (int span = groups; span > 1; span -= span >> 1) {
        group += (span >> 1) & (int) ((ends[group + (span >> 1) - 1] - rank - 1) >> 63);
      }
      // The first ranks of a group stand for those of its members that have moved already.
      if (ends[group] - rank <= from[group]) {
        from[group]--;
        to[group]++;
        moved++;
      }
    }
  }

  /** Lemire's (2019) uniform integer, which all but never needs a division. */
  private static long below(UniformRandomProvider random, long bound) {
    while (true) {
      long word = random.nextLong() >>> 1;
      long fraction = (word * bound) & Long.MAX_VALUE;
      if (fraction >= bound || fraction >= (Long.MAX_VALUE - bound + 1) % bound) {
        return Math.multiplyHigh(word, 2 * bound);
      }
    }
  }
}
