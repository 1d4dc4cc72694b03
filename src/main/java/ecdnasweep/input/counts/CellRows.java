package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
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
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The keys {@code id} and {@code probe}: gathers the rows that belong to one cell. */
final class CellRows {
  private final DataFile data;
  private final Node keys;
  private final Types types;
  private final TableBlock table;
  private final Spreadsheet sheet;
  private final int[] ids;
  private final int probe;

  /** The type that each probe stands for. */
  private final Map<String, Integer> typeOf = new HashMap<>();

  CellRows(DataFile data, Types types, TableBlock table) {
    this.data = data;
    this.types = types;
    this.table = table;
    keys = data.keys();
    sheet = table.sheet();
    ids = keys.get("id").items().stream().mapToInt(id -> table.column(id.text(), id)).toArray();
    probe = keys.has("probe") ? table.column(keys.get("probe").text(), keys.get("probe")) : -1;
    for (int type = 0; type < types.count() && probe >= 0; type++) {
      Node key = keys.find(types.name(type));
      if (key != null && typeOf.put(Words.fold(key.text()), type) != null) {
        throw key.fault("names a probe that is in use already. Give each type its own.");
      }
    }
    if (ids.length == 0 || keys.has("cells") || (probe >= 0 && typeOf.isEmpty())) {
      throw keys.get("id")
          .fault(
              "needs a column, and no key cells. With probe, name a probe for each type, as %s = MYC."
                  .formatted(types.name(0)));
    }
  }

  Set<Integer> columns() {
    return IntStream.concat(IntStream.of(probe), IntStream.of(ids))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Whether the row counts copies of the type. */
  boolean counts(int row, int type) {
    return probe < 0 || typeOf.getOrDefault(Words.fold(sheet.text(row, probe)), -1) == type;
  }

  /** The rows of each cell. A blank name is that of the row above. */
  Collection<List<Integer>> gather(BitSet rows, Grouping grouping, boolean sum) {
    List<IntUnaryOperator> named = IntStream.of(ids).mapToObj(table::filledAbove).toList();
    Map<Part<String>, List<Integer>> cells = new LinkedHashMap<>();
    Map<String, String> probes = new LinkedHashMap<>();
    int[] outer = outerColumns(rows);
    for (int row : rows.stream().toArray()) {
      String own = probe < 0 ? "" : Words.fold(sheet.text(row, probe));
      probes.putIfAbsent(own, probe < 0 ? "" : sheet.text(row, probe));
      String id =
          IntStream.range(0, ids.length)
              .mapToObj(i -> sheet.text(named.get(i).applyAsInt(row), ids[i]))
              .collect(Collectors.joining("\n"));
      List<Integer> cell =
          cells.computeIfAbsent(grouping.of(row).with(id), any -> new ArrayList<>());
      for (int other : cell.subList(0, sum ? Math.min(1, cell.size()) : cell.size())) {
        boolean again = !sum && (probe < 0 || Words.fold(sheet.text(other, probe)).equals(own));
        if (again
            || IntStream.of(outer)
                .anyMatch(c -> !sheet.text(row, c).equals(sheet.text(other, c)))) {
          throw sheet
              .place(row)
              .fault(
                  "%s is in %s too. List in id = [...] all the columns that tell cells apart%s."
                      .formatted(
                          Words.quote(id),
                          sheet.describe(IntStream.of(other)),
                          sum ? "" : ", or add up a cell's rows with sum = true"));
        }
      }
      cell.add(row);
    }
    account(probes);
    return cells.values();
  }

  /** Columns before the id whose labels each stand in one stretch of rows, as images do. */
  private int[] outerColumns(BitSet rows) {
    Set<Integer> given = data.groupColumns(table);
    int[] top = rows.stream().limit(10_000).toArray();
    return IntStream.range(0, IntStream.of(ids).min().orElse(0))
        .filter(c -> c != probe && !given.contains(c))
        .filter(
            c -> {
              List<String> labels = IntStream.of(top).mapToObj(row -> sheet.text(row, c)).toList();
              long changes =
                  IntStream.range(1, top.length)
                      .filter(i -> !labels.get(i).equals(labels.get(i - 1)))
                      .count();
              return changes + 1 == Set.copyOf(labels).size()
                  && 2 * changes < top.length
                  && !labels.contains("");
            })
        .toArray();
  }

  private void account(Map<String, String> probes) {
    typeOf.forEach(
        (name, type) -> {
          Node key = keys.get(types.name(type));
          if (!probes.isEmpty() && !probes.containsKey(name)) {
            throw key.fault(
                "is %s, which no row of %s has. %s"
                    .formatted(
                        Words.quote(key.text()),
                        sheet.source().source(),
                        Words.suggest(key.text(), probes.values(), "probes")));
          }
        });
    probes.keySet().removeIf(name -> probe < 0 || typeOf.containsKey(name));
    if (!probes.isEmpty()) {
      data.remark(
          "left out the rows of "
              + Words.list(probes.values().stream().map(Words::quote).toList()));
    }
  }
}
