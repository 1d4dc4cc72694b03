package ecdnasweep.stats.measure;

import static ecdnasweep.stats.measure.Measurement.CELLS;
import static ecdnasweep.stats.measure.Measurement.COPIES;
import static ecdnasweep.stats.measure.Measurement.SIZE;
import static ecdnasweep.stats.measure.Measurement.SQUARES;

import java.util.Locale;

/**
 * Names each statistic, and says how it is pooled over realisations. {@link Measures} says what it
 * is taken of, and {@link Measurement} computes it. Rows, accumulators and pages follow from those.
 */
public enum Statistic {
  /** Its pooled value is its mean. */
  COUNT("Number of cells"),
  FRACTION("Fraction of cells"),
  WEIGHTED_M1("Weighted first moment"),
  WEIGHTED_M2("Weighted second moment"),
  MEAN_COPIES("Mean copy number"),
  VAR_COPIES("Variance of copy number"),

  /** Such as {@code mean_yellow}. */
  MEAN("Mean %s copies"),

  /** Pearson's, over all cells. It is undefined where a type does not vary. */
  CORRELATION("Correlation of %s and %s copies"),

  /** The entropy of a random cell's class, in nats. */
  SHANNON("Shannon diversity"),
  REACHED("Surviving realisations (share)"),

  /** Only with {@code record.elapsed}. */
  ELAPSED("Time elapsed"),

  /** 1 if no cell could divide or die any more, short of this size. Only where that may happen. */
  STALLED("Realisations that stopped growing (share)"),

  /** The cells, had none been thrown away at a passage. Only with passages. */
  GROWN("Cumulative number of cells"),

  /** Only with the scaled engine. */
  STANDS_FOR("Cells for each followed cell");

  private final String label = name().toLowerCase(Locale.ROOT);
  private final String title;

  Statistic(String title) {
    this.title = title;
  }

  /** The name in tables. {@link Measure#label} adds the types, where it is taken of some. */
  public String label() {
    return label;
  }

  /** For a reader, with %s for each type. */
  public String title() {
    return title;
  }

  /** The lowest value that it can take. */
  public double least() {
    return this == CORRELATION ? -1 : 0;
  }

  /** The highest; infinite unless it is a share or a correlation. */
  public double most() {
    return switch (this) {
      case FRACTION, REACHED, STALLED, CORRELATION -> 1;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /**
   * The statistic of all realisations' cells together, which is what the master equation predicts;
   * NaN if it has none.
   *
   * @param totals the sums of the measure's series, added over realisations
   * @param gradient takes the derivatives by those totals, for the standard error
   */
  public double pooled(double[] totals, double[] gradient) {
    return switch (this) {
      case FRACTION -> ratio(CELLS, SIZE, totals, gradient);
      case WEIGHTED_M1, MEAN -> ratio(COPIES, SIZE, totals, gradient);
      case WEIGHTED_M2 -> ratio(SQUARES, SIZE, totals, gradient);
      case MEAN_COPIES -> ratio(COPIES, CELLS, totals, gradient);
      case VAR_COPIES -> {
        double mean = totals[COPIES] / totals[CELLS];
        double meanSquare = ratio(SQUARES, CELLS, totals, gradient);
        gradient[CELLS] = (2 * mean * mean - meanSquare) / totals[CELLS];
        gradient[COPIES] = -2 * mean / totals[CELLS];
        yield Math.max(0, meanSquare - mean * mean);
      }
      default -> Double.NaN;
    };
  }

  private static double ratio(int above, int below, double[] totals, double[] gradient) {
    double value = totals[above] / totals[below];
    gradient[above] = 1 / totals[below];
    gradient[below] = -value / totals[below];
    return value;
  }
}
