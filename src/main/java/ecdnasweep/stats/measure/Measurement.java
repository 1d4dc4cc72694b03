package ecdnasweep.stats.measure;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.Arrays;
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
  private final int seriesOfAll;
  private final Measure reached;
  private final Measure stalled;
  private final long[] classesOfSeries;
  private final CopySums copySums;
  private final double[] sums;
  private final double[] values;
  private double size;
  private double grown = Double.NaN;
  private double standsFor = Double.NaN;

  public Measurement(Types types) {
    this.types = types.count();
    Measures measures = Measures.of(types);
    reached = measures.get(Subpopulation.ALL, Statistic.REACHED);
    stalled = measures.get(Subpopulation.ALL, Statistic.STALLED);
    seriesOfAll = reached.series();
    long existing = -1L >>> (Long.SIZE - types.classes());
    classesOfSeries =
        Subpopulation.of(types).stream().mapToLong(cells -> cells.classes() & existing).toArray();
    copySums = new CopySums(types.count());
    sums = new double[measures.series() * TERMS];
    values = new double[measures.all().size()];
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
  public void miss(boolean hasStalled) {
    Arrays.fill(values, Double.NaN);
    values[reached.index()] = 0;
    values[stalled.index()] = hasStalled ? 1 : 0;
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

  /** In the order of {@link Measures}. Written out, since this runs for every snapshot. */
  private void derive(Population population, double time) {
    size = (double) population.size();
    int next = 0;
    for (int series = 0; series < classesOfSeries.length; series++) {
      double cells = 0;
      double copies = 0;
      double squares = 0;
      for (long left = classesOfSeries[series]; left != 0; left &= left - 1) {
        int cellClass = Long.numberOfTrailingZeros(left);
        cells += copySums.cells(cellClass);
        copies += copySums.copies(cellClass);
        squares += copySums.squares(cellClass);
      }
      setSums(series, cells, copies, squares);
      values[next++] = cells;
      values[next++] = cells / size;
      // Free cells, and the combinations that follow all cells, have no statistic of copies.
      if (series > 0 && series <= seriesOfAll) {
        values[next++] = copies / size;
        values[next++] = squares / size;
        values[next++] = copies / cells;
        values[next++] = Math.max(0, cells * squares - copies * copies) / (cells * cells);
      }
      if (series == seriesOfAll) {
        next = deriveThoseOfTheWhole(next, time);
      }
    }
  }

  /** Gives the index of the value that follows them. */
  private int deriveThoseOfTheWhole(int first, double time) {
    int next = first;
    for (int type = 0; type < types; type++) {
      setSums(classesOfSeries.length + type, 0, copySums.typeCopies(type), 0);
      values[next++] = copySums.typeCopies(type) / size;
    }
    for (int type = 0; type < types; type++) {
      for (int other = type + 1; other < types; other++) {
        values[next++] = correlation(type, other);
      }
    }
    values[next++] = entropy();
    values[next++] = size > 0 ? 1 : 0; // Reached
    values[next++] = time;
    values[next++] = 0; // Stalled
    values[next++] = grown;
    values[next++] = standsFor;
    return next;
  }

  private void setSums(int series, double cells, double copies, double squares) {
    sums[series * TERMS + SIZE] = size;
    sums[series * TERMS + CELLS] = cells;
    sums[series * TERMS + COPIES] = copies;
    sums[series * TERMS + SQUARES] = squares;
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
