package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Types;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a counts file by its layout. Each row becomes cells, or is accounted for in the note. */
final class CountsFile {
  private static final int MOST_SAMPLES = 100_000;
  private static final int SAMPLES_NOTED = 12;

  private final Node keys;
  private final Types types;
  private final boolean inFit;
  private final boolean sum;
  private final List<String> countKeys;
  private final DataFile data;
  private final Spreadsheet sheet;
  private final Map<Part<String>, CountsBuilder> samples = new TreeMap<>(Part.ORDER);

  /** The types that keys name; none if the one count is that of all types together. */
  private final List<Integer> named;

  /** The column or probe of each type that was counted. */
  private final SortedMap<Integer, String> sources = new TreeMap<>();

  private final BitSet blank = new BitSet();
  private final Set<String> blankColumns = new HashSet<>();
  private String rowsAre = "a cell";
  private int rounded;

  CountsFile(Node keys, Location file, Types types, boolean inFit) {
    this.keys = keys;
    this.types = types;
    this.inFit = inFit;
    sum = keys.has("sum") && keys.get("sum").flag();
    named = IntStream.range(0, types.count()).filter(t -> keys.has(types.name(t))).boxed().toList();
    countKeys =
        keys.has("probe")
            ? List.of("copies")
            : keys.has(CountsReader.ALL) ? List.of(CountsReader.ALL) : types.names();
    data =
        new DataFile(
            keys,
            file,
            DataFile.texts(keys, countKeys),
            DataFile.texts(keys, List.of("cells", "id", "probe")));
    sheet = data.sheet();
  }

  List<Part<Counts>> read(Set<String> notes) {
    data.blocks().forEach(this::read);
    boolean anyRow = !samples.isEmpty();
    samples.values().removeIf(CountsBuilder::isEmpty);
    data.requireRows(!samples.isEmpty(), whyEmpty(anyRow));
    List<Integer> counted = named.isEmpty() ? named : List.copyOf(sources.keySet());
    List<Part<Counts>> parts = new ArrayList<>();
    samples.forEach((part, cells) -> parts.add(part.with(cells.build(data.name(), counted))));
    if (parts.size() > 1
        && !keys.has("cells")
        && parts.stream().allMatch(p -> p.data().cells() <= (rounded > 0 ? 4 : 1))) {
      throw sheet
          .source()
          .fault(
              "no sample has more than a few rows, so they may not be cells."
                  + Doubts.BULK
                  + Doubts.OTHERWISE);
    }
    if (rounded > 0) {
      data.remark("rounded " + Words.count(rounded, "decimal estimate"));
    }
    data.remark("skipped", blank, "with a blank or NA count");
    notes.add(data.account(summary(parts), rowsAre));
    return parts;
  }

  private void read(TableBlock table) {
    CellRows ids = keys.has("id") ? new CellRows(data, types, table) : null;
    Set<Integer> groups = data.groupColumns(table);
    Set<Integer> reserved = new HashSet<>(groups);
    reserved.addAll(ids == null ? Set.of() : ids.columns());
    BitSet rows = data.select(table);
    Grouping grouping = new Grouping(data, table);
    // In a start of the paper's two types, red = COLUMN leaves the remaining column to yellow.
    CountColumns columns =
        new CountColumns(
            keys, table, countKeys, reserved, types.isPaper() && !inFit, inFit ? Doubts.BULK : "");
    SortedMap<Integer, NumberColumn> copies = new TreeMap<>(columns.copies());
    copies.forEach((type, column) -> sources.putIfAbsent(type, column.name()));
    if (keys.has("probe")) {
      NumberColumn only = copies.remove(0);
      sources.clear();
      named.forEach(type -> copies.put(type, only));
      named.forEach(type -> sources.put(type, keys.get(types.name(type)).text()));
    }
    SummaryRows summaries = new SummaryRows(data, table, columns);
    summaries.removeFrom(rows);
    Doubts doubts = new Doubts(table, columns, reserved, rows);
    if (ids == null && columns.cells() == null && !keys.has("cells")) {
      doubts.requireNoBulk();
      doubts.requireNoRepeatedId(types.name(0));
      doubts.requireNoHistogram(countKeys.stream().anyMatch(keys::has));
    }
    summaries.requireNoDoubt();
    if (ids == null) {
      doubts.pooled().forEach(data::remark);
      rowsAre = columns.cells() == null ? rowsAre : "a class of cells";
      rows.stream()
          .forEach(row -> add(table, List.of(row), null, copies, columns.cells(), grouping));
    } else {
      rowsAre = sum ? "a spot of a cell" : keys.has("probe") ? "a probe of a cell" : rowsAre;
      ids.gather(rows, grouping, sum)
          .forEach(cell -> add(table, cell, ids, copies, null, grouping));
    }
  }

