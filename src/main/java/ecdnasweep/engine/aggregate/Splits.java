package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Streams;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Shares the doubled copies of mothers between their daughters, by each type's rule. */
final class Splits {
  /** Lets floor(0.7 * 10) be 7, as in decimals, however the product was rounded. */
  private static final double NUDGE = 1 + 1e-15;

  // About where a table or a multinomial variate gets faster than counting random bits.
  private static final int MOST_COINS = 512;
  private static final int WORDS_FOR_A_MULTINOMIAL = 220;

  private final OutcomeLaws fair = new OutcomeLaws(trials -> OutcomeLaw.largerShare(trials, 0));
  private final OutcomeLaws neverAll = new OutcomeLaws(trials -> OutcomeLaw.largerShare(trials, 1));
  private final long[][] counts = new long[Limits.TYPES][0];
  private final Segregation[] rules = new Segregation[Limits.TYPES];

  private int[] types = {};
  private double cosegregation;
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();
  private @Nullable FlowObserver observer;

  // The division in hand. The first daughter's copies are filled in type by type.
  private int[] mother = {};
  private int[] first = {};

  /** The first daughter's copies of the type in hand that are not left to chance. */
  private int certain;

  /** The types are those that a cell can hold. */
  void use(Rates rates, int[] possibleTypes) {
    types = possibleTypes;
    cosegregation = rates.cosegregation();
    first = new int[rates.types()];
    for (int type = 0; type < rates.types(); type++) {
      rules[type] = rates.segregation(type);
    }
  }

  /** The same types in another order. With co-segregation they must be in their own. */
  void setOrder(int[] possibleTypes) {
    types = possibleTypes;
  }

  void drawFrom(UniformRandomProvider newRandom, @Nullable FlowObserver newObserver) {
    random = newRandom;
    observer = newObserver;
  }

  /** Splits one mother. Her daughters' copies are written to the two arrays. */
  void splitOne(int[] copies, int[] firstCopies, int[] secondCopies) {
    mother = copies;
    for (int type : types) {
      int loose = looseCopies(type);
      first[type] = certain + drawShare(type, loose);
      firstCopies[type] = first[type];
      secondCopies[type] = 2 * mother[type] - first[type];
    }
  }

  /** Splits mothers of one state, and adds one daughter of each to either table. */
  void split(int[] copies, long mothers, StateTable firsts, StateTable seconds) {
    mother = copies;
    splitFrom(0, mothers, firsts, seconds, firsts == seconds);
  }

  /**
   * Draws the larger share of a type's loose copies, and then which daughter gets it.
   *
   * @param alike whether it is still all the same which daughter is called the first. Then she can
   *     be the one with the larger share.
   */
  private void splitFrom(
      int level, long mothers, StateTable firsts, StateTable seconds, boolean alike) {
    int type = types[level];
    int loose = looseCopies(type);
    int base = certain;
    boolean last = level == types.length - 1;
    if (loose == 0) {
      goOn(level, base, mothers, firsts, seconds, alike);
    } else if (last && rules[type] == Segregation.RANDOM && areFew(mothers, loose)) {
      splitByCoins(level, base, loose, (int) mothers, firsts, seconds);
    } else if (mothers < OutcomeLaws.fewestToShare(loose)) {
      for (int cell = 0; cell < mothers; cell++) {
        goOn(level, base + drawShare(type, loose), 1, firsts, seconds, false);
      }
    } else {
      OutcomeLaw law = (rules[type] == Segregation.RANDOM ? fair : neverAll).of(loose);
      long[] shared = countsFor(level, law);
      int end = law.share(mothers, shared, random);
      if (last && observer == null) {
        addShares(law, shared, end, base, loose, 2 * mother[type], firsts, seconds, alike);
        return;
      }
      for (int rank = 0; rank < end; rank++) {
        long count = shared[rank];
        shared[rank] = 0;
        int larger = law.outcome(rank);
        long mirrored = alike || 2 * larger == loose ? 0 : BulkBinomial.fair(random, count);
        goOn(level, base + larger, count - mirrored, firsts, seconds, alike && 2 * larger == loose);
        goOn(level, base + loose - larger, mirrored, firsts, seconds, false);
      }
    }
  }

