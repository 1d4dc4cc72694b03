package ecdnasweep.stats.measure;

import static ecdnasweep.stats.measure.Measurement.CELLS;
import static ecdnasweep.stats.measure.Measurement.COPIES;
import static ecdnasweep.stats.measure.Measurement.SIZE;
import static ecdnasweep.stats.measure.Measurement.SQUARES;

import java.util.Locale;

/**
 * Names each statistic, and says what it is taken of and how it is pooled over realisations. Rows,
 * accumulators and pages follow from this. Most are a ratio of two sums over cells, and {@link
 * Measurement} computes the others.
 */
public enum Statistic {
  /** Its pooled value is its mean. */
  COUNT("Number of cells", Subject.ANY_CELLS),
  FRACTION("Fraction of cells", Subject.ANY_CELLS, CELLS, SIZE),
  WEIGHTED_M1("Weighted first moment", Subject.CARRIERS, COPIES, SIZE),
  WEIGHTED_M2("Weighted second moment", Subject.CARRIERS, SQUARES, SIZE),
  MEAN_COPIES("Mean copy number", Subject.CARRIERS, COPIES, CELLS),
  VAR_COPIES("Variance of copy number", Subject.CARRIERS),

  /** Such as {@code mean_yellow}. */
  MEAN("Mean %s copies", Subject.TYPE, COPIES, SIZE),

  /** Pearson's, over all cells. It is undefined where a type does not vary. */
  CORRELATION("Correlation of %s and %s copies", Subject.TYPE_PAIR),

  /** The entropy of a random cell's class, in nats. */
  SHANNON("Shannon diversity", Subject.WHOLE),
  REACHED("Surviving realisations (share)", Subject.WHOLE),

  /** Only with {@code record.elapsed}. */
  ELAPSED("Time elapsed", Subject.WHOLE),

  /** 1 if no cell could divide or die any more, short of this size. Only where that may happen. */
  STALLED("Realisations that stopped growing (share)", Subject.HISTORY),

  /** The cells, had none been thrown away at a passage. Only with passages. */
  GROWN("Cumulative number of cells", Subject.HISTORY),

  /** Only with the scaled engine. */
  STANDS_FOR("Cells for each followed cell", Subject.HISTORY);

  /**
   * What a statistic is taken of. All but the first two are rows of the subpopulation {@code all}.
   */
  enum Subject {
    ANY_CELLS,
    /** The main subpopulations, but for free cells. */
    CARRIERS,
    TYPE,
    TYPE_PAIR,
    WHOLE,
    /** What the cells do not show: see {@link Measurement#setHistory}. */
    HISTORY
  }

  private static final int NO_RATIO = -1;

  private final String label = name().toLowerCase(Locale.ROOT);
  private final String title;
  final Subject subject;

  /** With {@link #below}, the terms of a ratio, or {@link #NO_RATIO}. */
  final int above;

  final int below;

  Statistic(String title, Subject subject) {
    this(title, subject, NO_RATIO, NO_RATIO);
  }

  Statistic(String title, Subject subject, int above, int below) {
    this.title = title;
    this.subject = subject;
    this.above = above;
    this.below = below;
  }

  /** The name in tables. {@link Measure#label} adds the types, where it is taken of some. */
  public String label() {
    return label;
  }

  /** For a reader, with %s for each type. */
  public String title() {
    return title;
  }

  /**
   * The statistic of all realisations' cells together, which is what the master equation predicts;
   * NaN if it has none.
   *
   * @param totals the sums of the measure's series, added over realisations
   * @param gradient takes the derivatives by those totals, for the standard error
   */
  public double pooled(double[] totals, double[] gradient) {
    if (this == VAR_COPIES) {
      double mean = totals[COPIES] / totals[CELLS];
      double meanSquare = totals[SQUARES] / totals[CELLS];
      gradient[CELLS] = (2 * mean * mean - meanSquare) / totals[CELLS];
      gradient[COPIES] = -2 * mean / totals[CELLS];
      gradient[SQUARES] = 1 / totals[CELLS];
      return Math.max(0, meanSquare - mean * mean);
    }
    if (above == NO_RATIO) {
      return Double.NaN;
    }
    double value = totals[above] / totals[below];
    gradient[above] = 1 / totals[below];
    gradient[below] = -value / totals[below];
    return value;
  }
}
