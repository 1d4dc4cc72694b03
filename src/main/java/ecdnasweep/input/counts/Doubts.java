package ecdnasweep.input.counts;

import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.LabelForms;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;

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
  private static final int MOST_CLASSES = 30;

  /** A heading is only a second sign, where too few rows show the first. */
  private static final Pattern TALLY =
      Pattern.compile("n|counts?|size|freq.*|(.*_)?(cells|metaphases|nuclei)|cell_?counts?");

  private static final Pattern ERROR =
      Pattern.compile("(.*[_.(])?(sd|se|sem|ci|std|stdev|err|error)([_.)\\d].*)?");

  private static final Pattern MEAN = Pattern.compile("(mean|average|avg)([_.].*)?|.*(pcr|bulk).*");

  private final Place file;
  private final CountColumns columns;
  private final TableColumn copies;
  private final List<TableColumn> labels;
  private final int[] rows;
  private final Map<TableColumn, Long> distinct = new HashMap<>();

  Doubts(Place file, CountColumns columns, BitSet cells) {
    this.file = file;
    this.columns = columns;
    copies = columns.all().get(0);
    labels = columns.labels().stream().filter(column -> !columns.keyed.contains(column)).toList();
    rows = cells.stream().filter(row -> !copies.kind(row).isBlank()).limit(MOST_ROWS).toArray();
  }

  /** Estimates with their errors are means of many cells. */
  void requireNoBulk() {
    boolean means =
        rows.length < 30 || IntStream.of(rows).anyMatch(row -> copies.estimate(row) % 1 > 0);
    for (TableColumn other : ListUtils.union(List.of(copies), columns.spare)) {
      Pattern sign = other.equals(copies) ? MEAN : ERROR;
      if (means && Math.abs(other.index() - copies.index()) <= 2 && fits(sign, other)) {
        throw file.fault(
            "by the heading %s, the rows may not be cells.%s", other, BULK + OTHERWISE);
      }
    }
  }

  /** {@code named} says whether a key chose the column of copies. */
  void requireNoHistogram(boolean named) {
    String fault =
        "this looks like a histogram. If %2$s counts the cells that have the copies in %1$s, write cells = %2$s beside file."
            + OTHERWISE;
    List<TableColumn> names =
        labels.stream().filter(c -> isText(c) && distinct(c) == rows.length).toList();
    for (TableColumn other : columns.spare.stream().limit(MOST_PROBES).toList()) {
      if (other.holdsBins() || (!other.hasHeading() && !named && countsIndex(other))) {
        throw file.fault(fault, other, copies);
      }
      if (other.hasHeading()
          && (names.isEmpty() || fits(TALLY, other) || startsAtZero())
          && countsCopies(other)) {
        throw file.fault(fault, copies, other);
      }
    }
    boolean classes = names.stream().anyMatch(c -> !LabelForms.namesCells(c.name()));
    if (!named && classes && rows.length <= MOST_CLASSES && fits(TALLY, copies)) {
      throw file.fault(
          "the only numeric column, %s, seems to count cells. A histogram needs a number or a range of copies in each row.%s",
          copies, OTHERWISE);
    }
  }

  /** In a histogram the copies rise without a repeat, anew in each group, or the tallies fall. */
  private boolean countsCopies(TableColumn tally) {
    boolean before = tally.index() < copies.index();
    List<TableColumn> groups = new ArrayList<>(columns.labels());
    groups.removeIf(c -> c.equals(tally) || 2 * distinct(c) > rows.length);
    List<TableColumn> classes = ListUtils.union(groups, columns.all());
    if ((before && tally.numbersTheRows())
        || IntStream.of(rows).mapToObj(row -> key(row, classes)).distinct().count() < rows.length) {
      return false;
    }
    // 0 is pandas' heading for a column with no name.
    if (fits(TALLY, tally) || (tally.name().equals("0") && !before && columns.spare.size() == 1)) {
      return rows.length > 1;
    }
    long falls = steps(copies, -1).count();
    boolean restarts = 3 * falls < rows.length && groups.stream().anyMatch(this::restartsCopies);
    boolean sorted = falls == 0 || restarts || (falls > 2 && falls == rows.length - 1);
    boolean commonestFirst =
        rows.length > 3 && distinct(tally) > 2 && steps(tally, 1).findAny().isEmpty();
    // Two types may rise together in a short list of cells; a tally has a peak or a tail.
    boolean peaks = steps(tally, -1).findAny().isPresent() || steps(copies, 1).findAny().isEmpty();
    return distinct(tally) > 1 && (peaks || startsAtZero()) && (sorted || commonestFirst);
  }

  /** Whether the copies fall only where a new group begins. */
  private boolean restartsCopies(TableColumn group) {
    return 2 * runs(group) <= rows.length && steps(copies, -1).allMatch(i -> changesAt(group, i));
  }

  private boolean startsAtZero() {
    return rows.length > 0 && copies.estimate(rows[0]) == 0;
  }

  /** As pandas' value_counts does: under a word for a tally, or with the commonest first. */
  private boolean countsIndex(TableColumn index) {
    boolean sorted = steps(copies, 1).findAny().isEmpty() && steps(index, -1).findAny().isPresent();
    boolean numbering =
        IntStream.of(rows)
            .allMatch(row -> index.estimate(row) - row == index.estimate(rows[0]) - rows[0]);
    boolean unnamed =
        copies.name().equals("0")
            && IntStream.of(rows).allMatch(row -> copies.estimate(row) % 1 == 0);
    return distinct(index) == rows.length
        && (sorted || fits(TALLY, copies) || (unnamed && !numbering));
  }

  /** A cell's name comes again if it has a row for each spot or probe, or a namesake. */
  void requireNoRepeatedId(String type) {
    Comparator<TableColumn> byHeading = Comparator.comparing(c -> LabelForms.namesCells(c.name()));
    TableColumn id =
        labels.stream()
            .filter(this::mayNameCells)
            .max(byHeading.thenComparing(this::distinct))
            .orElse(null);
    if (id == null) {
      return;
    }
    List<TableColumn> name = ListUtils.union(columns.keyed, List.of(id.filledDown()));
    Map<String, Integer> seen = new HashMap<>();
    for (int row : rows) {
      Integer first = seen.putIfAbsent(key(row, name), row);
      if (first != null) {
        askAbout(id, first, row, type);
        return;
      }
    }
  }

  private void askAbout(TableColumn id, int first, int row, String type) {
    TableColumn probe =
        labels.stream()
            .filter(c -> !c.equals(id) && (isText(c) || c.index() < id.index()))
            .filter(c -> !c.text(row).equals(c.text(first)))
            .findFirst()
            .orElse(null);
    // Nobody has so many probes: these are images, say, whose cells are numbered afresh.
    boolean afresh =
        probe != null && distinct(probe) > MOST_PROBES && 2 * distinct(probe) <= rows.length;
    if (afresh || (probe == null && distinct(id) < 3 && !LabelForms.namesCells(id.name()))) {
      return;
    }
    String byProbe =
        " If it has one for each %s, write probe = %1$s, id = %s, %s = %s, and likewise for other types.";
    throw id.fault(
        row,
        "%s. If a cell has a row for each spot, write id = %s, sum = true beside file.%s"
            + OTHERWISE,
        id.text(row).isEmpty() ? "is blank, as if the cell above went on" : "repeats",
        id,
        probe == null ? "" : byProbe.formatted(probe, id, type, Words.quote(probe.text(first))));
  }

  /** If it is headed so, or if it is numbered and each number has only a few rows. */
  private boolean mayNameCells(TableColumn column) {
    boolean numbered =
        isText(column)
            ? LabelForms.hasDigit(column.text(rows[0]))
            : column.hasHeading() && column.index() < copies.index() && countsUp(column);
    return distinct(column) > 1
        && (LabelForms.namesCells(column.name())
            || (numbered && (4 * distinct(column) >= rows.length || hasShortRuns(column))));
  }

  /** Names that begin afresh in each group are few, but each still has a short run of rows. */
  private boolean hasShortRuns(TableColumn column) {
    long runs = runs(column);
    return distinct(column) > 4 && 4 * runs >= rows.length && 3 * runs < 2L * rows.length;
  }

  /** Whether each number is the last one, the next, or the first again. */
  private boolean countsUp(TableColumn column) {
    double[] all = IntStream.of(rows).mapToDouble(column::estimate).filter(v -> v >= 0).toArray();
    return IntStream.range(1, all.length)
        .allMatch(i -> all[i] == all[0] || all[i] == all[i - 1] || all[i] == all[i - 1] + 1);
  }

  /** Names the columns with a few labels, whose rows are taken together. */
  void notePooled(DataFile data) {
    for (TableColumn column : labels) {
      if ((isText(column) || column.index() < copies.index())
          && distinct(column) > 1
          && distinct(column) <= Math.min(MOST_PROBES, rows.length / 2)) {
        data.remark(
            "pooled the rows whose " + column + " is " + Words.list(values(column).toList()));
      }
    }
  }

  /**
   * The places in {@link #rows} at which the column's number goes up, or with a sign of -1 down.
   */
  private IntStream steps(TableColumn column, int sign) {
    return IntStream.range(1, rows.length)
        .filter(i -> sign * (column.estimate(rows[i]) - column.estimate(rows[i - 1])) > 0);
  }

  private boolean changesAt(TableColumn column, int place) {
    return place == 0 || !column.text(rows[place]).equals(column.text(rows[place - 1]));
  }

  /** How many stretches of equal fields the column has. */
  private long runs(TableColumn column) {
    return IntStream.range(0, rows.length).filter(i -> changesAt(column, i)).count();
  }

  private boolean isText(TableColumn column) {
    return rows.length > 0 && column.kind(rows[0]) == FieldKind.TEXT;
  }

  private Stream<String> values(TableColumn column) {
    return IntStream.of(rows).mapToObj(column::text).filter(field -> !field.isEmpty()).distinct();
  }

  private long distinct(TableColumn column) {
    return distinct.computeIfAbsent(column, own -> values(own).count());
  }

  private static boolean fits(Pattern heading, TableColumn column) {
    return heading.matcher(Words.fold(column.name())).matches();
  }

  private static String key(int row, Collection<TableColumn> some) {
    return some.stream().map(column -> column.text(row)).toList().toString();
  }
}
