package ecdnasweep.stats;

import ecdnasweep.model.Cells;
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
  final double[] counts = new double[ALL + 1];
  final double[] copies = new double[ALL + 1];
  final double[] squares = new double[ALL + 1];
  double yellowCopies;
  double redCopies;

  /** By {@link Measure#index}. */
  final double[] values = new double[Measure.COUNT];

  private final Census census = new Census();
  private double mixYellow;
  private double mixYellowSquares;
  private double mixProducts;

  /** NaN if it is undefined. */
  public double value(Measure measure) {
    return values[measure.index()];
  }

  /** Stands for a size that the realisation never reached. */
  void miss() {
    Arrays.fill(values, Double.NaN);
    values[REACHED] = 0;
  }

  void take(Cells cells, boolean mayHoldRed, double time, CopyCounts copyCounts) {
    census.take(cells, mayHoldRed);
    Arrays.fill(counts, 0);
    Arrays.fill(copies, 0);
    Arrays.fill(squares, 0);
    mixYellow = 0;
    mixYellowSquares = 0;
    mixProducts = 0;
    while (census.next()) {
      add(census.yellow(), census.red(), census.cells());
      copyCounts.add(census.yellow(), census.red(), census.cells());
    }
    addUnions(counts);
    addUnions(copies);
    addUnions(squares);
    yellowCopies = copies[YELLOW] + mixYellow;
    redCopies = copies[ALL] - yellowCopies;
    computeValues(time);
  }

  private void add(int yellow, int red, int cells) {
    int kind = Subpopulation.kind(yellow, red);
    double k = yellow + red;
    counts[kind] += cells;
    copies[kind] += cells * k;
    squares[kind] += cells * k * k;
    double yellowInMix = (double) cells * (yellow & (-red >> 31));
    mixYellow += yellowInMix;
    mixYellowSquares += yellowInMix * yellow;
    mixProducts += yellowInMix * red;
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
    double yellowSquares = size * (squares[YELLOW] + mixYellowSquares);
    double redSquares = size * (squares[RED] + (squares[MIX] - mixYellowSquares - 2 * mixProducts));
    double yellowSpread = yellowSquares - yellowCopies * yellowCopies;
    double redSpread = redSquares - redCopies * redCopies;
    if (yellowSpread <= NO_VARIANCE * yellowSquares || redSpread <= NO_VARIANCE * redSquares) {
      return Double.NaN;
    }
    double covariance = size * mixProducts - yellowCopies * redCopies;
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
