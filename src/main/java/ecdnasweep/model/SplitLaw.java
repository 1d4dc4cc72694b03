package ecdnasweep.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The law of the first daughter's share of one type's 2k copies, where the mother had k. It is
 * symmetric about k. Types that are split together take the same quantile of their laws.
 *
 * @param split the chance, at least 1/2, that a copy goes to the daughter that a fair coin favours
 */
public record SplitLaw(Segregation segregation, double split) implements Serializable {
  /** A share this much less likely than the likeliest is beyond what a double can draw. */
  private static final double NEGLIGIBLE = 0x1p-70;

  /** No tail is wider than this many standard deviations, plus as many copies squared. */
  private static final int REACH = 10;

  public SplitLaw {
    split = segregation == Segregation.EQUAL ? 0.5 : Math.max(split, 1 - split);
  }

  /** The chance of each share from {@code first} on. They sum to 1. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Table(int first, double[] chances) {
    /** The binomial law, given that successes and failures each number {@code least} or more. */
    public static Table binomial(int trials, double chance, int least) {
      int mode = (int) Math.max(least, Math.min(trials - least, Math.floor((trials + 1) * chance)));
      int reach = (int) (REACH * Math.sqrt(trials * chance * (1 - chance))) + REACH * REACH;
      int offset = Math.max(least, mode - reach);
      double[] weights = new double[Math.min(trials - least, mode + reach) - offset + 1];
      double odds = chance / (1 - chance);
      int low = mode - offset;
      int high = low;
      weights[low] = 1;
      // Each chance follows from its neighbour's: P(x + 1) / P(x) = odds (n - x) / (x + 1).
      // The brackets keep the slow division off the chain of products.
      for (int x = mode; high < weights.length - 1 && weights[high] > NEGLIGIBLE; x++, high++) {
        weights[high + 1] = weights[high] * (odds * (trials - x) / (x + 1));
      }
      for (int x = mode; low > 0 && weights[low] > NEGLIGIBLE; x--, low--) {
        weights[low - 1] = weights[low] * (x / (odds * (trials - x + 1)));
      }
      double[] chances = Arrays.copyOfRange(weights, low, high + 1);
      double sum = 0;
      for (double weight : chances) {
        sum += weight;
      }
      double scale = 1 / sum;
      for (int i = 0; i < chances.length; i++) {
        chances[i] *= scale;
      }
      return new Table(offset + low, chances);
    }

    public double chance(int share) {
      return share < first || share - first >= chances.length ? 0 : chances[share - first];
    }

    /** The least share that, with all smaller ones, has a chance above {@code uniform}. */
    public int quantile(double uniform) {
      int index = 0;
      for (double sum = chances[0]; sum <= uniform && index < chances.length - 1; ) {
        sum += chances[++index];
      }
      return first + index;
    }
  }

  /** Whether each copy is placed by a fair coin of its own. */
  public boolean isFair() {
    return segregation == Segregation.RANDOM && split == 0.5;
  }

  /** The even mixture of the favoured daughter's law and its mirror image. */
  public Table table(int copies) {
    Table favoured = favoured(copies);
    int last =
        Math.max(favoured.first() + favoured.chances().length - 1, 2 * copies - favoured.first());
    int first = 2 * copies - last;
    double[] chances = new double[last - first + 1];
    Arrays.setAll(chances, i -> (favoured.chance(first + i) + favoured.chance(last - i)) / 2);
    return new Table(first, chances);
  }

  /** The favoured daughter's share: binomial, and without its ends for {@code never_all}. */
  public Table favoured(int copies) {
    if (segregation == Segregation.EQUAL || copies == 0) {
      return new Table(copies, new double[] {1});
    }
    return Table.binomial(2 * copies, split, segregation == Segregation.NEVER_ALL ? 1 : 0);
  }
}
