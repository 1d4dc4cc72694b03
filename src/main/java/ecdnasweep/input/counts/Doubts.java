package ecdnasweep.input.counts;

import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Labels;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a table that is about to be read as a cell in each row, where its structure allows
 * another reading: a class of cells, a spot or probe of a cell, or the mean of a culture.
 */
final class Doubts {
  static final String BULK =
      " If each row measures a whole culture, as ddPCR does, give it to a fit with statistic = mean_TYPE, value = COLUMN and sd = COLUMN.";

  static final String OTHERWISE = " If each row is one cell, write cells = none.";
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_PROBES = 12;

  /** Headings are only a second sign, where too few rows show the first. 0 is pandas' for none. */
  private static final Pattern TALLY =
      Pattern.compile("n|0|counts?|size|freq.*|(.*_)?(cells|metaphases|nuclei)|cell_?counts?");

  private static final Pattern ERROR =
      Pattern.compile("(.*[_.(])?(sd|se|sem|ci|std|stdev|err|error)([_.)\\d].*)?");

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final CountColumns columns;
  private final NumberColumn copies;
  private final Set<Integer> groups;
  private final int[] rows;
  private final int[] labels;
  private final Map<Integer, Long> distinct = new HashMap<>();

  /** {@code groups} are the columns by which the job itself tells rows apart. */
  Doubts(TableBlock table, CountColumns columns, Set<Integer> groups, BitSet cells) {
    this.table = table;
    this.sheet = table.sheet();
    this.columns = columns;
    this.groups = groups;
    copies = columns.all().get(0);
    rows =
        cells.stream()
            .filter(row -> !sheet.kind(row, copies.index()).isBlank())
            .limit(MOST_ROWS)
            .toArray();
    labels = IntStream.of(columns.labels()).filter(c -> !groups.contains(c)).toArray();
  }

  /** In a histogram the copies rise without a repeat, beside a column of numbers. */
  void requireNoHistogram(boolean chosenByKey) {
    boolean named = IntStream.of(labels).anyMatch(c -> isName(c) && distinct(c) == rows.length);
    for (int other : columns.spare().stream().limit(MOST_PROBES).toList()) {
      boolean index = name(other).equals(Headings.INDEX);
      // The column taken for copies may itself count the cells of the other's classes.
      if (columns.holdsBins(other)
          || (index && !chosenByKey && distinct(other) == rows.length && mayCountIndex(other))) {
        throw histogram(name(other), copies.name());
      }
      if (!index && !named && tallies(other)) {
        throw histogram(copies.name(), name(other));
      }
    }
    if (!chosenByKey && Words.fold(copies.name()).endsWith("cells") && labels.length > 0) {
      throw sheet
          .source()
          .fault(
              "the only numeric column, %s, seems to count cells. A histogram needs a number or a range of copies in each row.%s"
                  .formatted(Words.quote(copies.name()), OTHERWISE));
    }
  }

  /** As pandas' value_counts gives it: under a word for a tally, or with the commonest first. */
  private boolean mayCountIndex(int index) {
    boolean commonestFirst = all(i -> number(i, copies.index()) <= number(i - 1, copies.index()));
    boolean rises = all(i -> number(i, index) > number(i - 1, index));
    boolean counts = all(i -> number(i, index) == number(i - 1, index) + 1);
    return isTally(copies.name())
        ? !(counts && copies.name().equals("0"))
        : commonestFirst && !rises;
  }

  private boolean tallies(int other) {
    int own = copies.index();
    int[] classes =
        IntStream.of(columns.labels())
            .filter(c -> c != other && 2 * distinct(c) <= rows.length)
            .toArray();
    int[] counted = columns.all().stream().mapToInt(NumberColumn::index).toArray();
    if (IntStream.of(rows).mapToObj(row -> key(row, classes) + key(row, counted)).distinct().count()
            < rows.length
        || (other < own && table.numbersTheRows(other))) {
      return false;
    }
    IntPredicate restarts = i -> !key(rows[i], classes).equals(key(rows[i - 1], classes));
    boolean rises = all(i -> restarts.test(i) || !(number(i, own) < number(i - 1, own)));
    boolean commonestFirst =
        all(i -> number(i, other) <= number(i - 1, other)) && distinct(other) > 1;
    // Two types rise together in a short list of cells; a tally has a peak or a tail.
    boolean together = all(i -> !(number(i, other) <= number(i - 1, other)));
    boolean day = name(other).equals("0") && (other < own || columns.spare().size() > 1);
    return (rows.length > 1 && isTally(name(other)) && !day)
        || (rows.length > 2
            && 2 * distinct(other) > Math.min(rows.length, 4)
            && !together
            && (rises || (commonestFirst && rows.length > 3)));
  }

  private static boolean isTally(String heading) {
    return TALLY.matcher(Words.fold(heading)).matches();
  }

  private BadInputException histogram(String classes, String tally) {
    return sheet
        .source()
        .fault(
            "this looks like a histogram. If %2$s counts the cells that have the copies in %1$s, write cells = %2$s beside file.%3$s"
                .formatted(Words.quote(classes), Words.quote(tally), OTHERWISE));
  }

