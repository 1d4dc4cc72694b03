package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;

/** The ratios of sums over realisations, which is what the master equation predicts. */
final class RatioEstimators {
  /** A pooled value and its standard error. */
  record Pooled(double value, double se) {
    static final Pooled NONE = new Pooled(Double.NaN, Double.NaN);
  }

  // The terms of a subpopulation's series.
  private static final int SIZE = 0;
  private static final int COUNT = 1;
  private static final int COPIES = 2;
  private static final int SQUARES = 3;

  // One more series has the size, and the copies of each type.
  private static final int TYPES = Subpopulation.values().length;
  private static final int YELLOW = 1;
  private static final int RED = 2;

  final CovarianceAccumulator totals;

  RatioEstimators(int snapshots) {
    totals = new CovarianceAccumulator(snapshots * (TYPES + 1));
  }

  void add(int snapshot, Measurement measured) {
    int first = snapshot * (TYPES + 1);
    double size = measured.counts[Subpopulation.ALL.ordinal()];
    for (int group = 0; group < TYPES; group++) {
      totals.add(
          first + group,
          size,
          measured.counts[group],
          measured.copies[group],
          measured.squares[group]);
    }
    totals.add(first + TYPES, size, measured.yellowCopies, measured.redCopies, 0);
  }

  /** Not for counts, whose pooled value is their mean. */
  Pooled of(int snapshot, Measure measure) {
    int types = snapshot * (TYPES + 1) + TYPES;
    int series = snapshot * (TYPES + 1) + measure.subpopulation().ordinal();
    return switch (measure.statistic()) {
      case FRACTION -> ratio(series, COUNT, SIZE);
      case WEIGHTED_M1 -> ratio(series, COPIES, SIZE);
      case WEIGHTED_M2 -> ratio(series, SQUARES, SIZE);
      case MEAN_COPIES -> ratio(series, COPIES, COUNT);
      case VAR_COPIES -> variance(series);
      case MEAN_YELLOW -> ratio(types, YELLOW, SIZE);
      case MEAN_RED -> ratio(types, RED, SIZE);
      case COUNT, CORRELATION, SHANNON, REACHED, ELAPSED -> Pooled.NONE;
    };
  }

  private Pooled ratio(int series, int above, int below) {
    double divisor = totals.total(series, below);
    double value = totals.total(series, above) / divisor;
    double[] gradient = new double[CovarianceAccumulator.TERMS];
    gradient[above] = 1 / divisor;
    gradient[below] = -value / divisor;
    return new Pooled(value, totals.standardError(series, gradient));
  }

  private Pooled variance(int series) {
    double cells = totals.total(series, COUNT);
    double mean = totals.total(series, COPIES) / cells;
    double meanSquare = totals.total(series, SQUARES) / cells;
    double[] gradient = new double[CovarianceAccumulator.TERMS];
    gradient[COUNT] = (2 * mean * mean - meanSquare) / cells;
    gradient[COPIES] = -2 * mean / cells;
    gradient[SQUARES] = 1 / cells;
    return new Pooled(
        Math.max(0, meanSquare - mean * mean), totals.standardError(series, gradient));
  }
}
