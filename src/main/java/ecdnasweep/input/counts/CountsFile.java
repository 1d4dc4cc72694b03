package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a counts file by its layout. Each row becomes cells, or is accounted for in the note. */
final class CountsFile {
  private static final int MOST_SAMPLES = 100_000;
  private static final int SAMPLES_NOTED = 12;

  /**
   * Where a type's copies stand: in these rows of a column. {@code origin} names it or the probe.
   */
  private record Source(int type, TableColumn column, BitSet rows, String origin) {
    boolean counts(int row) {
      return rows.get(row) && column.kind(row) != FieldKind.EMPTY;
    }
  }

  private final Node keys;
  private final Types types;
  private final boolean inFit;
  private final boolean sum;
  private final List<String> countKeys;
  private final DataFile data;
  private final Map<Part<String>, CountsBuilder> samples = new TreeMap<>(Part.ORDER);

  /** The rows that lack a count, by what they lack. */
  private final Map<String, BitSet> blank = new TreeMap<>();

  /** The types that keys name; none if the one count is that of all types together. */
  private final List<Integer> named;

  private int rounded;

  // Of the block that is being read:
  private final List<Source> sources = new ArrayList<>();
  private @Nullable TableColumn tally;

  CountsFile(Node keys, Location file, Types types, boolean inFit) {
    this.keys = keys;
    this.types = types;
    this.inFit = inFit;
    sum = keys.has("sum") && keys.get("sum").flag();
    named = IntStream.range(0, types.count()).filter(t -> keys.has(types.name(t))).boxed().toList();
    countKeys =
        keys.has("probe") ? List.of("copies") : keys.has("all") ? List.of("all") : types.names();
    data = new DataFile(keys, file, DataFile.texts(keys, countKeys));
  }

  List<Part<Counts>> read(Set<String> notes) {
    data.blocks.forEach(this::read);
    if (rounded > 0) {
      data.remark("rounded " + Words.count(rounded, "decimal estimate"));
    }
    blank.forEach(
        (what, rows) -> data.remark("skipped", rows, "with a blank or NA count of " + what));
    samples.values().removeIf(CountsBuilder::isEmpty);
    data.requireRows(!samples.isEmpty(), "a cell");
    List<Integer> counted = named.isEmpty() ? named : sources.stream().map(Source::type).toList();
    List<Part<Counts>> parts = new ArrayList<>();
    samples.forEach((part, cells) -> parts.add(part.with(cells.build(data.name(), counted))));
    if (inFit && !keys.has("cells") && mayBeMeans(parts)) {
      String doubt = "a sample of so few rows may not be one of cells.";
      throw data.sheet.source().fault(doubt + Doubts.BULK + Doubts.OTHERWISE);
    }
    StringJoiner read = new StringJoiner("; ");
    parts.stream().limit(SAMPLES_NOTED).forEach(part -> read.add(describe(part)));
    if (parts.size() > SAMPLES_NOTED) {
      read.add("and " + Words.count(parts.size() - SAMPLES_NOTED, "more sample"));
    }
    String part = sum ? "a spot of " : keys.has("probe") ? "a probe of " : "";
    notes.add(data.account("" + read, tally == null ? part + "a cell" : "a class of cells"));
    return parts;
  }

  /** A row for each sample, or a few estimates for each, are more likely means than cells. */
  private boolean mayBeMeans(List<Part<Counts>> parts) {
    LongSummaryStatistics cells =
        parts.stream().mapToLong(p -> p.data().cells()).summaryStatistics();
    boolean estimates = 2L * rounded > cells.getSum();
    boolean timed =
        parts.size() > 1
            || (estimates && data.blocks.get(0).numericColumns().count() > sources.size());
    return timed && cells.getMax() <= (estimates ? 12 : 1);
  }

  private void read(TableBlock table) {
    BitSet rows = data.select(table);
    Grouping grouping = new Grouping(data, table);
    CountColumns columns = new CountColumns(data, table, countKeys);
    // In a start of the paper's two types, red = COLUMN leaves the remaining column to yellow.
    if (columns.copies.isEmpty() || (types.isPaper() && !inFit && !columns.copies.containsKey(0))) {
      columns.takeOnlyColumn(countKeys.get(0), inFit ? Doubts.BULK : "");
    }
    tally = columns.cells;
    SummaryRows summaries = new SummaryRows(data, table, columns);
    summaries.removeFrom(rows);
    Doubts doubts = new Doubts(data.sheet.source(), columns, rows);
    if (!keys.has("id") && !keys.has("cells") && tally == null) {
      doubts.requireNoBulk();
      doubts.requireNoRepeatedId(types.name(0));
      doubts.requireNoHistogram(countKeys.stream().anyMatch(keys::has));
    }
    summaries.requireNoDoubt();
    sources.clear();
    if (keys.has("probe")) {
      findProbes(table, columns.all().get(0), rows);
    } else {
      columns.copies.forEach((type, own) -> sources.add(new Source(type, own, rows, "" + own)));
    }
    if (keys.has("id")) {
      List<BitSet> single = sum ? List.of() : sources.stream().map(Source::rows).toList();
      grouping.cells(rows, single).forEach(cell -> add(cell, grouping));
    } else {
      doubts.notePooled(data);
      rows.stream().forEach(row -> add(List.of(row), grouping));
    }
  }

