package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.SplitLaw;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.BulkBinomial;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Shares the doubled copies of mothers between their daughters, by each type's {@link SplitLaw}.
 *
 * <p>Every such law is symmetric. So a split is a <i>surplus</i>, by which one daughter has more
 * than her mother had, and a fair coin for which daughter that is. Types in the hub have one coin,
 * and the same quantile of their surpluses.
 */
public final class Splits {
  // Measured: about where a multinomial variate gets faster than splitting mother by mother.
  private static final int MOST_COINS = 512;
  private static final int WORDS_FOR_A_MULTINOMIAL = 220;
  private static final int MANY_MOTHERS = 12;

  /** Fewer mothers do not repay making room for every share. */
  private static final int FEWEST_TO_COVER = 4;

  // By type.
  private final @Nullable SplitLaw[] laws = new SplitLaw[Limits.TYPES];
  private final OutcomeLaws[] surpluses = new OutcomeLaws[Limits.TYPES];
  private final boolean[] fair = new boolean[Limits.TYPES];
  private final double[] hubs = new double[Limits.TYPES];

  private final UniformRandomProvider random;
  private final long[][] counts = new long[Limits.TYPES + 1][0];
  private int[] types = {};
  private boolean hasHub;

  /** Of the division in hand. */
  private int[] mother = {};

  /** A bit for each type in its hub, and 1 or -1 for whether the first daughter gains by that. */
  private int hub;

  private int hubSide;

  /** The hub's uniform number is drawn only as far as needed. So far it lies between these. */
  private double hubLow;

  private double hubHigh;

  public Splits(UniformRandomProvider random) {
    this.random = random;
  }

  /** The types are those that a cell can hold. */
  public void use(Rates rates, int[] possibleTypes) {
    types = possibleTypes;
    int joining = 0;
    for (int type : types) {
      SplitLaw law = rates.splitLaw(type);
      if (!law.equals(laws[type])) {
        laws[type] = law;
        surpluses[type] =
            type != types[0] && law.equals(laws[types[0]])
                ? surpluses[types[0]]
                : new OutcomeLaws(copies -> OutcomeLaw.surplus(law, copies));
      }
      fair[type] = law.isFair();
      hubs[type] = rates.hub(type);
      joining += hubs[type] > 0 ? 1 : 0;
    }
    hasHub = joining > 1;
  }

  /** The same types in another order, which changes no law. */
  void setOrder(int[] possibleTypes) {
    types = possibleTypes;
  }

  /** Splits one mother. Her daughters' copies are written to the two arrays. */
  public void splitOne(int[] copies, int[] firstCopies, int[] secondCopies) {
    double uniform = hasHub ? 1 - random.nextDouble() : 0;
    int side = hasHub && random.nextBoolean() ? 1 : -1;
    for (int type : types) {
      int own = copies[type];
      int surplus =
          hasHub && random.nextDouble() < hubs[type]
              ? side * surpluses[type].of(own).outcomeWithTail(uniform)
              : drawSurplus(type, own);
      firstCopies[type] = own + surplus;
      secondCopies[type] = own - surplus;
    }
  }

  /** Splits mothers of one state, and adds one daughter of each to either table. */
  void split(int[] copies, long mothers, StateTable firsts, StateTable seconds) {
    mother = copies;
    long apart = hasHub ? splitInHubs(0, 0, mothers, firsts, seconds) : mothers;
    hub = 0;
    if (apart > 0) {
      splitFrom(0, apart, firsts, seconds, firsts == seconds);
    }
  }

