package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a counts file by its layout. Each row becomes cells, or is accounted for in the note. */
final class CountsFile {
  private static final int MOST_SAMPLES = 100_000;

  private final Node keys;
  private final Types types;
  private final boolean inFit;
  private final boolean sum;
  private final List<String> countKeys;
  private final DataFile data;
  private final Spreadsheet sheet;
  private final Map<Part<String>, CountsBuilder> samples = new TreeMap<>(Part.ORDER);
  private final BitSet blank = new BitSet();

  /** The types that keys name; none if the one count is that of all types together. */
  private final List<Integer> named;

  /** The column or probe of each type that was counted. */
  private final SortedMap<Integer, String> sources = new TreeMap<>();

  private int rounded;
  private String blankIn = "";

  // Of the block that is being read:
  private final SortedMap<Integer, TableColumn> copies = new TreeMap<>();
  private @Nullable TableColumn tally;
  private @Nullable CellRows ids;

  CountsFile(Node keys, Location file, Types types, boolean inFit) {
    this.keys = keys;
    this.types = types;
    this.inFit = inFit;
    sum = keys.has("sum") && keys.get("sum").flag();
    named = IntStream.range(0, types.count()).filter(t -> keys.has(types.name(t))).boxed().toList();
    countKeys =
        keys.has("probe") ? List.of("copies") : keys.has("all") ? List.of("all") : types.names();
    List<String> others = DataFile.texts(keys, List.of("cells", "id", "probe"));
    data = new DataFile(keys, file, DataFile.texts(keys, countKeys), others);
    sheet = data.sheet();
  }

  List<Part<Counts>> read(Set<String> notes) {
    data.blocks().forEach(this::read);
    String whyEmpty = whyEmpty();
    samples.values().removeIf(CountsBuilder::isEmpty);
    data.requireRows(!samples.isEmpty(), whyEmpty);
    List<Integer> counted = named.isEmpty() ? named : List.copyOf(sources.keySet());
    List<Part<Counts>> parts = new ArrayList<>();
    samples.forEach((part, cells) -> parts.add(part.with(cells.build(data.name(), counted))));
    // A row for each sample, or a few estimates for each, are more likely means than cells.
    boolean estimates = 2L * rounded > parts.stream().mapToLong(p -> p.data().cells()).sum();
    boolean timed =
        parts.size() > 1
            || (estimates && data.blocks().get(0).numericColumns().count() > sources.size());
    int few = estimates ? 12 : 1;
    if (inFit
        && timed
        && !keys.has("cells")
        && parts.stream().allMatch(p -> p.data().cells() <= few)) {
      throw sheet
          .source()
          .fault(
              "a sample of so few rows may not be one of cells." + Doubts.BULK + Doubts.OTHERWISE);
    }
    if (rounded > 0) {
      data.remark("rounded " + Words.count(rounded, "decimal estimate"));
    }
    data.remark("skipped", blank, "with a blank or NA count");
    boolean total = inFit && named.isEmpty() && types.count() > 1;
    String read = CountsNote.of(parts, sources, type -> total ? "all types" : types.name(type));
    String part = sum ? "a spot of " : keys.has("probe") ? "a probe of " : "";
    notes.add(data.account(read, tally == null ? part + "a cell" : "a class of cells"));
    return parts;
  }

  private void read(TableBlock table) {
    Set<TableColumn> reserved = data.groupColumns(table);
    ids = keys.has("id") ? new CellRows(data, types, table) : null;
    reserved.addAll(ids == null ? List.of() : ids.columns());
    BitSet rows = data.select(table);
    Grouping grouping = new Grouping(data, table);
    CountColumns columns = choose(table, reserved);
    SummaryRows summaries = new SummaryRows(data, table, columns);
    summaries.removeFrom(rows);
    Doubts doubts = new Doubts(sheet.source(), columns, reserved, rows);
    if (ids == null && tally == null && !keys.has("cells")) {
      doubts.requireNoBulk();
      doubts.requireNoRepeatedId(types.name(0));
      doubts.requireNoHistogram(countKeys.stream().anyMatch(keys::has));
    }
    summaries.requireNoDoubt();
    if (ids == null) {
      doubts.notePooled(data);
      rows.stream().forEach(row -> add(List.of(row), grouping));
    } else {
      ids.gather(rows, grouping, sum).forEach(cell -> add(cell, grouping));
    }
  }

