package ecdnasweep.stats.measure;

import ecdnasweep.engine.individual.CodeBins;
import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.engine.individual.PackedCensus;
import ecdnasweep.engine.individual.PackedCensus.Sum;
import ecdnasweep.model.Statistic;
import ecdnasweep.model.Subpopulation;
import java.util.Arrays;

/** The statistics of one realisation at one snapshot. It is used again for the next. */
public final class Measurement {
  private static final int FREE = Subpopulation.FREE.ordinal();
  private static final int YELLOW = Subpopulation.YELLOW.ordinal();
  private static final int RED = Subpopulation.RED.ordinal();
  private static final int MIX = Subpopulation.MIX.ordinal();
  private static final int POSITIVE = Subpopulation.POSITIVE.ordinal();
  private static final int ALL = Subpopulation.ALL.ordinal();
  private static final int REACHED = Measure.of(Subpopulation.ALL, Statistic.REACHED).index();

  /** A variance this far below the mean square is rounding error. */
  private static final double NO_VARIANCE = 1e-13;

  /** StrictMath.log is the same on every machine, and slow. */
  private static final double[] LOGS = new double[(1 << 14) + 1];

  static {
    Arrays.setAll(LOGS, count -> StrictMath.log(count));
  }

  // By subpopulation: cells, and the sums of k and k^2. Whole numbers, exact up to 2^53.
  public final double[] counts = new double[ALL + 1];
  public final double[] copies = new double[ALL + 1];
  public final double[] squares = new double[ALL + 1];
  public double yellowCopies;
  public double redCopies;

  /** By {@link Measure#index}. */
  public final double[] values = new double[Measure.COUNT];

  private final PackedCensus census = new PackedCensus();

  /** NaN if it is undefined. */
  public double value(Measure measure) {
    return values[measure.index()];
  }

  /** Stands for a size that the realisation never reached. */
  public void miss() {
    Arrays.fill(values, Double.NaN);
    values[REACHED] = 0;
  }

  public void take(PackedCells cells, CodeBins bins, double time) {
    census.take(cells, bins);
    counts[YELLOW] = census.get(Sum.YELLOW_CELLS);
    counts[RED] = census.get(Sum.RED_CELLS);
    counts[MIX] = census.get(Sum.MIX_CELLS);
    counts[FREE] = cells.size() - counts[YELLOW] - counts[RED] - counts[MIX];
    copies[YELLOW] = census.get(Sum.YELLOW_COPIES);
    copies[RED] = census.get(Sum.RED_COPIES);
    copies[MIX] = census.get(Sum.MIX_Y) + census.get(Sum.MIX_R);
    squares[YELLOW] = census.get(Sum.YELLOW_SQUARES);
    squares[RED] = census.get(Sum.RED_SQUARES);
    squares[MIX] = census.get(Sum.MIX_YY) + 2 * census.get(Sum.MIX_YR) + census.get(Sum.MIX_RR);
    addUnions(counts);
    addUnions(copies);
    addUnions(squares);
    yellowCopies = copies[YELLOW] + census.get(Sum.MIX_Y);
    redCopies = copies[RED] + census.get(Sum.MIX_R);
    computeValues(time);
  }

  private static void addUnions(double[] sums) {
    sums[POSITIVE] = sums[YELLOW] + sums[RED] + sums[MIX];
    sums[ALL] = sums[POSITIVE] + sums[FREE];
  }

  /** In the order of {@link Measure}. What is undefined comes out as 0 / 0. */
  private void computeValues(double time) {
    double size = counts[ALL];
    int next = 0;
    for (int group = FREE; group <= ALL; group++) {
      double count = counts[group];
      values[next++] = count;
      values[next++] = count / size;
      if (group != FREE) {
        values[next++] = copies[group] / size;
        values[next++] = squares[group] / size;
        values[next++] = copies[group] / count;
        double spread = count * squares[group] - copies[group] * copies[group];
        values[next++] = Math.max(0, spread) / (count * count);
      }
    }
    values[next++] = yellowCopies / size;
    values[next++] = redCopies / size;
    values[next++] = correlation(size);
    values[next++] = shannon(size);
    values[next++] = size > 0 ? 1 : 0;
    values[next] = time;
  }

  private double correlation(double size) {
    double yellowSquares = size * (squares[YELLOW] + census.get(Sum.MIX_YY));
    double redSquares = size * (squares[RED] + census.get(Sum.MIX_RR));
    double yellowSpread = yellowSquares - yellowCopies * yellowCopies;
    double redSpread = redSquares - redCopies * redCopies;
    if (yellowSpread <= NO_VARIANCE * yellowSquares || redSpread <= NO_VARIANCE * redSquares) {
      return Double.NaN;
    }
    double covariance = size * census.get(Sum.MIX_YR) - yellowCopies * redCopies;
    return Math.max(-1, Math.min(1, covariance / Math.sqrt(yellowSpread * redSpread)));
  }

  private double shannon(double size) {
    double logSize = log(size);
    double sum = 0;
    for (int kind = FREE; kind <= MIX; kind++) {
      sum += counts[kind] > 0 ? counts[kind] * (logSize - log(counts[kind])) : 0;
    }
    return sum / size;
  }

  private static double log(double count) {
    return count < LOGS.length ? LOGS[(int) count] : StrictMath.log(count);
  }
}