  /** Adds the cell of these rows, or the cells of a histogram's row, unless a count is lacking. */
  private void add(
      TableBlock table,
      List<Integer> rows,
      @Nullable CellRows ids,
      SortedMap<Integer, NumberColumn> columns,
      @Nullable NumberColumn tally,
      Grouping grouping) {
    int first = rows.get(0);
    for (Map.Entry<Integer, NumberColumn> own : columns.entrySet()) {
      boolean found = false;
      boolean missing = false;
      for (int row : rows) {
        FieldKind kind = sheet.kind(row, own.getValue().index());
        boolean counts = ids == null || ids.counts(row, own.getKey());
        found |= counts && !kind.isBlank();
        missing |= counts && kind == FieldKind.MISSING;
      }
      // A cell with no spot has no copies.
      if (missing
          || (!found && !sum)
          || (tally != null && sheet.kind(first, tally.index()).isBlank())) {
        blank.set(first);
        blankColumns.add(
            Words.quote(
                found && tally != null ? tally.name() : sources.getOrDefault(own.getKey(), "")));
        return;
      }
    }
    CountsBuilder cells =
        samples.computeIfAbsent(grouping.of(first), any -> new CountsBuilder(types));
    if (samples.size() > MOST_SAMPLES) {
      throw keys.get("by")
          .fault(
              "parts the file into over "
                  + Words.count(MOST_SAMPLES, "sample")
                  + ". Does it name the right columns?");
    }
    int[] copies = new int[types.count()];
    columns.forEach(
        (type, column) -> {
          double total = 0;
          for (int row : rows) {
            FieldKind kind = sheet.kind(row, column.index());
            if (kind != FieldKind.EMPTY && (ids == null || ids.counts(row, type))) {
              total +=
                  kind == FieldKind.RANGE
                      ? bin(table, row, column, type, cells)
                      : count(table, row, column, Limits.FOUNDER_COPIES);
            }
          }
          if (total > Limits.FOUNDER_COPIES) {
            throw table.fault(
                first,
                column.index(),
                "begins a cell of over "
                    + Limits.FOUNDER_COPIES
                    + " copies. Does id name single cells?");
          }
          rounded += total % 1 == 0 ? 0 : 1;
          copies[type] = (int) Math.round(total);
        });
    double count = tally == null ? 1 : count(table, first, tally, Limits.CELLS);
    if (tally != null && count % 1 > 0) {
      throw table.fault(
          first, tally.index(), "is not a whole number of cells. Give counts, not frequencies.");
    }
    cells.add(copies, (long) count, () -> sheet.place(first));
  }

  private int bin(TableBlock table, int row, NumberColumn column, int type, CountsBuilder cells) {
    if (!inFit || sum) {
      throw table.fault(
          row,
          column.index(),
          "is a range, which only the data of a fit may hold. %s needs exact counts, and to leave such cells out would bias them."
              .formatted(sum ? "A sum" : "A start"));
    }
    WholeRange range = Objects.requireNonNull(WholeRange.parse(sheet.text(row, column.index())));
    return cells.bin(type, range, () -> sheet.place(row));
  }

  /** No advice here may lead to leaving out the cells with the most copies. */
  private double count(TableBlock table, int row, NumberColumn column, long limit) {
    double value = column.value(row);
    if (sheet.kind(row, column.index()) == FieldKind.PAIR) {
      data.remark("took the first number of each pair, as in (count, area)");
    }
    if (value >= 0 && value <= limit) {
      return value;
    }
    String field = sheet.text(row, column.index());
    throw table.fault(
        row,
        column.index(),
        field.endsWith("%")
            ? "is a share. Give counts, not frequencies."
            : Double.isNaN(value)
                ? "is not a number. Correct it. For too many to count, write a range such as >50, which a fit can use."
                : "must be from 0 to "
                    + limit
                    + ". Correct it."
                    + (inFit && value > 0 ? Doubts.BULK : ""));
  }

  private String whyEmpty(boolean anyRow) {
    if (anyRow) {
      return "every row counts 0 cells. Does cells name the right column?";
    }
    if (!blank.isEmpty()) {
      return "every row%s has a blank or NA count in %s. Fill them in, or choose other columns."
          .formatted(keys.has("where") ? " that meets where" : "", Words.list(blankColumns));
    }
    return keys.has("where")
        ? "no row meets all of where. Loosen it."
        : "the counts file has no row with a count.";
  }

  /** Such as: 2 cells with a mean of 15.00 copies of yellow (10 to 20) from "MYC". */
  private String summary(List<Part<Counts>> parts) {
    return (parts.size() > 1 ? Words.count(parts.size(), "sample") + ": " : "")
        + parts.stream()
            .limit(SAMPLES_NOTED)
            .map(
                part ->
                    Words.count(part.data().cells(), "cell")
                        + (part.dataset().isEmpty() ? "" : " of " + part.dataset())
                        + (part.culture().isEmpty() ? "" : " in " + part.culture())
                        + (part.at() == null ? "" : " at " + Numbers.exact(part.at()))
                        + " with "
                        + Words.and(
                            sources.keySet().stream().map(t -> mean(part.data(), t)).toList()))
            .collect(Collectors.joining("; "))
        + (parts.size() > SAMPLES_NOTED ? "; and more" : "");
  }

  private String mean(Counts counts, int type) {
    IntSummaryStatistics range =
        counts.groups().stream().mapToInt(group -> group.state().copies(type)).summaryStatistics();
    double total =
        counts.groups().stream()
            .mapToDouble(g -> (double) g.cells() * g.state().copies(type))
            .sum();
    List<String> bins =
        counts.bins().stream().filter(b -> b.type() == type).map(Counts.Bin::written).toList();
    return "a mean of %s%s copies of %s (%s) from %s"
        .formatted(
            bins.isEmpty() ? "" : "at least ",
            Numbers.decimals(total / counts.cells(), 2),
            inFit && counts.isTotal() && types.count() > 1 ? "all types" : types.name(type),
            bins.isEmpty()
                ? range.getMin() + " to " + range.getMax()
                : "ranges " + Words.list(bins),
            Words.quote(sources.getOrDefault(type, "")));
  }
}
