package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.LabelShape;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.job.Counts;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a counts file by its layout. Each row becomes cells, or is accounted for in the note. */
final class CountsFile {
  private final Node keys;
  private final Types types;
  private final List<RowFilter> filters;
  private final CountsLayout layout;
  private final Spreadsheet sheet;
  private final Set<Integer> keptLines;
  private final CountsBuilder cells;
  private final CountsNote note = new CountsNote();

  /** The column or probe of each type that was counted. */
  private final SortedMap<Integer, String> sources = new TreeMap<>();

  private String rowsAre = "a cell";
  private boolean anyCount;

  CountsFile(Node keys, Types types) {
    for (String key : List.of("id", "copies")) {
      if (keys.has(key) && !keys.has("probe")) {
        throw keys.get(key)
            .fault(
                "goes with probe, in a file with a row for each cell and probe. To name the column of copies, write %s = COLUMN."
                    .formatted(types.name(0)));
      }
    }
    this.keys = keys;
    this.types = types;
    filters = RowFilter.read(keys.find("where"));
    layout = new CountsLayout(keys, types.names().stream().filter(keys::has).toList(), filters);
    sheet = layout.sheet();
    keptLines = CountsLayout.lines(keys.find("keep"));
    cells = new CountsBuilder(types);
  }

  Counts read(Set<String> notes) {
    layout.blocks().forEach(this::read);
    filters.forEach(filter -> filter.requireMatches(sheet.source().source()));
    if (cells.isEmpty()) {
      throw sheet.source().fault(whyEmpty());
    }
    Counts counts =
        cells.build(
            name(),
            types.names().stream().anyMatch(keys::has) ? List.copyOf(sources.keySet()) : List.of());
    notes.add(sheet.source().say(account(counts)));
    return counts;
  }

  private void read(TableBlock table) {
    table.requireNoExtraFields();
    Set<Integer> filtered =
        filters.stream().map(filter -> filter.index(table)).collect(Collectors.toSet());
    ProbeRows probes = keys.has("probe") ? new ProbeRows(keys, types, table) : null;
    Set<Integer> reserved = new HashSet<>(filtered);
    reserved.addAll(probes == null ? Set.of() : probes.columns());
    CountColumns columns = new CountColumns(keys, types, table, reserved, note);
    int[] rows = rowsOfCells(table, columns);
    if (probes != null) {
      rowsAre = "a probe of a cell";
      readByProbe(probes, rows, columns);
      return;
    }
    if (columns.isHistogram()) {
      rowsAre = "a class of cells";
    }
    if (columns.copies().size() == 1) {
      new ProbeRepeats(table, rows, columns.indices()).check(filtered, types, note);
    }
    readByRow(rows, columns);
  }

  /** The rows that meet {@code where} and are no summaries. */
  private int[] rowsOfCells(TableBlock table, CountColumns columns) {
    int[] rows = table.rows();
    boolean[] kept = new boolean[rows.length];
    Arrays.fill(kept, true);
    filters.forEach(filter -> filter.apply(table, keys.find("decimal"), kept, note));
    RowLabels labels =
        new RowLabels(
            table,
            columns.indices(),
            label -> filters.stream().anyMatch(filter -> filter.names(label)));
    SummaryRows found = SummaryRows.find(table, columns.all(), labels, keptLines);
    int[] chosen = IntStream.range(0, rows.length).filter(i -> kept[i]).map(i -> rows[i]).toArray();
    IntPredicate isChosen = row -> Arrays.binarySearch(chosen, row) >= 0;
    SortedMap<Integer, String> doubts = found.doubts();
    doubts.putAll(commentedOut(table));
    annotations(table, found.summaries())
        .forEach(
            row -> doubts.put(row, "is headed unlike the cells, as a gene's position would be"));
    doubts.keySet().removeIf(row -> !isChosen.test(row));
    if (!doubts.isEmpty()) {
      throw unaccounted(doubts);
    }
    Set<Integer> summaries = new HashSet<>(found.summaries());
    found.summaries().stream().filter(isChosen::test).forEach(note::summary);
    List<Integer> unusual =
        found.unusual().stream()
            .filter(row -> isChosen.test(row) && !summaries.contains(row))
            .toList();
    if (!unusual.isEmpty()) {
      note.remark(
          "took %s for a cell, though it stands out; skip leaves it out"
              .formatted(sheet.describe(unusual)));
    }
    return IntStream.of(chosen).filter(row -> !summaries.contains(row)).toArray();
  }

  /** Rows with counts that begin with #, where the others do not. */
  private Map<Integer, String> commentedOut(TableBlock table) {
    int[] marked = IntStream.of(table.rows()).filter(sheet::startsWithHash).toArray();
    return 2 * marked.length > table.rows().length
        ? Map.of()
        : IntStream.of(marked)
            .filter(row -> !keptLines.contains(sheet.line(row)))
            .boxed()
            .collect(Collectors.toMap(row -> row, row -> "begins with #, as a comment does"));
  }