  /** A mother takes one random word for every 64 copies, and as long again as two words. */
  private static boolean areFew(long mothers, int loose) {
    return loose < MOST_COINS && mothers * (loose / Long.SIZE + 2) < WORDS_FOR_A_MULTINOMIAL;
  }

  /** Splits the last type mother by mother, with one random bit for each copy. */
  private void splitByCoins(
      int level, int base, int loose, int mothers, StateTable firsts, StateTable seconds) {
    UniformRandomProvider source = random;
    int all = 2 * mother[types[level]];
    boolean observed = observer != null;
    for (int cell = 0; cell < mothers; cell++) {
      int share = base + (int) BulkBinomial.fair(source, loose);
      if (observed) {
        goOn(level, share, 1, firsts, seconds, false);
      } else {
        firsts.add(share, 1);
        seconds.add(all - share, 1);
      }
    }
  }

  private void goOn(
      int level, int share, long mothers, StateTable firsts, StateTable seconds, boolean alike) {
    int type = types[level];
    first[type] = share;
    if (level == types.length - 1) {
      firsts.add(share, mothers);
      seconds.add(2 * mother[type] - share, mothers);
      if (observer != null) {
        observer.divided(first, mothers);
      }
    } else if (mothers > 0) {
      splitFrom(
          level + 1, mothers, firsts.child(share), seconds.child(2 * mother[type] - share), alike);
    }
  }

  private void addShares(
      OutcomeLaw law,
      long[] shared,
      int end,
      int base,
      int loose,
      int all,
      StateTable firsts,
      StateTable seconds,
      boolean alike) {
    int most = Math.max(law.outcome(end - 1), (loose + 1) / 2 + end - 1);
    firsts.cover(base + loose - most, base + most);
    seconds.cover(all - base - most, all - base - loose + most);
    long[] a = firsts.cells();
    long[] b = seconds.cells();
    int toA = base - firsts.lowest();
    int toB = all - base - seconds.lowest();
    UniformRandomProvider source = random;
    for (int rank = 0; rank < end; rank++) {
      long count = shared[rank];
      shared[rank] = 0;
      int larger = law.outcome(rank);
      long mirrored = alike || 2 * larger == loose ? 0 : BulkBinomial.fair(source, count);
      a[toA + larger] += count - mirrored;
      b[toB - larger] += count - mirrored;
      a[toA + loose - larger] += mirrored;
      b[toB - loose + larger] += mirrored;
    }
  }

  /** The copies of a type that are split by chance. Also sets {@link #certain}. */
  private int looseCopies(int type) {
    int own = mother[type];
    certain = 0;
    if (rules[type] == Segregation.EQUAL) {
      certain = own;
      return 0;
    }
    if (cosegregation > 0 && rules[type] == Segregation.RANDOM) {
      for (int leader = 0; leader < type; leader++) {
        if (mother[leader] > 0 && rules[leader] == Segregation.RANDOM) {
          double perCopy = cosegregation * NUDGE * own / mother[leader];
          certain = (int) (first[leader] * perCopy);
          return 2 * own - certain - (int) ((2 * mother[leader] - first[leader]) * perCopy);
        }
      }
    }
    return 2 * own;
  }

  private int drawShare(int type, int loose) {
    while (loose > 0) {
      int share =
          BinomialTable.FAIR.sample(
              loose, (int) random.nextLong() & (BinomialTable.BUCKETS - 1), random);
      if (rules[type] == Segregation.RANDOM || (share > 0 && share < loose)) {
        return share;
      }
    }
    return 0;
  }

  private long[] countsFor(int level, OutcomeLaw law) {
    if (counts[level].length < law.ranks()) {
      counts[level] = new long[2 * law.ranks()];
    }
    return counts[level];
  }
}
