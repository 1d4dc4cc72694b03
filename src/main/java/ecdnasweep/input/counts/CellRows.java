package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys {@code id} and {@code probe}: gathers the rows that belong to one cell. */
final class CellRows {
  private final DataFile data;
  private final TableBlock table;
  private final List<TableColumn> ids;
  private final @Nullable TableColumn probe;

  /** The key that names each probe, and the probe of each type. */
  private final Map<String, Node> keyOf = new LinkedHashMap<>();

  private final Map<Integer, String> probeOf = new HashMap<>();

  CellRows(DataFile data, Types types, TableBlock table) {
    this.data = data;
    this.table = table;
    Node keys = data.keys();
    ids = keys.get("id").items().stream().map(table::column).toList();
    probe = keys.has("probe") ? table.column(keys.get("probe")) : null;
    for (int type = 0; type < types.count() && probe != null; type++) {
      Node key = keys.find(types.name(type));
      if (key != null && keyOf.put(Words.fold(key.text()), key) != null) {
        throw key.fault("names a probe that is in use already. Give each type its own.");
      }
      probeOf.put(type, key == null ? "" : Words.fold(key.text()));
    }
    if (ids.isEmpty() || keys.has("cells") || (probe != null && keyOf.isEmpty())) {
      throw keys.get("id")
          .fault(
              "needs a column, and no key cells. With probe, name one for each type, as %s = MYC.",
              types.name(0));
    }
  }

  List<TableColumn> columns() {
    return Stream.concat(Stream.ofNullable(probe), ids.stream()).toList();
  }

  /** Whether the row counts copies of the type. */
  boolean counts(int row, int type) {
    return probe == null || probeIn(row).equals(probeOf.get(type));
  }

  private String probeIn(int row) {
    return probe == null ? "" : Words.fold(probe.text(row));
  }

  /** The rows of each cell. */
  Collection<List<Integer>> gather(BitSet rows, Grouping grouping, boolean sum) {
    requireProbes(rows);
    List<IntFunction<String>> names = ids.stream().map(CellRows::names).toList();
    Set<TableColumn> given = data.groupColumns(table);
    List<TableColumn> outer =
        table
            .columns()
            .takeWhile(c -> !ids.contains(c))
            .filter(c -> !columns().contains(c) && !given.contains(c) && isOuter(c, rows))
            .toList();
    Map<Part<List<String>>, List<Integer>> cells = new LinkedHashMap<>();
    for (int row : rows.stream().toArray()) {
      List<String> id = names.stream().map(name -> name.apply(row)).toList();
      List<Integer> cell =
          cells.computeIfAbsent(grouping.of(row).with(id), any -> new ArrayList<>());
      for (int other : cell.subList(0, sum ? Math.min(1, cell.size()) : cell.size())) {
        if ((!sum && probeIn(other).equals(probeIn(row)))
            || outer.stream().anyMatch(c -> !c.text(row).equals(c.text(other)))) {
          throw ids.get(0)
              .fault(
                  row,
                  "is in %s too. List in id = [...] all the columns that tell cells apart%s.",
                  table.sheet().describe(IntStream.of(other)),
                  sum ? "" : ", or add up a cell's rows with sum = true");
        }
      }
      cell.add(row);
    }
    return cells.values();
  }

  /** A blank name is that of the row above. */
  private static IntFunction<String> names(TableColumn id) {
    IntUnaryOperator above = id.filledAbove();
    return row -> id.text(above.applyAsInt(row));
  }

  /** Whether each of its labels stands in one stretch of rows, as that of an image does. */
  private static boolean isOuter(TableColumn column, BitSet rows) {
    List<String> top = rows.stream().limit(10_000).mapToObj(column::text).toList();
    long changes =
        IntStream.range(1, top.size()).filter(i -> !top.get(i).equals(top.get(i - 1))).count();
    return changes + 1 == Set.copyOf(top).size() && 2 * changes < top.size() && !top.contains("");
  }

  private void requireProbes(BitSet rows) {
    if (probe == null || rows.isEmpty()) {
      return;
    }
    List<String> found = rows.stream().mapToObj(probe::text).distinct().toList();
    keyOf.forEach(
        (name, key) -> {
          if (found.stream().map(Words::fold).noneMatch(name::equals)) {
            String file = table.sheet().source().source();
            throw key.fault(
                "is %s, which no row of %s has. %s",
                Words.quote(key.text()), file, Words.suggest(key.text(), found, "probes"));
          }
        });
    List<String> unused =
        found.stream()
            .filter(own -> !keyOf.containsKey(Words.fold(own)))
            .map(Words::quote)
            .toList();
    if (!unused.isEmpty()) {
      data.remark("left out the rows of " + Words.list(unused));
    }
  }
}