  /**
   * Draws which types join the hub, and splits the mothers in whom two or more do. Returns how many
   * others there are: a type that is alone in the hub is split as if it were not.
   */
  private long splitInHubs(
      int level, int joined, long mothers, StateTable firsts, StateTable seconds) {
    if (mothers == 0 || Integer.bitCount(joined) + types.length - level < 2) {
      return mothers;
    }
    if (level < types.length) {
      int type = types[level];
      long joining = mother[type] == 0 ? 0 : BulkBinomial.sample(random, mothers, hubs[type]);
      return splitInHubs(level + 1, joined | 1 << type, joining, firsts, seconds)
          + splitInHubs(level + 1, joined, mothers - joining, firsts, seconds);
    }
    hub = joined;
    long gaining = firsts == seconds ? mothers : BulkBinomial.fair(random, mothers);
    for (hubSide = 1; hubSide >= -1; hubSide -= 2) {
      hubLow = 0;
      hubHigh = 1;
      splitFrom(0, hubSide > 0 ? gaining : mothers - gaining, firsts, seconds, false);
    }
    return 0;
  }

  /**
   * Draws a type's surplus, and then which daughter gets it.
   *
   * @param alike whether it is still all the same which daughter is called the first. Then she can
   *     be the one with the surplus.
   */
  private void splitFrom(
      int level, long mothers, StateTable firsts, StateTable seconds, boolean alike) {
    int type = types[level];
    int own = mother[type];
    boolean last = level == types.length - 1;
    if (own == 0) {
      goOn(level, 0, mothers, firsts, seconds, alike);
    } else if ((hub >> type & 1) != 0) {
      OutcomeLaw law = surpluses[type].of(own);
      splitByHub(level, law, law.outcomeWithTail(hubHigh), mothers, firsts, seconds);
    } else if (last && fair[type] && areFew(mothers, 2 * own)) {
      splitByCoins(2 * own, (int) mothers, firsts, seconds);
    } else if (mothers < OutcomeLaws.fewestToShare(own) || (fair[type] && mothers < MANY_MOTHERS)) {
      for (int cell = 0; cell < mothers; cell++) {
        goOn(level, drawSurplus(type, own), 1, firsts, seconds, false);
      }
    } else {
      OutcomeLaw law = surpluses[type].of(own);
      long[] shared = countsFor(level, law);
      int end = law.share(mothers, shared, random);
      if (last) {
        addShares(law, shared, end, own, firsts, seconds, alike);
        return;
      }
      boolean nextIsLast = level == types.length - 2 && hub == 0;
      for (int rank = 0; rank < end; rank++) {
        long count = shared[rank];
        shared[rank] = 0;
        int surplus = law.outcome(rank);
        if (alike || surplus == 0) {
          goOn(level, surplus, count, firsts, seconds, alike && surplus == 0);
        } else if (nextIsLast
            && count >= MANY_MOTHERS
            && !areFew(count, 2 * mother[types[level + 1]])) {
          splitBothWays(type, surplus, count, firsts, seconds);
        } else {
          long mirrored = BulkBinomial.fair(random, count);
          goOn(level, surplus, count - mirrored, firsts, seconds, false);
          goOn(level, -surplus, mirrored, firsts, seconds, false);
        }
      }
    }
  }

  /**
   * The hub's uniform number gives the largest surplus whose tail reaches it. Each surplus in turn,
   * from the least that it can give, takes the mothers whose number lies above the next tail.
   */
  private void splitByHub(
      int level, OutcomeLaw law, int least, long mothers, StateTable firsts, StateTable seconds) {
    double low = hubLow;
    double high = hubHigh;
    double top = high;
    long left = mothers;
    for (int surplus = least; left > 0; surplus++) {
      double bottom = Math.max(low, law.tail(surplus + 1));
      long count = left - BulkBinomial.sample(random, left, (bottom - low) / (top - low));
      hubLow = bottom;
      hubHigh = top;
      goOn(level, hubSide * surplus, count, firsts, seconds, false);
      left -= count;
      top = bottom;
    }
    hubLow = low;
    hubHigh = high;
  }

  /** A mother takes one random word for every 64 copies, and as long again as two words. */
  private static boolean areFew(long mothers, int copies) {
    return copies < MOST_COINS && mothers * (copies / Long.SIZE + 2) < WORDS_FOR_A_MULTINOMIAL;
  }