  /** A cell's name comes again if it has a row for each spot or probe, or a namesake. */
  void requireNoRepeatedId(String type) {
    int id = idColumn();
    if (id < 0) {
      return;
    }
    IntUnaryOperator named = table.filledAbove(id);
    int[] given = groups.stream().mapToInt(c -> c).toArray();
    Map<String, Integer> first = new HashMap<>();
    for (int row : rows) {
      int source = named.applyAsInt(row);
      Integer before = first.putIfAbsent(key(source, given) + sheet.text(source, id), row);
      int other =
          IntStream.of(labels)
              .filter(
                  c ->
                      before != null
                          && c != id
                          && !sheet.text(row, c).equals(sheet.text(before, c)))
              .filter(c -> sheet.kind(row, c) == FieldKind.TEXT || c < id)
              .findFirst()
              .orElse(-1);
      // Nobody has so many probes: these are images, say, whose cells are numbered afresh.
      if (other >= 0
          && before != null
          && distinct(other) > MOST_PROBES
          && 2 * distinct(other) <= rows.length) {
        return;
      }
      if (before != null) {
        String column = Words.quote(name(id));
        throw table.fault(
            row,
            id,
            (source == row ? "repeats. " : "is blank, as if the cell above went on. ")
                + "If a cell has a row for each spot, write id = %s, sum = true beside file."
                    .formatted(column)
                + (other < 0
                    ? ""
                    : " If it has one for each %s, write probe = %1$s, id = %s, %s = %s, and likewise for other types."
                        .formatted(
                            Words.quote(name(other)),
                            column,
                            type,
                            Words.quote(sheet.text(before, other))))
                + OTHERWISE);
      }
    }
  }

  /** That which is headed so; or else the finest of names, if each has a few rows. -1 if none. */
  private int idColumn() {
    int finest = -1;
    for (int column : labels) {
      if (Labels.namesCells(name(column)) && distinct(column) > 1) {
        return column;
      }
      boolean numbered = column < copies.index() && countsUp(column);
      boolean series = isName(column) && Labels.hasDigit(sheet.text(rows[0], column));
      if ((numbered || series) && (finest < 0 || distinct(column) > distinct(finest))) {
        finest = column;
      }
    }
    return finest >= 0
            && distinct(finest) >= (labels.length > 1 ? 2 : 3)
            && 4 * distinct(finest) >= rows.length
        ? finest
        : -1;
  }

  private boolean isName(int column) {
    return rows.length > 0 && sheet.kind(rows[0], column) == FieldKind.TEXT;
  }

  /** Whether each number is the last one, the next, or the first again. An index names no cell. */
  private boolean countsUp(int column) {
    double[] numbers =
        IntStream.range(0, rows.length)
            .mapToDouble(i -> number(i, column))
            .filter(v -> v >= 0)
            .toArray();
    return !name(column).equals(Headings.INDEX)
        && numbers.length > 0
        && IntStream.range(1, numbers.length)
            .allMatch(
                i ->
                    numbers[i] == numbers[0]
                        || numbers[i] == numbers[i - 1]
                        || numbers[i] == numbers[i - 1] + 1);
  }

  /** Estimates with their errors are means of many cells. */
  void requireNoBulk() {
    boolean decimals = IntStream.of(rows).anyMatch(row -> copies.estimate(row) % 1 > 0);
    for (int other : columns.spare()) {
      if (Math.abs(other - copies.index()) <= 2
          && ERROR.matcher(Words.fold(name(other))).matches()
          && (decimals || rows.length < 30)) {
        throw sheet
            .source()
            .fault(
                "%s looks like the error of %s, so the rows may not be cells.%s%s"
                    .formatted(
                        Words.quote(name(other)), Words.quote(copies.name()), BULK, OTHERWISE));
      }
    }
  }

  /** The columns with a few labels, whose rows are taken together. */
  List<String> pooled() {
    return IntStream.of(labels)
        .filter(c -> isName(c) || c < copies.index())
        .filter(
            c -> distinct(c) > 1 && distinct(c) <= MOST_PROBES && 2 * distinct(c) <= rows.length)
        .mapToObj(
            c ->
                "pooled the rows whose %s is %s"
                    .formatted(Words.quote(name(c)), Words.list(values(c).toList())))
        .toList();
  }

  private boolean all(IntPredicate holdsOfRowAndLast) {
    return IntStream.range(1, rows.length).allMatch(holdsOfRowAndLast);
  }

  /** Of the i-th row; a percentage counts as its number. */
  private double number(int i, int column) {
    String field = sheet.text(rows[i], column).replace("%", "").strip();
    return FieldKind.of(field) == FieldKind.NUMBER ? NumberColumn.alone(field) : Double.NaN;
  }

  private String name(int column) {
    String heading = table.headings().name(column);
    return heading.isEmpty() ? Headings.INDEX : heading;
  }

  private Stream<String> values(int column) {
    return IntStream.of(rows)
        .mapToObj(row -> sheet.text(row, column))
        .filter(f -> !f.isEmpty())
        .distinct();
  }

  private long distinct(int column) {
    return distinct.computeIfAbsent(column, own -> values(own).count());
  }

  private String key(int row, int[] some) {
    return IntStream.of(some)
        .mapToObj(c -> sheet.text(row, c) + "\n")
        .collect(Collectors.joining());
  }
}
