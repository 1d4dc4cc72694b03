package ecdnasweep.input.counts;

import ecdnasweep.input.counts.CellValues.Aggregate;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The rows that were taken as cells so far, against which a later row's values are held. */
final class CellsAbove {
  private final Spreadsheet sheet;
  private final List<NumberColumn> columns;
  private final CellValues[] values;
  private final int[] rows;
  private int size;
  private int afterSummary;
  private int afterGap;

  CellsAbove(Spreadsheet sheet, List<NumberColumn> columns, int capacity) {
    this.sheet = sheet;
    this.columns = columns;
    values = columns.stream().map(column -> new CellValues(capacity)).toArray(CellValues[]::new);
    rows = new int[capacity];
  }

  void add(int row) {
    for (int i = 0; i < values.length; i++) {
      values[i].add(columns.get(i).estimate(row));
    }
    rows[size++] = row;
  }

  void markSummary() {
    afterSummary = size;
  }

  void markGap() {
    afterGap = size;
  }

  boolean hasGap() {
    return afterGap > 0;
  }

  /** The cells since the last summary or blank line. */
  int sinceBreak() {
    return size - Math.max(afterSummary, afterGap);
  }

  IntStream rows() {
    return Arrays.stream(rows, 0, size);
  }

  int[] recent() {
    return Arrays.copyOfRange(rows, Math.max(0, size - RowLabels.RECENT), size);
  }

  /** The cells that share as many as may be of the row's labels, such as its day. */
  CellsAbove sharingLabels(int row, int[] labelColumns) {
    int[] group = rows().toArray();
    for (int column : labelColumns) {
      String own = sheet.text(row, column);
      int[] narrower =
          IntStream.of(group)
              .filter(cell -> !own.isEmpty() && own.equals(sheet.text(cell, column)))
              .toArray();
      group = narrower.length > 1 ? narrower : group;
    }
    CellsAbove some = new CellsAbove(sheet, columns, group.length);
    IntStream.of(group).forEach(some::add);
    return some;
  }

  /**
   * The statistics that the row holds in each of its columns: of all the cells, or of those since a
   * summary or a blank line. {@code rounded} lets a whole number stand for a mean that is not.
   */
  Set<Aggregate> matches(int row, boolean rounded) {
    Set<Aggregate> found = EnumSet.noneOf(Aggregate.class);
    for (int from : new int[] {afterSummary, afterGap, 0}) {
      Set<Aggregate> common = EnumSet.allOf(Aggregate.class);
      boolean any = false;
      for (int i = 0; i < values.length; i++) {
        double value = columns.get(i).estimate(row);
        if (value > 0) {
          common.retainAll(values[i].matches(from, value, decimals(row, i), rounded));
          any = true;
        }
      }
      found.addAll(any ? common : Set.of());
    }
    return found;
  }

  private int decimals(int row, int i) {
    String number = sheet.text(row, columns.get(i).index());
    int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    return mark < 0 ? 0 : number.length() - mark - 1;
  }

  /** Whether the row has decimals in a column where the cells have none. */
  boolean lackDecimalsOf(int row) {
    return IntStream.range(0, values.length)
        .anyMatch(i -> values[i].areWhole() && columns.get(i).estimate(row) % 1 > 0);
  }

  boolean haveOrderStatistic(int row) {
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i].isOrderStatistic(afterSummary, columns.get(i).estimate(row)));
  }
}