  /** Splits the last type mother by mother, with one random bit for each copy. */
  private void splitByCoins(int copies, int mothers, StateTable firsts, StateTable seconds) {
    if (mothers < FEWEST_TO_COVER) {
      for (int cell = 0; cell < mothers; cell++) {
        int share = heads(copies);
        firsts.add(share, 1);
        seconds.add(copies - share, 1);
      }
      return;
    }
    firsts.cover(0, copies);
    seconds.cover(0, copies);
    long[] a = firsts.cells();
    long[] b = seconds.cells();
    for (int cell = 0; cell < mothers; cell++) {
      int share = heads(copies);
      a[share]++;
      b[copies - share]++;
    }
  }

  /** As {@link BulkBinomial#fair}, which measured slower in those loops. */
  private int heads(int coins) {
    int heads = Long.bitCount(random.nextLong() & ((1L << coins) - 1));
    for (int words = coins / Long.SIZE; words > 0; words--) {
      heads += Long.bitCount(random.nextLong());
    }
    return heads;
  }

  /** The surplus is the first daughter's, and negative if her sister has it. */
  private void goOn(
      int level, int surplus, long mothers, StateTable firsts, StateTable seconds, boolean alike) {
    int type = types[level];
    int share = mother[type] + surplus;
    if (mothers > 0 && level == types.length - 1) {
      firsts.add(share, mothers);
      seconds.add(mother[type] - surplus, mothers);
    } else if (mothers > 0) {
      splitFrom(
          level + 1, mothers, firsts.child(share), seconds.child(mother[type] - surplus), alike);
    }
  }

  /** Splits the last type with one multinomial variate for both sides of the type before it. */
  private void splitBothWays(
      int before, int surplus, long mothers, StateTable firsts, StateTable seconds) {
    int own = mother[types[types.length - 1]];
    OutcomeLaw law = surpluses[types[types.length - 1]].of(own);
    long[] shared = countsFor(types.length - 1, law);
    long[] mirrored = countsFor(types.length, law);
    int end = law.share(mothers, shared, random);
    for (int rank = 0; rank < end; rank++) {
      mirrored[rank] = BulkBinomial.fair(random, shared[rank]);
      shared[rank] -= mirrored[rank];
    }
    for (int side = 1; side >= -1; side -= 2) {
      StateTable daughters = firsts.child(mother[before] + side * surplus);
      StateTable sisters = seconds.child(mother[before] - side * surplus);
      addShares(law, side > 0 ? shared : mirrored, end, own, daughters, sisters, false);
    }
  }

  /** {@link #goOn} for every surplus of the last type, straight into the tables' arrays. */
  private void addShares(
      OutcomeLaw law,
      long[] shared,
      int end,
      int own,
      StateTable firsts,
      StateTable seconds,
      boolean alike) {
    int most = Math.min(own, law.outcome(0) + end - 1);
    firsts.cover(own - most, own + most);
    seconds.cover(own - most, own + most);
    long[] a = firsts.cells();
    long[] b = seconds.cells();
    int toA = own - firsts.lowest();
    int toB = own - seconds.lowest();
    for (int rank = 0; rank < end; rank++) {
      long count = shared[rank];
      shared[rank] = 0;
      int surplus = law.outcome(rank);
      long mirrored = alike || surplus == 0 ? 0 : BulkBinomial.fair(random, count);
      a[toA + surplus] += count - mirrored;
      b[toB - surplus] += count - mirrored;
      a[toA - surplus] += mirrored;
      b[toB + surplus] += mirrored;
    }
  }

  /** Of one mother's first daughter. */
  private int drawSurplus(int type, int own) {
    if (own == 0) {
      return 0;
    }
    int bits = (int) random.nextLong();
    return fair[type]
        ? BinomialTable.FAIR.sample(2 * own, bits & (BinomialTable.BUCKETS - 1), random) - own
        : surpluses[type].of(own).draw(random) * (bits < 0 ? -1 : 1);
  }

  private long[] countsFor(int level, OutcomeLaw law) {
    counts[level] = law.roomIn(counts[level]);
    return counts[level];
  }
}
