package ecdnasweep.engine.aggregate;

import ecdnasweep.model.SplitLaw;
import ecdnasweep.random.BulkBinomial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of a number of copies, arranged to share out many cells at once: a multinomial variate.
 *
 * <p>Outcomes are ranked from the likeliest. While many cells are left, a binomial variate says how
 * many take the next outcome. Each of the last few then draws from the remaining ranks by
 * inversion, with a guide table (Chen and Asau, 1974).
 */
final class OutcomeLaw {
  /**
   * An outcome that expects this many cells costs as much by one binomial variate as cell by cell.
   */
  static final double BULK_MEAN = 10;

  /**
   * The guide has 2^6 places for each halving of a tail's mass, and the last serves all beyond. A
   * double's exponent and first 6 digits are a rough logarithm: place = (bits(1) - bits(mass)) >>
   * 46.
   */
  private static final int GUIDE_SHIFT = 52 - 6;

  private static final int GUIDE_PLACES = 12 << 6;
  private static final long ONE = Double.doubleToLongBits(1);

  private final int[] outcomes;

  /** The chance of this rank or a later one. */
  private final double[] tails;

  /** The chance of this rank, given that it is no earlier one. */
  private final double[] chances;

  /** The first rank that a mass in each place can belong to. */
  private final char[] guide = new char[GUIDE_PLACES];

  private final int lowest;

  /** From the lowest outcome on: the chance of that outcome or a larger one. */
  private final double[] atLeast;

  /** From weights that rise to one peak and fall again. The first is that of {@code lowest}. */
  private OutcomeLaw(int lowest, double[] weights) {
    this.lowest = lowest;
    outcomes = new int[weights.length];
    atLeast = new double[weights.length + 1];
    tails = new double[weights.length + 1];
    chances = new double[weights.length];
    for (int rank = weights.length - 1, low = 0, high = rank; rank >= 0; rank--) {
      int index = weights[low] < weights[high] ? low++ : high--;
      outcomes[rank] = lowest + index;
      tails[rank] = tails[rank + 1] + weights[index];
      chances[rank] = weights[index] / tails[rank];
      atLeast[rank] = atLeast[rank + 1] + weights[rank];
    }
    for (int rank = weights.length - 1; rank >= 0; rank--) {
      tails[rank] /= tails[0];
      atLeast[rank] /= atLeast[0];
    }
    for (int place = 0, rank = 0; place < GUIDE_PLACES; place++) {
      double largest = Double.longBitsToDouble(ONE - ((long) place << GUIDE_SHIFT));
      while (tails[rank + 1] >= largest) {
        rank++;
      }
      guide[place] = (char) rank;
    }
  }

  static OutcomeLaw binomial(int trials, double chance) {
    SplitLaw.Table table = SplitLaw.Table.binomial(trials, chance, 0);
    return new OutcomeLaw(table.first(), table.chances());
  }

  /** Of how many more than her mother's copies the daughter with more gets. */
  static OutcomeLaw surplus(SplitLaw law, int copies) {
    SplitLaw.Table favoured = law.favoured(copies);
    int least = Math.max(0, favoured.first() - copies);
    int most =
        Math.max(favoured.first() + favoured.chances().length - 1, 2 * copies - favoured.first())
            - copies;
    double[] weights = new double[most - least + 1];
    for (int i = 0; i < favoured.chances().length; i++) {
      weights[Math.abs(favoured.first() + i - copies) - least] += favoured.chances()[i];
    }
    return new OutcomeLaw(least, weights);
  }

  /** These counts if they have a place for each rank, and else new ones that do. */
  long[] roomIn(long[] counts) {
    return counts.length < outcomes.length ? new long[2 * outcomes.length] : counts;
  }

  /** No further from the likeliest outcome than its rank. */
  int outcome(int rank) {
    return outcomes[rank];
  }

  /** The chance of this outcome or a larger one, up to one past the largest. */
  double tail(int outcome) {
    return atLeast[outcome - lowest];
  }

  /** The largest outcome whose {@link #tail} is at least this mass, which is above 0. */
  int outcomeWithTail(double mass) {
    int index = 0;
    while (atLeast[index + 1] >= mass) {
      index++;
    }
    return lowest + index;
  }

  int draw(UniformRandomProvider random) {
    return outcomes[drawRank(0, random)];
  }

  /**
   * Shares cells among the ranks. The counts must be 0 on entry, and the caller clears them.
   *
   * @return a rank from which all counts are still 0
   */
  int share(long cells, long[] counts, UniformRandomProvider random) {
    long left = cells;
    int rank = 0;
    for (; left > 0 && left * chances[rank] >= BULK_MEAN; rank++) {
      counts[rank] = BulkBinomial.sample(random, left, chances[rank]);
      left -= counts[rank];
    }
    int last = rank - 1;
    for (int cell = (int) left; cell > 0; cell--) {
      int drawn = drawRank(rank, random);
      counts[drawn]++;
      last = Math.max(last, drawn);
    }
    return last + 1;
  }

  private int drawRank(int from, UniformRandomProvider random) {
    double mass = ((random.nextLong() >>> 11) + 1) * 0x1p-53 * tails[from];
    long bits = Double.doubleToRawLongBits(mass);
    int rank = guide[Math.min((int) ((ONE - bits) >>> GUIDE_SHIFT), GUIDE_PLACES - 1)];
    // if (tails[rank + 1] >= mass) rank++, without a branch: positive doubles sort as their bits.
    rank += (int) ((bits - 1 - Double.doubleToRawLongBits(tails[rank + 1])) >>> 63);
    while (tails[rank + 1] >= mass) {
      rank++;
    }
    return rank;
  }
}
