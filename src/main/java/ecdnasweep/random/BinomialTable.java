package ecdnasweep.random;

import ecdnasweep.model.SplitLaw.Table;
import org.apache.commons.rng.UniformRandomProvider;

/** Binomial variates of one chance, with a row for each number of trials. */
public final class BinomialTable extends LawTable {
  /** Chance 1/2, shared by all threads. Half the trials, rounded down, is its {@link #MIDDLE}. */
  public static final BinomialTable FAIR = new BinomialTable(0.5, true, ROWS);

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

  @Override
  int sampleUndecided(int trials, int bucket, UniformRandomProvider random) {
    return trials >= ROWS || (!centred && trials * chance > LARGEST_ENTRY)
        ? (int) BulkBinomial.sample(random, trials, chance)
        : draw(trials, bucket, random);
  }

  @Override
  int bias(int trials) {
    return centred ? MIDDLE - (trials >> 1) : LEAST;
  }

  @Override
  Table law(int trials) {
    return Table.binomial(trials, chance, 0);
  }
}
