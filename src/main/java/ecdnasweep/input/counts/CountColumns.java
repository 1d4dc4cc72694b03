package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Format;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.LabelForms;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a block that hold counts: those that keys name, or the only one. */
final class CountColumns {
  private static final int MOST_LABELS = 32;

  /** By type. A total, or the one column of a row for each probe, stands under the first type. */
  final SortedMap<Integer, TableColumn> copies = new TreeMap<>();

  /** The columns of numbers that the job has no use for. */
  final List<TableColumn> spare;

  private final TableBlock table;
  private @Nullable TableColumn cells;

  /**
   * @param names the keys that may name a column, by type
   * @param reserved columns that cannot be taken for counts unless a key says so
   */
  CountColumns(Node keys, TableBlock table, List<String> names, Set<TableColumn> reserved) {

    this.table = table;
    Node tally = keys.find("cells");
    if (tally == null) {
      cells = table.sheet().format() == Format.JSON_HISTOGRAM ? table.column(1) : null;
    } else if (!Words.fold(tally.text()).equals("none")
        || table.headings().find("none").length > 0) {
      cells = named(tally);
    }
    for (int type = 0; type < names.size(); type++) {
      if (keys.has(names.get(type))) {
        copies.put(type, named(keys.get(names.get(type))));
      }
    }
    spare =
        new ArrayList<>(
            table.numericColumns().filter(c -> c.hasHeading() || c.index() == 0).toList());
    spare.removeIf(column -> all().contains(column) || reserved.contains(column));
    // Distinct ranges before one column of numbers can only be a histogram.
    List<TableColumn> both =
        Stream.concat(
                copies.values().stream(),
                spare.stream().filter(c -> c.hasHeading() || holdsBins(c)))
            .toList();
    if (tally == null
        && cells == null
        && copies.size() < 2
        && both.size() == 2
        && holdsBins(both.get(0))
        && both.get(1).index() > both.get(0).index()
        && !LabelForms.namesCells(both.get(1).name())) {
      copies.putIfAbsent(copies.isEmpty() ? 0 : copies.firstKey(), both.get(0));
      cells = both.get(1);
      spare.removeAll(both);
    }
  }

  /** Gives the first type the one column that remains. {@code advice} ends a refusal. */
  void takeOnlyColumn(String key, String advice) {
    List<TableColumn> numeric = new ArrayList<>(spare);
    // An index with no heading holds the copies only in a histogram that has no other column.
    numeric.removeIf(column -> !column.hasHeading() && (cells == null || spare.size() > 1));
    numeric.removeIf(column -> !copies.isEmpty() && column.numbersTheRows());
    Place file = table.sheet().source();
    if (numeric.size() > 1) {
      boolean wide = numeric.size() > table.rows().cardinality();
      throw file.fault(
          "there are several numeric columns: %s. Beside file, choose with %s = COLUMN, and likewise for other types and for cells in a histogram%s.%s",
          Words.list(numeric.stream().map(TableColumn::name).toList()),
          key,
          wide ? "; or write transpose = true if each column is a cell" : "",
          advice);
    }
    numeric.forEach(only -> copies.put(0, only));
    spare.removeAll(numeric);
    if (copies.isEmpty()) {
      throw file.fault(
          "no column holds numbers alone. The columns are %s. If one holds (count, area), name it with %s = COLUMN.",
          Words.list(table.headings().names()), key);
    }
  }

  /** The column of cells, in a histogram. */
  @Nullable TableColumn cells() {
    return cells;
  }

  List<TableColumn> all() {
    return Stream.concat(copies.values().stream(), Stream.ofNullable(cells)).toList();
  }

  /** The first columns that hold no counts, without notes off to the right of the table. */
  List<TableColumn> labels() {
    List<TableColumn> taken = all();
    return table
        .columns()
        .filter(c -> !taken.contains(c) && (c.hasHeading() || c.index() < taken.get(0).index()))
        .limit(MOST_LABELS)
        .toList();
  }

  boolean holdsBins(TableColumn column) {
    List<String> top =
        table.rows().stream().limit(Spreadsheet.PREVIEW).mapToObj(column::text).toList();
    long ranges = top.stream().filter(field -> FieldKind.of(field) == FieldKind.RANGE).count();
    return top.size() > 1
        && top.size() < Spreadsheet.PREVIEW
        && 2 * ranges >= top.size()
        && Set.copyOf(top).size() == top.size();
  }

  private TableColumn named(Node key) {
    String name = key.text();
    int searched = table.headings().find(name).length > 0 ? 0 : MOST_LABELS;
    for (TableColumn other : table.columns().limit(searched).toList()) {
      if (!FieldKind.isPlain(name)
          && table.rows().stream()
              .limit(10_000)
              .anyMatch(row -> Headings.answers(other.text(row), name))) {
        throw key.fault(
            "is %s, which in %s is a value of the column %s. If each cell has a row for each probe, write probe = %3$s and id = COLUMN, for the column that names the cell.",
            Words.quote(name), table.sheet().source().source(), other);
      }
    }
    TableColumn column = table.column(key);
    if (all().contains(column)) {
      throw key.fault(
          "names a column of %s that is in use already. Give each key its own.",
          table.sheet().source().source());
    }
    return column;
  }
}
