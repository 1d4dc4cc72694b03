package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a block that hold counts, and the checked counts of its rows. */
final class CountColumns {
  /** The value of {@code cells} that says that each row is one cell. */
  private static final String NO_COLUMN = "none";

  private static final Pattern NUMBER_OF_CELLS =
      Pattern.compile(
          "(?iu)(n|no|num|number|#)?[._ ]*(of )?(cells|zellen|cellules|c[eé]lulas|cellule)|cell[._ ]?counts?"
              + "|freq\\w*|fr[eé][cq]uenc\\w+|häufigkeit");
  private static final Pattern TALLY = Pattern.compile("(?i)n|counts?|anzahl");

  private final Node keys;
  private final TableBlock table;
  private final Spreadsheet sheet;
  private final CountsNote note;
  private final Set<Integer> taken = new HashSet<>();

  /** By type. In a file with a row for each probe, the one column stands under the first type. */
  private final SortedMap<Integer, NumberColumn> copies = new TreeMap<>();

  private final @Nullable NumberColumn cells;

  /** {@code reserved} are columns that cannot be taken for counts unless a key says so. */
  CountColumns(Node keys, Types types, TableBlock table, Set<Integer> reserved, CountsNote note) {
    this.keys = keys;
    this.table = table;
    this.sheet = table.sheet();
    this.note = note;
    cells = cellsColumn();
    List<String> names = keys.has("probe") ? List.of("copies") : types.names();
    for (int type = 0; type < names.size(); type++) {
      if (keys.has(names.get(type))) {
        copies.put(type, named(keys.get(names.get(type))));
      }
    }
    // With the paper's two types, red = COLUMN leaves the remaining column to yellow.
    if (copies.isEmpty() || (types.isPaper() && !copies.containsKey(0))) {
      takeOnlyNumericColumn(names.get(0), reserved);
    }
    if (cells == null && !keys.has("cells") && !keys.has("probe")) {
      requireNoHistogram();
    }
  }

  SortedMap<Integer, NumberColumn> copies() {
    return copies;
  }

  Set<Integer> indices() {
    return taken;
  }

  boolean isHistogram() {
    return cells != null;
  }

  List<NumberColumn> all() {
    return Stream.concat(copies.values().stream(), Stream.ofNullable(cells)).toList();
  }

  int copies(NumberColumn column, int row) {
    double value = checked(column, row, Limits.FOUNDER_COPIES);
    note.read(value, sheet.kind(row, column.index()));
    return (int) Math.round(value);
  }

  long cells(int row) {
    if (cells == null) {
      return 1;
    }
    double value = checked(cells, row, Limits.CELLS);
    if (value != Math.rint(value)) {
      throw sheet
          .place(row)
          .fault(
              "%s in the column %s is not a whole number of cells. Give counts, not frequencies."
                  .formatted(sheet.text(row, cells.index()), Words.quote(cells.name())));
    }
    return (long) value;
  }

  private double checked(NumberColumn column, int row, long limit) {
    double value = column.value(row);
    if (value >= 0 && value <= limit) {
      return value;
    }
    String field = sheet.text(row, column.index());
    String name = Words.quote(column.name());
    String fault =
        Double.isNaN(value)
            ? "%s in the column %s is not a number".formatted(Words.quote(field), name)
            : "%s in the column %s must be from 0 to %d".formatted(field, name, limit);
    throw sheet
        .place(row)
        .fault(
            "%s. Correct it, or leave it out with skip = [%d] beside file.%s"
                .formatted(
                    fault, sheet.line(row), field.contains("\n") ? " Is a quote not closed?" : ""));
  }

  private @Nullable NumberColumn cellsColumn() {
    Node key = keys.find("cells");
    if (key == null) {
      return sheet.format() == Format.JSON_HISTOGRAM ? take(1) : null;
    }
    return key.text().equals(NO_COLUMN) && table.headings().find(NO_COLUMN).length == 0
        ? null
        : named(key);
  }

  private NumberColumn named(Node key) {
    if (table.headings().find(key.text()).length == 0) {
      ProbeRepeats.refuseAsHeading(table, key);
    }
    int index = table.column(key.text(), key);
    if (taken.contains(index)) {
      throw key.fault(
          "names a column of %s that is in use already. Give each key its own column."
              .formatted(sheet.source().source()));
    }
    return take(index);
  }

