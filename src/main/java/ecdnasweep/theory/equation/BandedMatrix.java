package ecdnasweep.theory.equation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers of cells over a window of rows and columns. All rows begin at the same column, so that
 * adding one row to another vectorises, and each knows where its non-zero part is.
 */
final class BandedMatrix {
  private static final double[] EMPTY = {};

  private final int firstRow;
  private final int firstColumn;
  private final int width;
  private final double[][] rows;
  private final int[] from;
  private final int[] to;
  private final Budget budget;
  private long numbers;

  /** Takes the cells of one place. */
  interface Visitor {
    void visit(int row, int column, double cells);
  }

  /** The affine function {@code perRow * row + perColumn * column} of a place. */
  record Axis(int perRow, int perColumn) {
    static final Axis ROW = new Axis(1, 0);
    static final Axis COLUMN = new Axis(0, 1);
    static final Axis SUM = new Axis(1, 1);
    static final Axis DIFFERENCE = new Axis(-1, 1);

    int at(int row, int column) {
      return perRow * row + perColumn * column;
    }
  }

  /** The whole numbers from {@code low} to {@code high}. */
  record Span(int low, int high) {
    static final Span NONE = new Span(0, -1);

    int size() {
      return high - low + 1;
    }

    Span with(Span other) {
      if (size() == 0 || other.size() == 0) {
        return size() == 0 ? other : this;
      }
      return new Span(Math.min(low, other.low), Math.max(high, other.high));
    }
  }

  BandedMatrix(Span rowSpan, Span columnSpan, Budget budget) {
    this.budget = budget;
    firstRow = rowSpan.low();
    firstColumn = columnSpan.low();
    width = columnSpan.size();
    rows = new double[rowSpan.size()][];
    Arrays.fill(rows, EMPTY);
    from = new int[rows.length];
    Arrays.fill(from, width);
    to = new int[rows.length];
  }

  /** The values that an axis takes over the cells. */
  Span span(Axis axis) {
    Span span = Span.NONE;
    for (int i = 0; i < rows.length; i++) {
      if (from[i] < to[i]) {
        int left = axis.at(firstRow + i, firstColumn + from[i]);
        int right = axis.at(firstRow + i, firstColumn + to[i] - 1);
        span = span.with(new Span(Math.min(left, right), Math.max(left, right)));
      }
    }
    return span;
  }

  void add(int row, int column, double cells) {
    int index = column - firstColumn;
    open(row - firstRow, index, index + 1)[index] += cells;
  }

