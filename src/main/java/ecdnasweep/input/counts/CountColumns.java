package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Format;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.LabelForms;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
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
  final List<TableColumn> spare = new ArrayList<>();

  /** The columns by which the job itself tells rows apart. */
  final List<TableColumn> keyed;

  /** The column of cells, in a histogram. */
  @Nullable TableColumn cells;

  private final TableBlock table;

  /** {@code names} are the keys that may name a column, by type. */
  CountColumns(DataFile data, TableBlock table, List<String> names) {
    this.table = table;
    keyed = data.keyColumns(table);
    Node tally = data.keys.find("cells");
    if (tally == null) {
      cells = data.sheet.format() == Format.JSON_HISTOGRAM ? table.column(1) : null;
    } else if (!Words.fold(tally.text()).equals("none") || !table.find("none").isEmpty()) {
      cells = named(tally);
    }
    for (int type = 0; type < names.size(); type++) {
      if (data.keys.has(names.get(type))) {
        copies.put(type, named(data.keys.get(names.get(type))));
      }
    }
    spare.addAll(table.numericColumns().filter(c -> c.hasHeading() || c.index() == 0).toList());
    spare.removeIf(column -> all().contains(column) || keyed.contains(column));
    if (tally == null && cells == null && copies.size() < 2) {
      takeBins();
    }
  }

  /** Distinct ranges before one column of numbers can only be a histogram. */
  private void takeBins() {
    List<TableColumn> both = new ArrayList<>(copies.values());
    spare.stream().filter(c -> c.hasHeading() || c.holdsBins()).forEach(both::add);
    if (both.size() == 2
        && both.get(0).holdsBins()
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
      throw file.fault(
          "there are several numeric columns: %s. Beside file, choose with %s = COLUMN, and likewise for other types and for cells in a histogram; or write transpose = true if each column is a cell.%s",
          Words.list(numeric.stream().map(TableColumn::name).toList()), key, advice);
    }
    numeric.forEach(only -> copies.put(0, only));
    spare.removeAll(numeric);
    if (copies.isEmpty()) {
      throw file.fault(
          "no column holds numbers alone. The columns are %s. If one holds (count, area), name it with %s = COLUMN.",
          Words.list(table.headings().names()), key);
    }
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

  private TableColumn named(Node key) {
    String name = key.text();
    int searched = table.find(name).isEmpty() && !FieldKind.isPlain(name) ? MOST_LABELS : 0;
    for (TableColumn other : table.columns().limit(searched).toList()) {
      if (other.texts().limit(10_000).anyMatch(field -> Headings.answers(field, name))) {
        throw key.fault(
            "is %s, which in %s is a value of the column %s. If each cell has a row for each probe, write probe = %3$s and id = COLUMN, for the column that names the cell.",
            Words.quote(name), table.sheet().file(), other);
      }
    }
    TableColumn column = table.column(key);
    if (all().contains(column)) {
      throw key.fault(
          "names a column of %s that is in use already. Give each key its own.",
          table.sheet().file());
    }
    return column;
  }
}
