package ecdnasweep.random;

import ecdnasweep.model.Segregation;
import ecdnasweep.model.SplitLaw;
import ecdnasweep.model.SplitLaw.Table;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A daughter's share of the doubled copies by a {@link SplitLaw}, with a row for each mother. */
public final class SplitTable extends LawTable {
  /** Which daughter's share it gives. */
  public enum Share {
    /** The first daughter's. The mother's copies are its {@link #MIDDLE}. */
    FIRST,
    /** The same, and it rises with the bucket. */
    QUANTILE,
    /**
     * The larger one, which has half as many values. The mother's copies are its {@link #LEAST}.
     */
    LARGER
  }

  private static final SplitLaw FAIR = new SplitLaw(Segregation.RANDOM, 0.5);

  // Shared by all threads.
  public static final SplitTable FAIR_FIRST = new SplitTable(FAIR, Share.FIRST, ROWS / 2);
  public static final SplitTable FAIR_LARGER = new SplitTable(FAIR, Share.LARGER, ROWS / 2);

  private final Share share;
  private final int rows;
  private SplitLaw law;

  public SplitTable(Share share) {
    this(FAIR, share, 1);
  }

  private SplitTable(SplitLaw law, Share share, int room) {
    super(room, share == Share.QUANTILE);
    this.law = law;
    this.share = share;
    rows = share == Share.QUANTILE ? ROWS : ROWS / 2;
  }

  /** Makes this the table of another law, which is not {@code equal}. */
  public void setLaw(SplitLaw newLaw) {
    if (!newLaw.equals(law)) {
      law = newLaw;
      clear();
    }
  }

  @Override
  int sampleUndecided(int copies, int bucket, UniformRandomProvider random) {
    int reach = share == Share.LARGER ? LARGEST_ENTRY : MIDDLE;
    if (copies < rows && copies * (2 * law.split() - 1) < reach) {
      return draw(copies, bucket, random);
    }
    int favoured = favoured(copies, random);
    int other = 2 * copies - favoured;
    return share == Share.LARGER ? Math.max(favoured, other) : bucket % 2 == 0 ? favoured : other;
  }

  private int favoured(int copies, UniformRandomProvider random) {
    if (law.segregation() == Segregation.RANDOM || 2 * copies * (1 - law.split()) > 1) {
      // All or none come less often than the other shares, so that drawing again soon ends.
      int count;
      do {
        count = (int) BulkBinomial.sample(random, 2L * copies, law.split());
      } while (law.segregation() == Segregation.NEVER_ALL && count % (2 * copies) == 0);
      return count;
    }
    return law.favoured(copies).quantile(random.nextDouble());
  }

  /**
   * Of a table of {@link Share#QUANTILE}: the quantile at (bucket + within) / BUCKETS. It asks for
   * the place within the bucket only where that matters.
   */
  public int quantile(int copies, int bucket, DoubleSupplier within) {
    if (copies >= rows) {
      return law.table(copies).quantile((bucket + within.getAsDouble()) / BUCKETS);
    }
    int value = lookUp(copies, bucket);
    return value >= 0 ? value : decide(copies, bucket, within.getAsDouble());
  }

  @Override
  int bias(int copies) {
    return (share == Share.LARGER ? LEAST : MIDDLE) - copies;
  }

  @Override
  Table law(int copies) {
    Table table = law.table(copies);
    if (share != Share.LARGER) {
      return table;
    }
    double[] chances = table.chances();
    // The law is symmetric, so each share above the middle has twice its weight.
    double[] upper = Arrays.copyOfRange(chances, copies - table.first(), chances.length);
    upper[0] /= 2;
    return new Table(copies, upper);
  }
}
