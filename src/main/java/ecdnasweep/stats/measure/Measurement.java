package ecdnasweep.stats.measure;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.stream.IntStream;

/**
 * The statistics of one realisation at one snapshot. It is used again for the next.
 *
 * <p>They are made from series of four sums: the size of the whole population, and a
 * subpopulation's cells, copies and squared copies. A type's series has only the size and the
 * copies of that type. What is undefined comes out as 0 / 0, which is NaN.
 */
public final class Measurement {
  public static final int SIZE = 0;
  public static final int CELLS = 1;
  public static final int COPIES = 2;
  public static final int SQUARES = 3;
  public static final int TERMS = 4;

  /** A variance this far below the mean square is rounding error. */
  private static final double NO_VARIANCE = 1e-13;

  /** StrictMath.log is the same on every machine, and slow. */
  private static final double[] LOGS =
      IntStream.rangeClosed(0, 1 << 14).mapToDouble(StrictMath::log).toArray();

  private final int types;
  private final Measure[] measures;
  private final long[] classesOfSeries;
  private final CopySums copySums;
  private final double[] sums;
  private final double[] values;
  private double size;
  private double grown = Double.NaN;
  private double standsFor = Double.NaN;

  public Measurement(Types types) {
    this.types = types.count();
    measures = Measures.of(types).all().toArray(Measure[]::new);
    long existing = -1L >>> (Long.SIZE - types.classes());
    classesOfSeries =
        Subpopulation.of(types).stream().mapToLong(cells -> cells.classes() & existing).toArray();
    copySums = new CopySums(types.count());
    sums = new double[Measures.of(types).series() * TERMS];
    values = new double[measures.length];
  }

  /** NaN if it is undefined. */
  public double value(Measure measure) {
    return values[measure.index()];
  }

  /** By {@link Measure#index}. The array is used again. */
  public double[] values() {
    return values;
  }

  /** Series by series, four terms each. The array is used again. */
  public double[] sums() {
    return sums;
  }

  /** Stands for a size that the realisation never reached, since it died out or stalled. */
  public void miss(boolean stalled) {
    for (Measure measure : measures) {
      values[measure.index()] =
          switch (measure.statistic()) {
            case REACHED -> 0;
            case STALLED -> stalled ? 1 : 0;
            default -> Double.NaN;
          };
    }
  }

  /** Gives what the cells that are taken next do not show. */
  public void setHistory(double grownCells, double cellsForEach) {
    grown = grownCells;
    standsFor = cellsForEach;
  }

  public void take(Population cells, double time) {
    cells.sum(copySums);
    derive(cells, time);
  }

  /** The same, and shows the visitor every cell's class and total. */
  public void take(Population cells, double time, Population.TotalVisitor visitor) {
    cells.sum(copySums, visitor);
    derive(cells, time);
  }

  private void derive(Population cells, double time) {
    size = (double) cells.size();
    for (int series = 0; series < classesOfSeries.length; series++) {
      sumClasses(series * TERMS, classesOfSeries[series]);
    }
    for (int type = 0; type < types; type++) {
      int at = (classesOfSeries.length + type) * TERMS;
      sums[at + SIZE] = size;
      sums[at + COPIES] = copySums.typeCopies(type);
    }
    for (int i = 0; i < measures.length; i++) {
      Statistic statistic = measures[i].statistic();
      int at = measures[i].series() * TERMS;
      values[i] =
          switch (statistic) {
            case COUNT -> sums[at + CELLS];
            case FRACTION, WEIGHTED_M1, WEIGHTED_M2, MEAN_COPIES, MEAN ->
                sums[at + statistic.above] / sums[at + statistic.below];
            case VAR_COPIES -> variance(sums[at + CELLS], sums[at + COPIES], sums[at + SQUARES]);
            case CORRELATION -> correlation(measures[i].type(), measures[i].otherType());
            case SHANNON -> entropy();
            case REACHED -> size > 0 ? 1 : 0;
            case ELAPSED -> time;
            case STALLED -> 0;
            case GROWN -> grown;
            case STANDS_FOR -> standsFor;
          };
    }
  }

  private void sumClasses(int at, long classes) {
    double cells = 0;
    double copies = 0;
    double squares = 0;
    for (long left = classes; left != 0; left &= left - 1) {
      int cellClass = Long.numberOfTrailingZeros(left);
      cells += copySums.cells(cellClass);
      copies += copySums.copies(cellClass);
      squares += copySums.squares(cellClass);
    }
    sums[at + SIZE] = size;
    sums[at + CELLS] = cells;
    sums[at + COPIES] = copies;
    sums[at + SQUARES] = squares;
  }

  private static double variance(double cells, double copies, double squares) {
    return Math.max(0, cells * squares - copies * copies) / (cells * cells);
  }

  private double correlation(int first, int second) {
    double covariance =
        size * copySums.product(first, second)
            - copySums.typeCopies(first) * copySums.typeCopies(second);
    return Math.max(-1, Math.min(1, covariance / Math.sqrt(spread(first) * spread(second))));
  }

  private double spread(int type) {
    double squares = size * copySums.product(type, type);
    double spread = squares - copySums.typeCopies(type) * copySums.typeCopies(type);
    return spread <= NO_VARIANCE * squares ? Double.NaN : spread;
  }

  private double entropy() {
    double logSize = log(size);
    double sum = 0;
    for (int cellClass = 0; cellClass < copySums.classes(); cellClass++) {
      double count = copySums.cells(cellClass);
      sum += count > 0 ? count * (logSize - log(count)) : 0;
    }
    return sum / size;
  }

  private static double log(double count) {
    return count < LOGS.length ? LOGS[(int) count] : StrictMath.log(count);
  }
}
