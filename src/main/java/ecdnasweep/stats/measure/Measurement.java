package ecdnasweep.stats.measure;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The statistics of one realisation at one snapshot. It is used again for the next.
 *
 * <p>They are made from series of four sums: the size of the whole population, and a
 * subpopulation's cells, copies and squared copies. A type's series has only the size and the
 * copies of that type.
 */
public final class Measurement {
  public static final int SIZE = 0;
  public static final int CELLS = 1;
  public static final int COPIES = 2;
  public static final int SQUARES = 3;
  private static final int TERMS = 4;

  private final Measures measures;
  private final Measure[] all;

  /** For each measure that is a ratio, the places of its two sums; else -1. It spares a call. */
  private final int[] above;

  private final int[] below;
  private final long[] classesOfSeries;
  private final int reached;
  private final int stalled;
  private final CopySums copySums;
  private final double[] sums;
  private final double[] values;
  private double size;
  private double time;
  private double grown = Double.NaN;
  private double standsFor = Double.NaN;
  private boolean hasStalled;

  public Measurement(Types types) {
    measures = Measures.of(types);
    all = measures.all().toArray(Measure[]::new);
    above =
        Stream.of(all).mapToInt(measure -> place(measure, measure.statistic().above())).toArray();
    below =
        Stream.of(all).mapToInt(measure -> place(measure, measure.statistic().below())).toArray();
    long existing = -1L >>> (Long.SIZE - types.classes());
    classesOfSeries =
        measures.subpopulations().stream().mapToLong(cells -> cells.classes() & existing).toArray();
    reached = measures.get(Subpopulation.ALL, Statistic.REACHED).index();
    stalled = measures.get(Subpopulation.ALL, Statistic.STALLED).index();
    copySums = new CopySums(types.count());
    sums = new double[measures.series() * TERMS];
    values = new double[all.length];
  }

  private static int place(Measure measure, int term) {
    return term < 0 ? -1 : measure.series() * TERMS + term;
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

  double sum(int series, int term) {
    return sums[series * TERMS + term];
  }

  /** Stands for a size that the realisation never reached. */
  public void miss() {
    Arrays.fill(values, Double.NaN);
    values[reached] = 0;
    values[stalled] = hasStalled ? 1 : 0;
  }

  /** Gives what the cells that are taken next do not show. */
  public void setHistory(double grownCells, double cellsForEach) {
    grown = grownCells;
    standsFor = cellsForEach;
  }

  /** Tells why the sizes that are missed next were not reached. */
  public void setStalled(boolean noCellIsActive) {
    hasStalled = noCellIsActive;
  }

  double history(Statistic statistic) {
    return switch (statistic) {
      case GROWN -> grown;
      case STANDS_FOR -> standsFor;
      case STALLED -> 0;
      default -> throw new IllegalArgumentException(statistic + " is taken of the cells");
    };
  }

  public void take(Population cells, double now) {
    cells.sum(copySums);
    derive(cells, now);
  }

  /** The same, and shows the visitor every cell's class and total. */
  public void take(Population cells, double now, Population.TotalVisitor visitor) {
    cells.sum(copySums, visitor);
    derive(cells, now);
  }

  private void derive(Population cells, double now) {
    size = (double) cells.size();
    time = now;
    for (int series = 0; series < classesOfSeries.length; series++) {
      sumClasses(series * TERMS, classesOfSeries[series]);
    }
    for (int type = 0; type < measures.types().count(); type++) {
      int at = measures.seriesOfType(type) * TERMS;
      sums[at + SIZE] = size;
      sums[at + COPIES] = copySums.typeCopies(type);
    }
    for (int i = 0; i < all.length; i++) {
      values[i] =
          above[i] >= 0 ? sums[above[i]] / sums[below[i]] : all[i].statistic().value(this, all[i]);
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

  CopySums copySums() {
    return copySums;
  }

  double size() {
    return size;
  }

  double time() {
    return time;
  }
}
