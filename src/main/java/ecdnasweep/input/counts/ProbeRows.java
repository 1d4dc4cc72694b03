package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins the rows of a table that has one for each cell and probe. */
final class ProbeRows {
  private static final int NO_ROW = -1;

  private final Node keys;
  private final Types types;

  private final Spreadsheet sheet;
  private final int probe;
  private final int[] ids;

  /** The type that each probe stands for. */
  private final Map<String, Integer> typeOf = new HashMap<>();

  ProbeRows(Node keys, Types types, TableBlock table) {
    this.keys = keys;
    this.types = types;

    this.sheet = table.sheet();
    probe = table.column(keys.get("probe").text(), keys.get("probe"));
    ids = keys.get("id").items().stream().mapToInt(id -> table.column(id.text(), id)).toArray();
    for (int type = 0; type < types.count(); type++) {
      Node key = keys.find(types.name(type));
      if (key != null && typeOf.put(Words.fold(key.text()), type) != null) {
        throw key.fault("names a probe that is in use already. Give each type its own.");
      }
    }
    if (typeOf.isEmpty() || ids.length == 0 || keys.has("cells")) {
      throw keys.get("probe")
          .fault(
              "needs id = COLUMN, a probe for each type such as %s = MYC, and no key cells."
                  .formatted(types.name(0)));
    }
  }

  Set<Integer> columns() {
    return IntStream.concat(IntStream.of(probe), IntStream.of(ids))
        .boxed()
        .collect(Collectors.toSet());
  }

  List<Integer> counted() {
    return typeOf.values().stream().sorted().toList();
  }

  /** For each cell, the row of each type; -1 where it has none. */
  Collection<int[]> join(int[] rows, CountsNote note) {
    Map<String, int[]> cells = new LinkedHashMap<>();
    Set<String> probes = new LinkedHashSet<>();
    for (int row : rows) {
      probes.add(sheet.text(row, probe));
      Integer type = typeOf.get(Words.fold(sheet.text(row, probe)));
      if (type != null) {
        String id =
            IntStream.of(ids)
                .mapToObj(column -> sheet.text(row, column))
                .collect(Collectors.joining("\n"));
        int[] own =
            cells.computeIfAbsent(
                id, unused -> IntStream.range(0, types.count()).map(any -> NO_ROW).toArray());
        if (own[type] != NO_ROW) {
          throw sheet
              .place(row)
              .fault(
                  "%s has this probe in %s too. List in id = [...] all the columns that tell cells apart."
                      .formatted(Words.quote(id), sheet.describe(List.of(own[type]))));
        }
        own[type] = row;
      }
    }
    account(probes, note);
    return cells.values();
  }

  private void account(Set<String> probes, CountsNote note) {
    List<String> folded = probes.stream().map(Words::fold).toList();
    for (int type : counted()) {
      Node key = keys.get(types.name(type));
      if (!probes.isEmpty() && !folded.contains(Words.fold(key.text()))) {
        throw key.fault(
            "is %s, which no row of %s has. %s"
                .formatted(
                    Words.quote(key.text()),
                    sheet.source().source(),
                    Words.suggest(key.text(), probes, "probes")));
      }
    }
    List<String> unused =
        probes.stream()
            .filter(name -> !typeOf.containsKey(Words.fold(name)))
            .map(Words::quote)
            .toList();
    if (!unused.isEmpty()) {
      note.remark("left out the rows of " + Words.list(unused));
    }
  }
}