  void forEach(Visitor visitor) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      budget.spend(3.0 * Budget.SCALAR * Math.max(0, to[i] - from[i]));
      for (int j = from[i]; j < to[i]; j++) {
        if (row[j] > 0) {
          visitor.visit(firstRow + i, firstColumn + j, row[j]);
        }
      }
    }
  }

  /** The cells of one row, from column 0 to the last that has any. */
  double[] row(int wanted) {
    double[] cells = new double[Math.max(0, span(Axis.COLUMN).high()) + 1];
    forEach((row, column, count) -> cells[column] += row == wanted ? count : 0);
    return cells;
  }

  /** The same cells in other coordinates. */
  BandedMatrix rearranged(Axis newRow, Axis newColumn) {
    BandedMatrix moved = new BandedMatrix(span(newRow), span(newColumn), budget);
    forEach(
        (row, column, cells) ->
            moved.add(newRow.at(row, column), newColumn.at(row, column), cells));
    return moved;
  }

  BandedMatrix transposed() {
    return rearranged(Axis.COLUMN, Axis.ROW);
  }

  /** With no cells, and room for these. */
  BandedMatrix blank() {
    return new BandedMatrix(span(Axis.ROW), span(Axis.COLUMN), budget);
  }

  BandedMatrix times(double factor) {
    return blank().plus(factor, this);
  }

  /** A new table that holds these cells, and {@code weight} times the others. */
  BandedMatrix plus(double weight, BandedMatrix other) {
    BandedMatrix sum =
        new BandedMatrix(
            span(Axis.ROW).with(other.span(Axis.ROW)),
            span(Axis.COLUMN).with(other.span(Axis.COLUMN)),
            budget);
    forEach(sum::add);
    other.forEach((row, column, cells) -> sum.add(row, column, weight * cells));
    return sum;
  }

  /** Each of the copies that a row counts is lost with this chance. */
  BandedMatrix thinned(double chance, Cuts cuts) {
    return chance == 0
        ? this
        : spread(
            (copies, tail) -> Band.binomial(copies, chance, tail).subtractedFrom(copies), cuts);
  }

  /** The law of the row that the cells of a row move to, but for {@code tail} on each side. */
  interface RowLaw {
    Band of(int row, double tail);
  }

  /** Moves cells between rows, within their columns. */
  BandedMatrix spread(RowLaw law, Cuts cuts) {
    Band[] bands = new Band[rows.length];
    Span targets = Span.NONE;
    double operations = 0;
    for (int i = 0; i < rows.length; i++) {
      double cells = cellsInRow(i);
      if (cells > 0) {
        Band band = law.of(firstRow + i, cuts.allowance() / cells);
        cuts.drop(cells * band.rest(), mostCopies(i));
        bands[i] = band;
        targets = targets.with(band.span());
        operations += band.size() * (to[i] - from[i] + (width == 1 ? 5.0 : 20.0) * Budget.SCALAR);
        budget.expect(operations);
      }
    }
    budget.spend(operations);
    BandedMatrix spread =
        new BandedMatrix(targets, new Span(firstColumn, firstColumn + width - 1), budget);
    // One type has one column, and its many short rows would each cost more than their sums.
    double[] column = new double[width == 1 ? targets.size() : 0];
    for (int i = 0; i < rows.length; i++) {
      Band band = bands[i];
      if (band != null && width == 1) {
        band.addTo(column, targets.low(), rows[i][0]);
      } else if (band != null) {
        for (int row = band.first(); row <= band.last(); row++) {
          double[] target = spread.open(row - spread.firstRow, from[i], to[i]);
          Vectors.add(target, band.chance(row), rows[i], from[i], to[i]);
        }
      }
    }
    for (int i = 0; i < column.length; i++) {
      spread.add(targets.low() + i, firstColumn, column[i]);
    }
    return spread.trimmed(cuts);
  }

  /** Cuts off both ends of every row, in place. */
  BandedMatrix trimmed(Cuts cuts) {
    for (int i = 0; i < rows.length; i++) {
      double mostCopies = mostCopies(i);
      double[] row = rows[i];
      double left = 0;
      while (from[i] < to[i] && left + row[from[i]] <= cuts.allowance()) {
        left += row[from[i]];
        row[from[i]++] = 0;
      }
      double right = 0;
      while (from[i] < to[i] && right + row[to[i] - 1] <= cuts.allowance()) {
        right += row[--to[i]];
        row[to[i]] = 0;
      }
      cuts.drop(left + right, mostCopies);
    }
    return this;
  }

  double cells() {
    return IntStream.range(0, rows.length).mapToDouble(this::cellsInRow).sum();
  }

  private double cellsInRow(int i) {
    double cells = 0;
    for (int j = from[i]; j < to[i]; j++) {
      cells += rows[i][j];
    }
    return cells;
  }

  /** In any of the coordinates in use, no daughter of a cell in the i-th row has more copies. */
  private double mostCopies(int i) {
    return 2.0 * (firstRow + i + firstColumn + to[i] - 1);
  }

  /** The i-th row, ready to be written from {@code start} up to {@code end}. */
  private double[] open(int i, int start, int end) {
    if (rows[i].length == 0) {
      numbers += width;
      budget.hold(numbers);
      budget.spend(width);
      rows[i] = new double[width];
    }
    from[i] = Math.min(from[i], start);
    to[i] = Math.max(to[i], end);
    return rows[i];
  }
}