  private CountColumns choose(TableBlock table, Set<TableColumn> reserved) {
    CountColumns columns = new CountColumns(keys, table, countKeys, reserved);
    // In a start of the paper's two types, red = COLUMN leaves the remaining column to yellow.
    if (columns.copies.isEmpty() || (types.isPaper() && !inFit && !columns.copies.containsKey(0))) {
      columns.takeOnlyColumn(countKeys.get(0), inFit ? Doubts.BULK : "");
    }
    tally = columns.cells();
    copies.clear();
    if (keys.has("probe")) {
      named.forEach(type -> copies.put(type, columns.all().get(0)));
      named.forEach(type -> sources.put(type, Words.quote(keys.get(types.name(type)).text())));
    } else {
      copies.putAll(columns.copies);
      copies.forEach((type, column) -> sources.putIfAbsent(type, column.toString()));
    }
    return columns;
  }

  /** Adds the cell of these rows, or the cells of a histogram's row, unless a count is lacking. */
  private void add(List<Integer> rows, Grouping grouping) {
    int first = rows.get(0);
    if (lacksCount(rows)) {
      blank.set(first);
      return;
    }
    CountsBuilder cells =
        samples.computeIfAbsent(grouping.of(first), any -> new CountsBuilder(types));
    if (samples.size() > MOST_SAMPLES) {
      throw keys.get("by")
          .fault("gives over %,d samples. Does it name the right columns?", MOST_SAMPLES);
    }
    int[] state = new int[types.count()];
    copies.forEach((type, column) -> state[type] = copies(rows, type, column, cells));
    double count = tally == null ? 1 : count(first, tally, Limits.CELLS);
    if (tally != null && count % 1 > 0) {
      throw tally.fault(first, "is not a whole number of cells. Give counts, not frequencies.");
    }
    cells.add(state, (long) count, () -> sheet.place(first));
  }

  /** In a sum, a cell with no spot has no copies. */
  private boolean lacksCount(List<Integer> rows) {
    for (Map.Entry<Integer, TableColumn> own : copies.entrySet()) {
      boolean found = sum;
      boolean missing = false;
      for (int row : rows) {
        found |= counts(row, own.getKey(), own.getValue());
        missing |= counts(row, own.getKey(), own.getValue()) && own.getValue().kind(row).isBlank();
      }
      if (missing || !found) {
        blankIn = sources.getOrDefault(own.getKey(), "");
        return true;
      }
    }
    return tally != null && tally.kind(rows.get(0)).isBlank();
  }

  private boolean counts(int row, int type, TableColumn column) {
    return column.kind(row) != FieldKind.EMPTY && (ids == null || ids.counts(row, type));
  }

  private int copies(List<Integer> rows, int type, TableColumn column, CountsBuilder cells) {
    double total = 0;
    for (int row : rows) {
      if (!counts(row, type, column)) {
        continue;
      }
      WholeRange range =
          column.kind(row) == FieldKind.RANGE ? WholeRange.parse(column.text(row)) : null;
      if (range != null && (!inFit || sum)) {
        throw column.fault(
            row,
            "is a range, which only the data of a fit may hold. A %s needs exact counts, and to leave such cells out would bias them.",
            sum ? "sum" : "start");
      }
      total +=
          range == null
              ? count(row, column, Limits.FOUNDER_COPIES)
              : cells.bin(type, range, () -> sheet.place(row));
      if (total > Limits.FOUNDER_COPIES) {
        throw column.fault(row, "gives its cell too many copies. Does id name single cells?");
      }
    }
    rounded += total % 1 == 0 ? 0 : 1;
    return (int) Math.round(total);
  }

  /** No advice here may lead to leaving out the cells with the most copies. */
  private double count(int row, TableColumn column, long limit) {
    double value = column.value(row);
    if (column.kind(row) == FieldKind.PAIR) {
      data.remark("took the first number of each pair, as in (count, area)");
    }
    if (column.kind(row) == FieldKind.PERCENT) {
      throw column.fault(row, "is a share. Give counts, not frequencies.");
    }
    if (Double.isNaN(value)) {
      throw column.fault(
          row,
          "is not a number. Correct it. For too many to count, write a range such as >50, which a fit can use.");
    }
    if (value < 0 || value > limit) {
      throw column.fault(
          row, "must be from 0 to %d. Correct it.%s", limit, inFit && value > 0 ? Doubts.BULK : "");
    }
    return value;
  }

  private String whyEmpty() {
    if (!samples.isEmpty()) {
      return "every row counts 0 cells. Does cells name the right column?";
    }
    if (!blank.isEmpty()) {
      return "every row%s has a blank or NA count in %s. Fill them in, or choose other columns."
          .formatted(
              keys.has("where") ? " that meets where" : "", blankIn.isEmpty() ? tally : blankIn);
    }
    return keys.has("where")
        ? "no row meets all of where. Loosen it."
        : "the counts file has no row with a count.";
  }
}