  private NumberColumn take(int index) {
    taken.add(index);
    return new NumberColumn(
        sheet, table.rows(), index, table.headings().name(index), keys.find("decimal"));
  }

  private void takeOnlyNumericColumn(String key, Set<Integer> reserved) {
    List<Integer> numeric =
        table.numericColumns().stream()
            .filter(column -> !taken.contains(column) && !reserved.contains(column))
            .filter(column -> copies.isEmpty() || !numbersTheRows(column))
            .toList();
    if (numeric.size() > 1) {
      List<String> names = numeric.stream().map(table.headings()::name).toList();
      throw keys.get("file")
          .place()
          .fault(
              "%s has several numeric columns: %s. Beside file, %s."
                  .formatted(
                      sheet.source().source(), Words.list(names), advice(key, numeric.size())));
    }
    if (numeric.size() == 1) {
      copies.put(0, take(numeric.get(0)));
      requireNoBins(copies.get(0), key);
    } else if (copies.isEmpty()) {
      throw sheet
          .source()
          .fault(
              "no column holds numbers alone. The columns are %s. If one holds (count, area), name it with %s = COLUMN."
                  .formatted(Words.list(table.headings().names()), key));
    }
  }

  private String advice(String key, int columns) {
    String across = "write transpose = true if each column is a cell";
    String choose = "choose with %s = COLUMN".formatted(key);
    if (keys.has("probe") || sheet.isTransposed()) {
      return choose;
    }
    return table.rows().length == 1 && columns > 2
        ? across + ", or " + choose
        : choose
            + ", and likewise for other types and for cells in a histogram"
            + (columns > table.rows().length ? "; or " + across : "");
  }

  /** Whether the column begins 1, 2, 3 or 0, 1, 2. */
  private boolean numbersTheRows(int column) {
    int[] rows = table.rows();
    int first = sheet.text(rows[0], column).equals("0") ? 0 : 1;
    return rows.length > 2
        && IntStream.range(0, 3)
            .allMatch(i -> sheet.text(rows[i], column).equals("" + (first + i)));
  }

  /** In a histogram with classes such as "0-5", the only numbers are those of cells. */
  private void requireNoBins(NumberColumn column, String key) {
    if (NUMBER_OF_CELLS.matcher(column.name()).matches() && table.headings().names().size() > 1) {
      throw sheet
          .source()
          .fault(
              "the only numeric column, %s, seems to count cells. A histogram needs one number of copies in each row. If the column does hold copies, write %s = %s."
                  .formatted(Words.quote(column.name()), key, Words.quote(column.name())));
    }
  }

  /** Read without its column of cells, a histogram would give one cell for each class. */
  private void requireNoHistogram() {
    for (int column = 0; column < table.headings().width(); column++) {
      String name = table.headings().name(column);
      boolean onlyOther = table.headings().names().size() == taken.size() + 1;
      if (!taken.contains(column)
          && (NUMBER_OF_CELLS.matcher(name).matches()
              || (onlyOther && TALLY.matcher(name).matches()))
          && table.numericColumns().contains(column)
          && !numbersTheRows(column)
          && neverRepeats(column)) {
        throw sheet
            .source()
            .fault(
                "this looks like a histogram. Beside file, write cells = %s if that column counts cells, or cells = %s if each row is one cell."
                    .formatted(Words.quote(name), NO_COLUMN));
      }
    }
  }

  /** Whether the rows differ in their copies, as classes do, until the next group begins. */
  private boolean neverRepeats(int tally) {
    Set<List<String>> seen = new HashSet<>();
    Set<Integer> numeric = Set.copyOf(table.numericColumns());
    int[] columns =
        IntStream.range(0, table.headings().width())
            .filter(
                column -> column != tally && (taken.contains(column) || !numeric.contains(column)))
            .toArray();
    Set<List<String>> labels = new HashSet<>();
    for (int row : table.rows()) {
      if (!seen.add(IntStream.of(columns).mapToObj(column -> sheet.text(row, column)).toList())) {
        return false;
      }
      labels.add(
          IntStream.of(columns)
              .filter(c -> !taken.contains(c))
              .mapToObj(c -> sheet.text(row, c))
              .toList());
    }
    // Rows that each have a name of their own are cells or images.
    return labels.size() < seen.size() - 1 || (labels.size() == 1 && seen.size() > 1);
  }
}
