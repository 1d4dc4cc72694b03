package ecdnasweep.input.counts;

import ecdnasweep.input.table.TableColumn;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The sums of some cells' counts, against which a row that may be their summary is held. */
final class Moments {
  enum Statistic {
    SUM,
    MEAN,
    COUNT,
    SPREAD
  }

  private final List<TableColumn> columns;
  private final double[] sums;
  private final double[] squares;
  private int cells;
  private double highest;
  private boolean whole = true;

  Moments(List<TableColumn> columns) {
    this.columns = columns;
    sums = new double[columns.size()];
    squares = new double[columns.size()];
  }

  /** Passes over a row that lacks its first count. */
  void add(int row) {
    for (int i = 0; i < sums.length; i++) {
      double value = columns.get(i).estimate(row);
      if (Double.isNaN(value)) {
        return;
      }
      cells += i == 0 ? 1 : 0;
      sums[i] += value;
      squares[i] += value * value;
      highest = Math.max(highest, value);
      whole &= value % 1 == 0;
    }
  }

  int count() {
    return cells;
  }

  boolean lieFarBelow(int row) {
    return columns.get(0).estimate(row) > 2 * highest;
  }

  boolean lackDecimalsOf(int row) {
    return whole && columns.stream().anyMatch(column -> column.estimate(row) % 1 > 0);
  }

  /** The statistics that the row holds in each of its columns, as far as its digits go. */
  Set<Statistic> heldBy(int row) {
    Set<Statistic> held = EnumSet.allOf(Statistic.class);
    boolean any = false;
    for (int i = 0; i < sums.length && cells > 1; i++) {
      double value = columns.get(i).estimate(row);
      if (value > 0) {
        any = true;
        int column = i;
        int digits = BigDecimal.valueOf(value).stripTrailingZeros().scale();
        double slack = (digits > 0 ? 0.5 / Math.pow(10, digits) : 0) + 1e-9 * value;
        held.removeIf(own -> values(own, column).noneMatch(v -> Math.abs(v - value) <= slack));
      }
    }
    return any ? held : Set.of();
  }

  /** To equal the sum of one cell with copies, or the mean of cells all alike, is no sign. */
  private DoubleStream values(Statistic statistic, int column) {
    double mean = sums[column] / cells;
    double scatter = Math.max(0, squares[column] - sums[column] * mean);
    double sd = Math.sqrt(scatter / (cells - 1));
    return switch (statistic) {
      case SUM -> DoubleStream.of(sums[column]).filter(sum -> sum * sum > squares[column]);
      case MEAN -> DoubleStream.of(mean, Math.floor(mean + 0.5)).filter(any -> sd > 0);
      case COUNT -> DoubleStream.of(cells);
      case SPREAD ->
          DoubleStream.of(sd, sd * sd, Math.sqrt(scatter / cells), sd / Math.sqrt(cells));
    };
  }
}
