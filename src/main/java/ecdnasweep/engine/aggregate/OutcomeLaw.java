package ecdnasweep.engine.aggregate;

import ecdnasweep.random.BulkBinomial;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of a number of copies, arranged to share out many cells at once: a multinomial variate.
 *
 * <p>Outcomes are ranked from the likeliest. While many cells are left, a binomial variate says how
 * many take the next outcome. Each of the last few then draws from the remaining ranks by
 * inversion.
 */
final class OutcomeLaw {
  /**
   * An outcome that expects this many cells costs as much by one binomial variate as cell by cell.
   */
  static final double BULK_MEAN = 10;

  /** Rarer outcomes are beyond a double's reach even among 10^12 cells: 2^-53 times 2^-40. */
  private static final double NEGLIGIBLE = 0x1p-93;

  /** The guide has 2^6 places for each halving of a tail's mass, and the last serves all beyond. */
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

  /** From weights that rise to one peak and fall again. The first is that of {@code lowest}. */
  private OutcomeLaw(int lowest, double[] weights) {
    outcomes = new int[weights.length];
    tails = new double[weights.length + 1];
    chances = new double[weights.length];
    for (int rank = weights.length - 1, low = 0, high = rank; rank >= 0; rank--) {
      int index = weights[low] < weights[high] ? low++ : high--;
      outcomes[rank] = lowest + index;
      tails[rank] = tails[rank + 1] + weights[index];
      chances[rank] = weights[index] / tails[rank];
    }
    for (int rank = weights.length - 1; rank >= 0; rank--) {
      tails[rank] /= tails[0];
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
    if (chance >= 1) {
      return new OutcomeLaw(trials, new double[] {1});
    }
    int mode = Math.min(trials, (int) ((trials + 1) * chance));
    double odds = chance / (1 - chance);
    double[] down = terms(trials, trials - mode, trials, 1 / odds);
    double[] up = terms(trials, mode, trials, odds);
    double[] weights = new double[down.length + up.length - 1];
    Arrays.setAll(
        weights, i -> i < down.length ? down[down.length - 1 - i] : up[i - down.length + 1]);
    return new OutcomeLaw(mode - down.length + 1, weights);
  }

  /** The larger share of a fair split, given that each share has at least {@code least}. */
  static OutcomeLaw largerShare(int trials, int least) {
    int half = (trials + 1) / 2;
    double[] weights = terms(trials, half, trials - least, 1);
    // An even split is the only one that has no mirror image.
    weights[0] /= 2 * half == trials ? 2 : 1;
    return new OutcomeLaw(half, weights);
  }

  /** P(x) / P(mode), from the mode up to at most {@code last}. */
  private static double[] terms(int trials, int mode, int last, double odds) {
    double[] terms = new double[16];
    int count = 0;
    for (double term = 1; term > NEGLIGIBLE && mode + count <= last; count++) {
      if (count == terms.length) {
        terms = Arrays.copyOf(terms, 4 * count);
      }
      terms[count] = term;
      term *= odds * (trials - mode - count) / (mode + count + 1);
    }
    return Arrays.copyOf(terms, count);
  }

  int ranks() {
    return outcomes.length;
  }

  int outcome(int rank) {
    return outcomes[rank];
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
    // One step without a branch, since it could not be predicted.
    rank += (int) ((bits - 1 - Double.doubleToRawLongBits(tails[rank + 1])) >>> 63);
    while (tails[rank + 1] >= mass) {
      rank++;
    }
    return rank;
  }
}