  /** Each of the types' keys must name a probe of its own. */
  private void findProbes(TableBlock table, TableColumn copies, BitSet rows) {
    BitSet unused = (BitSet) rows.clone();
    for (int type : named) {
      Node key = keys.get(types.name(type));
      RowFilter probe = new RowFilter(table.column(keys.get("probe")).name(), key);
      BitSet own = probe.select(data, table, rows);
      probe.requireMatches(data);
      if (sources.stream().anyMatch(other -> other.rows().intersects(own))) {
        throw key.fault(
            "names a probe of %s that is in use already. Give each type its own.",
            data.sheet.file());
      }
      sources.add(new Source(type, copies, own, Words.quote(key.text())));
      unused.andNot(own);
    }
    data.remark("left out", unused, "of other probes");
  }

  /** Adds the cell of these rows, or the cells of a histogram's row, unless a count is lacking. */
  private void add(List<Integer> rows, Grouping grouping) {
    int first = rows.get(0);
    String lacking = lacking(rows);
    if (lacking != null) {
      blank.computeIfAbsent(lacking, any -> new BitSet()).set(first);
      return;
    }
    CountsBuilder cells =
        samples.computeIfAbsent(grouping.of(first), any -> new CountsBuilder(types));
    if (samples.size() > MOST_SAMPLES) {
      throw keys.get("by")
          .fault("gives over %,d samples. Does it name the right columns?", MOST_SAMPLES);
    }
    int[] state = new int[types.count()];
    sources.forEach(source -> state[source.type()] = copies(rows, source, cells));
    double count = tally == null ? 1 : count(first, tally, Limits.CELLS);
    if (tally != null && count % 1 > 0) {
      throw tally.fault(first, "is not a whole number of cells. Give counts, not frequencies.");
    }
    cells.add(state, (long) count, why -> data.sheet.place(first).fault(why));
  }

  /** The column or probe that has no count, if any. In a sum, a cell with no spot has no copies. */
  private @Nullable String lacking(List<Integer> rows) {
    for (Source source : sources) {
      boolean found = sum;
      boolean missing = false;
      for (int row : rows) {
        found |= source.counts(row);
        missing |= source.counts(row) && source.column().kind(row).isBlank();
      }
      if (missing || !found) {
        return source.origin();
      }
    }
    return tally != null && tally.kind(rows.get(0)).isBlank() ? tally.toString() : null;
  }

  private int copies(List<Integer> rows, Source source, CountsBuilder cells) {
    TableColumn column = source.column();
    double total = 0;
    for (int row : rows) {
      if (!source.counts(row)) {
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
              : cells.bin(source.type(), range, why -> data.sheet.place(row).fault(why));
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

  /**
   * For users to compare with their own numbers, such as: 2 cells with a mean of 15.00 copies of
   * yellow (10 to 20) from "MYC".
   */
  private String describe(Part<Counts> part) {
    List<String> means =
        sources.stream()
            .map(own -> mean(part.data(), own.type()) + " from " + own.origin())
            .toList();
    return Words.count(part.data().cells(), "cell")
        + (part.dataset().isEmpty() ? "" : " of " + part.dataset())
        + (part.culture().isEmpty() ? "" : " in " + part.culture())
        + (part.at() == null ? "" : " at " + Numbers.exact(part.at()))
        + " with "
        + Words.and(means);
  }

  private String mean(Counts counts, int type) {
    double total = 0;
    IntSummaryStatistics range = new IntSummaryStatistics();
    for (Start.Group group : counts.groups()) {
      total += (double) group.cells() * group.state().copies(type);
      range.accept(group.state().copies(type));
    }
    String name = inFit && named.isEmpty() && types.count() > 1 ? "all types" : types.name(type);
    String mean = Numbers.decimals(total / counts.cells(), 2) + " copies of " + name;
    List<String> bins =
        counts.bins().stream().filter(b -> b.type() == type).map(Counts.Bin::written).toList();
    return bins.isEmpty()
        ? "a mean of %s (%d to %d)".formatted(mean, range.getMin(), range.getMax())
        : "a mean of at least %s (ranges %s)".formatted(mean, Words.list(bins));
  }
}
