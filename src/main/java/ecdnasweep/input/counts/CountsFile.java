package ecdnasweep.input.counts;

import ecdnasweep.input.counts.DelimitedText.Row;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the chosen columns and rows of a counts file. */
final class CountsFile {
  private static final int MEGABYTES = 64;
  private static final List<String> ROLES = List.of("yellow", "red", "cells");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|median|sd|stdev):?");

  private final Node block;
  private final Place file;
  private final DelimitedText sheet;
  private final List<RowFilter> filters;
  private final int[] filterColumns;
  private final Set<Integer> taken = new HashSet<>();
  private final @Nullable CountColumn yellow;
  private final @Nullable CountColumn red;
  private final @Nullable CountColumn cells;
  private final List<CountColumn> columns = new ArrayList<>();
  private final CountsBuilder tally = new CountsBuilder();
  private final Set<String> blankColumns = new LinkedHashSet<>();
  private int counted;
  private int missing;
  private int summaries;

  CountsFile(Node block) {
    this.block = block;
    file = new Place(block.get("file").file().text(), 0);
    filters = RowFilter.read(block.find("where"));
    List<String> wanted =
        Stream.concat(
                ROLES.stream().filter(block::has).map(role -> Words.fold(block.get(role).text())),
                filters.stream().map(RowFilter::column))
            .toList();
    sheet = new DelimitedText(block.get("file").read(MEGABYTES, "the counts file"), file, wanted);
    filterColumns = new int[filters.size()];
    for (int i = 0; i < filterColumns.length; i++) {
      filterColumns[i] = indexOf(filters.get(i).column(), filters.get(i).node());
    }
    red = named("red", Limits.FOUNDER_COPIES);
    cells = named("cells", Limits.INDIVIDUAL_CELLS);
    yellow = block.has("yellow") ? named("yellow", Limits.FOUNDER_COPIES) : onlyNumericColumn();
  }

  Counts read(Types types, Set<String> notes) {
    sheet.forEach(
        row -> {
          columns.forEach(column -> column.learn(row));
          return true;
        });
    sheet.forEach(
        row -> {
          add(row);
          return true;
        });
    filters.forEach(filter -> filter.requireMatches(file.source()));
    if (tally.isEmpty()) {
      throw file.fault(whyEmpty());
    }
    Counts counts = new Counts(name(), red != null ? 3 : 1, tally.groups(types));
    notes.add(file.say(account(counts)));
    return counts;
  }

  private String whyEmpty() {
    if (counted > 0) {
      return "every row counts 0 cells. Does cells name the right column?";
    }
    if (missing > 0) {
      return "every row%s has a blank or NA count in %s. Fill them in, or choose other columns."
          .formatted(filters.isEmpty() ? "" : " that meets where", Words.list(blankColumns));
    }
    return filters.isEmpty()
        ? "the counts file has no row with a count."
        : "no row meets all of where. Loosen it.";
  }

  private void add(Row row) {
    Place place = file.atLine(row.line());
    // An open quote takes the rows after it into one cell, which would lose them in silence.
    if (row.cells().stream().anyMatch(this::holdsRows)) {
      throw place.fault("a quote in this row is not closed. Close it, or remove it.");
    }
    boolean kept = true;
    for (int i = 0; i < filterColumns.length; i++) {
      kept &= filters.get(i).accepts(row.cell(filterColumns[i]));
    }
    if (!kept) {
      return;
    }
    List<CountColumn> blank =
        columns.stream().filter(column -> CountColumn.isMissing(row.cell(column.index()))).toList();
    if (filters.isEmpty() && isSummary(row)) {
      summaries++;
    } else if (!blank.isEmpty()) {
      missing++;
      blank.forEach(column -> blankColumns.add(Words.quote(column.name())));
    } else {
      counted++;
      tally.add(
          yellow == null ? 0 : yellow.count(row, place),
          red == null ? 0 : red.count(row, place),
          cells == null ? 1 : cells.count(row, place),
          place);
      if (cells != null && cells.rounded() > 0) {
        throw place.fault(
            "%s in the column %s is not a whole number of cells. Give counts, not frequencies."
                .formatted(row.cell(cells.index()), Words.quote(cells.name())));
      }
    }
  }

  private boolean holdsRows(String cell) {
    return cell.contains("\n")
        && cell.lines()
            .skip(1)
            .map(line -> line.split("[,;\t|]", -1))
            .anyMatch(
                parts ->
                    parts.length >= sheet.names().size()
                        && Stream.of(parts).map(String::strip).anyMatch(CountColumn::isNumber));
  }

  private static boolean isSummary(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty() && !CountColumn.isNumber(cell))
        .limit(1)
        .anyMatch(SUMMARY.asMatchPredicate());
  }

  private @Nullable CountColumn named(String role, int limit) {
    Node name = block.find(role);
    if (name == null) {
      return null;
    }
    int index = indexOf(name.text(), name);
    if (taken.contains(index)) {
      throw name.fault(
          "names a column of %s that is in use already. Give each key its own column."
              .formatted(file.source()));
    }
    return column(index, limit);
  }

  private CountColumn column(int index, int limit) {
    Node decimal = block.find("decimal");
    if (decimal != null && !List.of(".", ",").contains(decimal.text())) {
      throw decimal.mustBe("\".\" or \",\"", "");
    }
    CountColumn column =
        new CountColumn(
            index, sheet.names().get(index), limit, decimal == null ? null : decimal.text());
    taken.add(index);
    columns.add(column);
    return column;
  }

  private int indexOf(String name, Node node) {
    List<String> names = sheet.names();
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> Words.fold(names.get(i)).equals(Words.fold(name)))
            .toArray();
    if (found.length == 0) {
      throw node.place()
          .fault(
              "%s has no column %s. %s"
                  .formatted(
                      file.source(), Words.quote(name), Words.suggest(name, names, "columns")));
    }
    if (found.length > 1) {
      throw node.place()
          .fault("%s has two columns %s. Rename one.".formatted(file.source(), Words.quote(name)));
    }
    return found[0];
  }

  /** Null if red is the only type. A column without a heading holds row numbers. */
  private @Nullable CountColumn onlyNumericColumn() {
    List<String> names = sheet.names();
    int[] lead = new int[names.size()];
    sheet.forEach(
        row -> {
          for (int i = 0; i < Math.min(lead.length, row.cells().size()); i++) {
            String cell = row.cell(i);
            lead[i] += CountColumn.isNumber(cell) ? 2 : CountColumn.isMissing(cell) ? 0 : -1;
          }
          return true;
        });
    IntStream.of(filterColumns).forEach(taken::add);
    List<Integer> numeric =
        IntStream.range(0, lead.length)
            .filter(i -> lead[i] > 0 && !taken.contains(i) && !names.get(i).isEmpty())
            .boxed()
            .toList();
    if (numeric.size() == 1) {
      return column(numeric.get(0), Limits.FOUNDER_COPIES);
    }
    if (numeric.isEmpty() && red != null) {
      return null;
    }
    if (numeric.isEmpty()) {
      throw file.fault("no column holds numbers. The columns are " + Words.list(names) + ".");
    }
    throw block
        .get("file")
        .place()
        .fault(
            "%s has several numeric columns: %s. Choose with yellow = COLUMN beside file, and red or cells if they apply."
                .formatted(file.source(), Words.list(numeric.stream().map(names::get).toList())));
  }

  private String name() {
    if (block.has("name")) {
      return block.get("name").text();
    }
    List<String> parts = new ArrayList<>(List.of(block.get("file").file().fileName()));
    filters.forEach(filter -> parts.add(filter.shown()));
    return String.join(" ", parts);
  }

  /** What was read, and all that was changed or left out. */
  private String account(Counts counts) {
    List<String> parts = new ArrayList<>();
    parts.add(
        String.format(
            Locale.ROOT,
            "%s with a mean of %.2f copies, from %s",
            Words.count(counts.cells(), "cell"),
            counts.meanCopies(),
            Words.list(columns.stream().map(column -> Words.quote(column.name())).toList())));
    if (!filters.isEmpty()) {
      parts.set(
          0,
          parts.get(0) + " where " + Words.list(filters.stream().map(RowFilter::shown).toList()));
    }
    int rounded = columns.stream().mapToInt(CountColumn::rounded).sum();
    if (rounded > 0) {
      parts.add("rounded " + Words.count(rounded, "decimal estimate"));
    }
    if (missing > 0) {
      parts.add("skipped " + Words.count(missing, "row") + " with a blank or NA count");
    }
    if (summaries > 0) {
      parts.add("skipped " + Words.count(summaries, "row") + " of totals or means");
    }
    for (RowFilter filter : filters) {
      filter.nearMisses().forEach(value -> parts.add("left out rows with " + Words.quote(value)));
    }
    return String.join("; ", parts) + ".";
  }
}
