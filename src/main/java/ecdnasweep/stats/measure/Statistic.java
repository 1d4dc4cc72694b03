package ecdnasweep.stats.measure;

import static ecdnasweep.stats.measure.Measurement.CELLS;
import static ecdnasweep.stats.measure.Measurement.COPIES;
import static ecdnasweep.stats.measure.Measurement.SIZE;
import static ecdnasweep.stats.measure.Measurement.SQUARES;

import ecdnasweep.population.CopySums;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Defines each statistic once: its name, what it is taken of, its value in one realisation, and its
 * pooled value over many. Rows, accumulators and pages follow from this. Most are a ratio of two
 * sums over cells (see {@link Measurement}). What is undefined comes out as 0 / 0, which is NaN.
 */
public enum Statistic {
  /** Its pooled value is its mean. */
  COUNT("Number of cells", Subject.ANY_CELLS) {
    @Override
    double value(Measurement cells, Measure measure) {
      return cells.sum(measure.series(), CELLS);
    }
  },
  FRACTION("Fraction of cells", Subject.ANY_CELLS, CELLS, SIZE),
  WEIGHTED_M1("Weighted first moment", Subject.CARRIERS, COPIES, SIZE),
  WEIGHTED_M2("Weighted second moment", Subject.CARRIERS, SQUARES, SIZE),
  MEAN_COPIES("Mean copy number", Subject.CARRIERS, COPIES, CELLS),
  VAR_COPIES("Variance of copy number", Subject.CARRIERS) {
    @Override
    double value(Measurement cells, Measure measure) {
      double count = cells.sum(measure.series(), CELLS);
      double copies = cells.sum(measure.series(), COPIES);
      return Math.max(0, count * cells.sum(measure.series(), SQUARES) - copies * copies)
          / (count * count);
    }

    @Override
    public double pooled(double[] totals, double[] gradient) {
      double mean = totals[COPIES] / totals[CELLS];
      double meanSquare = totals[SQUARES] / totals[CELLS];
      gradient[CELLS] = (2 * mean * mean - meanSquare) / totals[CELLS];
      gradient[COPIES] = -2 * mean / totals[CELLS];
      gradient[SQUARES] = 1 / totals[CELLS];
      return Math.max(0, meanSquare - mean * mean);
    }
  },
  /** Such as {@code mean_yellow}. */
  MEAN("Mean %s copies", Subject.TYPE, COPIES, SIZE),
  /** Pearson's, over all cells. It is undefined where a type does not vary. */
  CORRELATION("Correlation of %s and %s copies", Subject.TYPE_PAIR) {
    @Override
    double value(Measurement cells, Measure measure) {
      CopySums sums = cells.copySums();
      int first = measure.type();
      int second = measure.otherType();
      double covariance =
          cells.size() * sums.product(first, second)
              - sums.typeCopies(first) * sums.typeCopies(second);
      return Math.max(
          -1, Math.min(1, covariance / Math.sqrt(spread(cells, first) * spread(cells, second))));
    }

    private double spread(Measurement cells, int type) {
      double squares = cells.size() * cells.copySums().product(type, type);
      double spread =
          squares - cells.copySums().typeCopies(type) * cells.copySums().typeCopies(type);
      return spread <= NO_VARIANCE * squares ? Double.NaN : spread;
    }
  },
  /** The entropy of a random cell's class, in nats. */
  SHANNON("Shannon diversity", Subject.WHOLE) {
    @Override
    double value(Measurement cells, Measure measure) {
      double logSize = log(cells.size());
      double sum = 0;
      for (int cellClass = 0; cellClass < cells.copySums().classes(); cellClass++) {
        double count = cells.copySums().cells(cellClass);
        sum += count > 0 ? count * (logSize - log(count)) : 0;
      }
      return sum / cells.size();
    }
  },
  REACHED("Surviving realisations (share)", Subject.WHOLE) {
    @Override
    double value(Measurement cells, Measure measure) {
      return cells.size() > 0 ? 1 : 0;
    }
  },
  /** Only with {@code record.elapsed}. */
  ELAPSED("Time elapsed", Subject.WHOLE) {
    @Override
    double value(Measurement cells, Measure measure) {
      return cells.time();
    }
  },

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

  /** A variance this far below the mean square is rounding error. */
  private static final double NO_VARIANCE = 1e-13;

  /** StrictMath.log is the same on every machine, and slow. */
  private static final double[] LOGS =
      IntStream.rangeClosed(0, 1 << 14).mapToDouble(StrictMath::log).toArray();

  private final String label = name().toLowerCase(Locale.ROOT);
  private final String title;
  private final Subject subject;
  private final int above;
  private final int below;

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

  Subject subject() {
    return subject;
  }

  /** With {@link #below}, the terms of a ratio; negative for any other statistic. */
  int above() {
    return above;
  }

  int below() {
    return below;
  }

  /** Of a statistic that is no ratio. */
  double value(Measurement cells, Measure measure) {
    return cells.history(this);
  }

  /**
   * The statistic of all realisations' cells together, which is what the master equation predicts;
   * NaN if it has none.
   *
   * @param totals the sums of the measure's series, added over realisations
   * @param gradient takes the derivatives by those totals, for the standard error
   */
  public double pooled(double[] totals, double[] gradient) {
    if (above == NO_RATIO) {
      return Double.NaN;
    }
    double value = totals[above] / totals[below];
    gradient[above] = 1 / totals[below];
    gradient[below] = -value / totals[below];
    return value;
  }

  private static double log(double count) {
    return count < LOGS.length ? LOGS[(int) count] : StrictMath.log(count);
  }
}