  /** Where each column is a cell, the first columns with numbers may describe the gene. */
  private IntStream annotations(TableBlock table, Set<Integer> summaries) {
    int[] rows =
        IntStream.of(table.rows())
            .filter(row -> sheet.isTransposed() && !summaries.contains(row))
            .toArray();
    if (rows.length == 0) {
      return IntStream.empty();
    }
    String last = LabelShape.fine(sheet.text(rows[rows.length - 1], 0));
    return IntStream.of(rows)
        .takeWhile(
            row ->
                LabelShape.coarse(sheet.text(row, 0)).equals("a")
                    && !LabelShape.fine(sheet.text(row, 0)).equals(last))
        .filter(row -> sheet.hasNumber(row) && !keptLines.contains(sheet.line(row)));
  }

  private BadInputException unaccounted(SortedMap<Integer, String> doubts) {
    int first = doubts.firstKey();
    List<Integer> lines = doubts.keySet().stream().limit(24).map(sheet::line).toList();
    return sheet
        .place(first)
        .fault(
            "%s may not be a cell: it %s. Beside file, write skip = %s to leave %s out, or keep = %3$s to count %4$s."
                .formatted(
                    Words.quote(String.join(", ", sheet.texts(first))),
                    doubts.get(first),
                    lines,
                    lines.size() == 1 ? "it" : "such rows"));
  }

  private void readByRow(int[] rows, CountColumns columns) {
    columns.copies().forEach((type, column) -> sources.putIfAbsent(type, column.name()));
    List<NumberColumn> all = columns.all();
    int[] counted = columns.copies().keySet().stream().mapToInt(type -> type).toArray();
    int[] copies = new int[types.count()];
    for (int row : rows) {
      if (isFilled(row, all)) {
        for (int i = 0; i < counted.length; i++) {
          copies[counted[i]] = columns.copies(all.get(i), row);
        }
        cells.add(copies, columns.cells(row), () -> sheet.place(row));
      }
    }
  }

  private void readByProbe(ProbeRows probes, int[] rows, CountColumns columns) {
    List<Integer> counted = probes.counted();
    counted.forEach(type -> sources.put(type, keys.get(types.name(type)).text()));
    List<NumberColumn> column = columns.all();
    for (int[] rowOfType : probes.join(rows, note)) {
      int any = Arrays.stream(rowOfType).max().orElseThrow();
      Optional<Integer> lacking = counted.stream().filter(type -> rowOfType[type] < 0).findFirst();
      if (lacking.isPresent()) {
        note.blank(any, keys.get(types.name(lacking.get())).text());
      } else if (counted.stream().allMatch(type -> isFilled(rowOfType[type], column))) {
        int[] copies = new int[types.count()];
        counted.forEach(type -> copies[type] = columns.copies(column.get(0), rowOfType[type]));
        cells.add(copies, 1, () -> sheet.place(any));
      }
    }
  }

  private boolean isFilled(int row, List<NumberColumn> columns) {
    for (NumberColumn column : columns) {
      if (sheet.kind(row, column.index()).isBlank()) {
        note.blank(row, column.name());
        return false;
      }
    }
    anyCount = true;
    return true;
  }

  private String whyEmpty() {
    if (anyCount && !keys.has("probe")) {
      return "every row counts 0 cells. Does cells name the right column?";
    }
    if (!note.blankColumns().isEmpty()) {
      return "every row%s has a blank or NA count in %s. Fill them in, or choose other columns."
          .formatted(filters.isEmpty() ? "" : " that meets where", Words.list(note.blankColumns()));
    }
    return filters.isEmpty()
        ? "the counts file has no row with a count."
        : "no row meets all of where. Loosen it.";
  }

  private String name() {
    if (keys.has("name")) {
      return keys.get("name").text();
    }
    List<String> parts = new ArrayList<>(List.of(keys.get("file").file().fileName()));
    for (String key : List.of("sheet", "block")) {
      if (keys.has(key)) {
        parts.add(keys.get(key).items().stream().map(Node::text).collect(Collectors.joining("|")));
      }
    }
    filters.forEach(filter -> parts.add(filter.shown()));
    return String.join(" ", parts);
  }

  private String account(Counts counts) {
    for (RowFilter filter : filters) {
      filter.nearMisses().forEach(value -> note.remark("left out rows with " + Words.quote(value)));
    }
    String where =
        filters.isEmpty()
            ? ""
            : " where " + Words.list(filters.stream().map(RowFilter::shown).toList());
    List<String> parts = new ArrayList<>(List.of(CountsNote.cells(counts, types, sources) + where));
    parts.addAll(note.changes(sheet));
    return String.join("; ", parts) + ". Layout: " + layout.describe(rowsAre) + ".";
  }
}
