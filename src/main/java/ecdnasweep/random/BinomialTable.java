package ecdnasweep.random;

import org.apache.commons.rng.UniformRandomProvider;

/** Binomial variates of one chance, with a row for each number of trials. */
public final class BinomialTable extends LawTable {
  /** Chance 1/2, shared by all threads. Half the trials, rounded down, is its {@link #MIDDLE}. */
  public static final BinomialTable FAIR = new BinomialTable(0.5, true, ROWS);

  /** Terms this far below the largest one add up to less than a double can hold beside it. */
  private static final double NEGLIGIBLE = 0x1p-64;

  private final boolean centred;
  private double chance;

  /** Of chance 0, which is its {@link #LEAST} value. */
  public BinomialTable() {
    this(0, false, 1);
  }

  private BinomialTable(double chance, boolean centred, int rows) {
    super(rows, false);
    this.chance = chance;
    this.centred = centred;
  }

  /** Makes this the table of another chance. */
  public void setChance(double newChance) {
    if (newChance != chance) {
      chance = newChance;
      clear();
    }
  }

  /** The variate for a uniformly random bucket. */
  public int sample(int trials, int bucket, UniformRandomProvider random) {
    return trials >= ROWS || (!centred && trials * chance > LARGEST_ENTRY)
        ? (int) BulkBinomial.sample(random, trials, chance)
        : draw(trials, bucket, random);
  }

  @Override
  int bias(int trials) {
    return centred ? MIDDLE - (trials >> 1) : LEAST;
  }

  @Override
  Law law(int trials) {
    int mode = Math.min(trials, (int) ((trials + 1) * chance));
    int low = mode;
    double lowest = 1;
    while (low > 0 && chance < 1 && lowest > NEGLIGIBLE) {
      lowest /= nextOverThis(trials, --low);
    }
    int high = mode;
    for (double term = 1; high < trials && term > NEGLIGIBLE; high++) {
      term *= nextOverThis(trials, high);
    }
    double[] weights = new double[high - low + 1];
    weights[0] = lowest;
    for (int i = 1; i < weights.length; i++) {
      weights[i] = weights[i - 1] * nextOverThis(trials, low + i - 1);
    }
    return new Law(low, weights);
  }

  /** P(value + 1) / P(value). */
  private double nextOverThis(int trials, int value) {
    return (trials - value) * chance / ((value + 1) * (1 - chance));
  }
}
