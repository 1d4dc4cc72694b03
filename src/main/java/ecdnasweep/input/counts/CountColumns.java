package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Format;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a block that hold counts: those that keys name, or the only one. */
final class CountColumns {
  /** The value of {@code cells} that says that each row is one cell. */
  private static final String NO_COLUMN = "none";

  private static final int MOST_LABELS = 32;

  private final Node keys;
  private final TableBlock table;
  private final Set<Integer> taken = new HashSet<>();
  private final List<Integer> spare;

  /** By type. A total, or the one column of a row for each probe, stands under the first type. */
  private final SortedMap<Integer, NumberColumn> copies = new TreeMap<>();

  private @Nullable NumberColumn cells;

  /**
   * @param names the keys that may name a column, by type
   * @param reserved columns that cannot be taken for counts unless a key says so
   * @param fillsFirst whether the one remaining column goes to the first type, if it has no key
   * @param advice what else a table with several columns of numbers may need
   */
  CountColumns(
      Node keys,
      TableBlock table,
      List<String> names,
      Set<Integer> reserved,
      boolean fillsFirst,
      String advice) {
    this.keys = keys;
    this.table = table;
    Node tally = keys.find("cells");
    if (tally == null) {
      cells = table.sheet().format() == Format.JSON_HISTOGRAM ? take(1) : null;
    } else if (!Words.fold(tally.text()).equals(NO_COLUMN)
        || table.headings().find(NO_COLUMN).length > 0) {
      cells = named(tally);
    }
    for (int type = 0; type < names.size(); type++) {
      if (keys.has(names.get(type))) {
        copies.put(type, named(keys.get(names.get(type))));
      }
    }
    spare = new ArrayList<>(table.numericColumns());
    spare.removeIf(
        c ->
            taken.contains(c)
                || reserved.contains(c)
                || (c > 0 && table.headings().name(c).isEmpty()));
    takeBins(tally == null);
    if (copies.isEmpty() || (fillsFirst && !copies.containsKey(0))) {
      takeOnlyColumn(names.get(0), advice);
    }
    spare.removeIf(taken::contains);
  }

  SortedMap<Integer, NumberColumn> copies() {
    return copies;
  }

  /** The column of cells, in a histogram. */
  @Nullable NumberColumn cells() {
    return cells;
  }

  List<NumberColumn> all() {
    return Stream.concat(copies.values().stream(), Stream.ofNullable(cells)).toList();
  }

  /** The columns of numbers that the job has no use for. */
  List<Integer> spare() {
    return spare;
  }

  /** The first columns that hold no counts, without notes off to the right of the table. */
  int[] labels() {
    Headings headings = table.headings();
    int first = copies.values().iterator().next().index();
    return IntStream.range(0, headings.width())
        .filter(c -> !taken.contains(c) && !headings.levels().get(c).isEmpty())
        .filter(c -> c < first || !headings.name(c).isEmpty())
        .limit(MOST_LABELS)
        .toArray();
  }

  private NumberColumn named(Node key) {
    int[] found = table.headings().find(key.text());
    Spreadsheet sheet = table.sheet();
    for (int row : table.rows().stream().limit(found.length == 0 ? 10_000 : 0).toArray()) {
      for (int column = 0; column < Math.min(MOST_LABELS, table.headings().width()); column++) {
        if (sheet.kind(row, column) == FieldKind.TEXT
            && Headings.answers(sheet.text(row, column), key.text())) {
          throw key.fault(
              "is %s, which in %s is a value of the column %s. If each cell has a row for each probe, write probe = %3$s and id = COLUMN, for the column that names the cell."
                  .formatted(
                      Words.quote(key.text()),
                      sheet.source().source(),
                      Words.quote(table.headings().name(column))));
        }
      }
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
    return new NumberColumn(table, index, keys.find("decimal"));
  }

  /** Distinct ranges beside one column of numbers can only be a histogram. */
  private void takeBins(boolean open) {
    List<Integer> both =
        new ArrayList<>(copies.values().stream().map(NumberColumn::index).toList());
    spare.stream()
        .filter(c -> !table.headings().name(c).isEmpty() || holdsBins(c))
        .forEach(both::add);
    if (open && cells == null && copies.size() < 2 && both.size() == 2 && holdsBins(both.get(0))) {
      if (copies.isEmpty()) {
        copies.put(0, take(both.get(0)));
      }
      cells = take(both.get(1));
    }
  }

  boolean holdsBins(int column) {
    List<String> top =
        table.rows().stream()
            .limit(Spreadsheet.PREVIEW)
            .mapToObj(row -> table.sheet().text(row, column))
            .toList();
    return 2 * top.stream().filter(field -> FieldKind.of(field) == FieldKind.RANGE).count()
            >= top.size()
        && top.size() > 1
        && Set.copyOf(top).size() == top.size()
        && top.size() < Spreadsheet.PREVIEW;
  }

  private void takeOnlyColumn(String key, String advice) {
    List<Integer> numeric = new ArrayList<>(spare);
    // An index with no heading holds the copies only in a histogram that has no other column.
    numeric.removeIf(
        c ->
            (table.headings().name(c).isEmpty() && (cells == null || spare.size() > 1))
                || (!copies.isEmpty() && table.numbersTheRows(c)));
    if (numeric.size() > 1) {
      throw keys.get("file")
          .place()
          .fault(
              "%s has several numeric columns: %s. Beside file, choose with %s = COLUMN, and likewise for other types and for cells in a histogram%s.%s"
                  .formatted(
                      table.sheet().source().source(),
                      Words.list(numeric.stream().map(table.headings()::name).toList()),
                      key,
                      numeric.size() > table.rows().cardinality()
                          ? "; or write transpose = true if each column is a cell"
                          : "",
                      advice));
    }
    if (numeric.size() == 1) {
      copies.put(0, take(numeric.get(0)));
    } else if (copies.isEmpty()) {
      throw table
          .sheet()
          .source()
          .fault(
              "no column holds numbers alone. The columns are %s. If one holds (count, area), name it with %s = COLUMN."
                  .formatted(Words.list(table.headings().names()), key));
    }
  }
}
