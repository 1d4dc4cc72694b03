package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys {@code id} and {@code probe}: gathers the rows that belong to one cell. */
final class CellRows {
  private final DataFile data;
  private final TableBlock table;
  private final List<TableColumn> ids;
  private final @Nullable TableColumn probe;

  CellRows(DataFile data, TableBlock table) {
    this.data = data;
    this.table = table;
    ids = data.keys.get("id").items().stream().map(table::column).toList();
    probe = data.keys.has("probe") ? table.column(data.keys.get("probe")) : null;
  }

  IntPredicate hasProbe(String name) {
    String folded = Words.fold(name);
    return row -> probeIn(row).equals(folded);
  }

  private String probeIn(int row) {
    return probe == null ? "" : Words.fold(probe.text(row));
  }

  /** Each of the types' keys must name a probe of its own, which some of the rows have. */
  void requireProbes(List<Node> keys, BitSet rows) {
    if (probe == null || rows.isEmpty()) {
      return;
    }
    List<String> found = rows.stream().mapToObj(probe::text).distinct().toList();
    List<String> unused = new ArrayList<>(found);
    for (Node key : keys) {
      String name =
          key.oneOf(found, own -> own, "no row of " + data.sheet.file() + " has", "probes");
      if (!unused.removeIf(own -> Words.fold(own).equals(Words.fold(name)))) {
        throw key.fault("names a probe that is in use already. Give each type its own.");
      }
    }
    if (!unused.isEmpty()) {
      data.remark("left out the rows of " + Words.list(unused.stream().map(Words::quote).toList()));
    }
  }

  /** The rows of each cell. */
  Collection<List<Integer>> gather(BitSet rows, Grouping grouping, boolean sum) {
    List<IntFunction<String>> names = ids.stream().map(CellRows::names).toList();
    List<TableColumn> outer =
        table
            .columns()
            .takeWhile(c -> !ids.contains(c))
            .filter(c -> !data.keyColumns(table).contains(c) && isOuter(c, rows))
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
                  data.sheet.describe(IntStream.of(other)),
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
}
