package ecdnasweep.input.counts;

import ecdnasweep.input.counts.CellValues.Aggregate;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the rows of a block that sum up its cells. Such a row has a well-known label; or, in any
 * language, a label unlike the cells' and a value that is their sum, mean, count or spread. One
 * weak sign alone may be chance, and leaves the row in doubt.
 */
final class SummaryRows {
  private static final int LONGEST_RUN = 60;

  /** From this many cells on, a last row that equals their sum is suspect even with no label. */
  private static final int TELLING_SUM = 6;

  /**
   * After so many cells with one {@link Spreadsheet#signature}, further such rows are cells too.
   */
  private static final int PROVEN = 200;

  private static final int SIGNATURE_BITS = 10;

  private enum Wording {
    CERTAIN,
    LIKELY,
    UNKNOWN
  }

  /**
   * A row that does not look like a cell.
   *
   * @param unlike its labels that are unlike the cells'
   * @param holds the statistics of the cells above that it equals
   * @param telling whether it hardly equals them by chance
   */
  private record Suspect(
      int row, Wording wording, List<String> unlike, Set<Aggregate> holds, boolean telling) {}

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final int[] rows;
  private final List<NumberColumn> columns;
  private final RowLabels labels;
  private final Set<Integer> keptLines;
  private final CellsAbove cells;
  private final int[] signatures = new int[1 << SIGNATURE_BITS];
  private final int[] cellsWithSignature = new int[signatures.length];
  private final Set<Integer> summaries = new TreeSet<>();
  private final SortedMap<Integer, Set<Aggregate>> doubts = new TreeMap<>();
  private final List<Suspect> filed = new ArrayList<>();
  private final Set<Integer> unusual = new TreeSet<>();

  private SummaryRows(
      TableBlock table,
      int[] rows,
      List<NumberColumn> columns,
      RowLabels labels,
      Set<Integer> keptLines) {
    this.table = table;
    this.sheet = table.sheet();
    this.rows = rows;
    this.columns = columns;
    this.labels = labels;
    this.keptLines = keptLines;
    cells = new CellsAbove(sheet, columns, rows.length);
    for (int position = 0; position < rows.length; ) {
      position += judge(position);
    }
    settleByRepeatedLabels();
  }

  /** {@code keptLines} are those that the job declares to be cells. */
  static SummaryRows find(
      TableBlock table, List<NumberColumn> columns, RowLabels labels, Set<Integer> keptLines) {
    int[] filled =
        IntStream.of(table.rows()).filter(row -> hasCount(table.sheet(), row, columns)).toArray();
    SummaryRows found = new SummaryRows(table, filled, columns, labels, keptLines);
    found.addThoseOnTop();
    return found;
  }

  private static boolean hasCount(Spreadsheet sheet, int row, List<NumberColumn> columns) {
    for (NumberColumn column : columns) {
      if (!sheet.kind(row, column.index()).isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** The rows of the sheet that are certainly summaries. */
  Set<Integer> summaries() {
    return summaries;
  }

  /** The rows that may be summaries or cells, each with the reason. */
  SortedMap<Integer, String> doubts() {
    SortedMap<Integer, String> reasons = new TreeMap<>();
    doubts.forEach(
        (row, holds) ->
            reasons.put(
                row,
                holds.isEmpty()
                    ? "looks like a total or mean, but equals none"
                    : "equals the %s of the rows beside it"
                        .formatted(holds.iterator().next().name().toLowerCase(Locale.ROOT))));
    return reasons;
  }

  /** Last rows that were taken as cells, although their label or value stands out. */
  Set<Integer> unusual() {
    return unusual;
  }

  /** Summaries above a series of cells are the last rows of the table turned upside down. */
  private void addThoseOnTop() {
    int top =
        IntStream.range(0, Math.min(RowLabels.RECENT, rows.length - 2))
            .filter(i -> labels.isInSeries(rows[i], new int[] {rows[i + 2], rows[i + 1]}))
            .findFirst()
            .orElse(0);
    if (top == 0) {
      return;
    }
    int[] upwards =
        IntStream.range(0, rows.length)
            .map(i -> rows[rows.length - 1 - i])
            .filter(row -> row < rows[top] || !summaries.contains(row))
            .toArray();
    SummaryRows turned = new SummaryRows(table, upwards, columns, labels, keptLines);
    turned.summaries.stream().filter(row -> row < rows[top]).forEach(summaries::add);
    doubts.putAll(turned.doubts.headMap(rows[top]));
    doubts.keySet().removeAll(summaries);
  }

  /** Takes one row as a cell, or a run of rows as summaries; gives how many rows it took. */
  private int judge(int position) {
    int row = rows[position];
    int signature = sheet.signature(row);
    int slot = signature >>> (Integer.SIZE - SIGNATURE_BITS);
    int alike = signatures[slot] == signature ? cellsWithSignature[slot] : 0;
    boolean proven = alike >= PROVEN && rows.length - position > RowLabels.RECENT;
    List<Suspect> run = proven ? List.of() : run(position);
    if (!run.isEmpty() && beginsWithSummary(run)) {
      file(run);
      cells.markSummary();
      return run.size();
    }
    if (!run.isEmpty() && position + run.size() == rows.length) {
      unusual.add(row);
    }
    if (followsGap(position)) {
      cells.markGap();
    }
    cells.add(row);
    signatures[slot] = signature;
    cellsWithSignature[slot] = alike + 1;
    return 1;
  }

  private boolean followsGap(int position) {
    return position > 0 && sheet.followsGap(rows[position]);
  }

  /** The rows from here on that do not look like cells. */
  private List<Suspect> run(int start) {
    int[] recent = cells.recent();
    int end = start;
    while (end < rows.length && end - start < LONGEST_RUN && standsOut(end, recent, end > start)) {
      end++;
    }
    if (end == start) {
      return List.of();
    }
    boolean closing = end == rows.length || followsGap(end);
    return IntStream.range(start, end)
        .mapToObj(position -> examine(position, recent, closing))
        .toList();
  }

  private boolean standsOut(int position, int[] recent, boolean inRun) {
    int row = rows[position];
    // After cells a, b, c and their mean, "n" is no further name.
    boolean count = inRun && labels.words(row).stream().anyMatch("n"::equalsIgnoreCase);
    if ((labels.hasCellName(row, recent) && !count) || keptLines.contains(sheet.line(row))) {
      return false;
    }
    int next = position + 1 < rows.length ? rows[position + 1] : -1;
    return labels.hasSummaryWord(row)
        || (recent.length == 0
            && hasLikelyWord(row)
            && (inRun || (next >= 0 && labels.hasSummaryWord(next))))
        || !labels.unlike(row, next, recent).isEmpty()
        || (rows.length - position <= RowLabels.RECENT
            && standsOutByValue(position, recent, inRun));
  }

  private boolean hasLikelyWord(int row) {
    return labels.words(row).stream().anyMatch(SummaryWords::isLikely);
  }

  /** Near the table's end, where the label says nothing. */
  private boolean standsOutByValue(int position, int[] recent, boolean inRun) {
    int row = rows[position];
    if (recent.length < 2
        || labels.hasCellNumber(row, recent)
        || labels.hasGroupName(row, recent)) {
      return false;
    }
    Set<Aggregate> holds = cells.matches(row, false);
    boolean sum = holds.contains(Aggregate.SUM) && position == rows.length - 1;
    if (sum && recent.length > 2) {
      unusual.add(row);
    }
    return !holds.isEmpty()
        && (inRun
            || (followsGap(position) && !cells.hasGap())
            || hasLikelyWord(row)
            || endsInStatistics(position)
            || (sum && cells.sinceBreak() >= TELLING_SUM)
            || (recent.length > 2 && holds.contains(Aggregate.MEAN) && cells.lackDecimalsOf(row)));
  }

  /** Whether the rows from here on are three or more different statistics. */
  private boolean endsInStatistics(int position) {
    List<Set<Aggregate>> rest =
        IntStream.range(position, rows.length)
            .mapToObj(i -> cells.matches(rows[i], false))
            .toList();
    return cells.sinceBreak() > 2
        && rest.stream().noneMatch(Set::isEmpty)
        && Set.copyOf(rest).size() > 2;
  }

  /** A whole number may be a rounded mean only where the run closes a table or a part of it. */
  private Suspect examine(int position, int[] recent, boolean closing) {
    int row = rows[position];
    List<String> unlike = labels.unlike(row, -1, recent);
    Wording wording =
        labels.hasSummaryWord(row)
            ? Wording.CERTAIN
            : (recent.length == 0 ? labels.words(row) : unlike)
                    .stream().anyMatch(SummaryWords::isLikely)
                ? Wording.LIKELY
                : Wording.UNKNOWN;
    Set<Aggregate> holds = cells.matches(row, closing);
    // Looking for a row's group takes a pass over the cells, so only the last rows get one.
    if (holds.isEmpty() && wording != Wording.CERTAIN && rows.length - position <= LONGEST_RUN) {
      holds = cells.sharingLabels(row, labels.columns()).matches(row, closing);
    }
    boolean telling =
        !holds.isEmpty()
            && !unlike.isEmpty()
            && (cells.lackDecimalsOf(row)
                || columns.stream().filter(column -> column.estimate(row) > 0).count() > 1
                || (holds.contains(Aggregate.SUM) && cells.sinceBreak() > 2));
    return new Suspect(row, wording, unlike, holds, telling);
  }

  /** Or else the run's first row is merely a cell with an odd name. */
  private static boolean beginsWithSummary(List<Suspect> run) {
    long matching = run.stream().filter(suspect -> !suspect.holds().isEmpty()).count();
    boolean worded = run.stream().anyMatch(suspect -> suspect.wording() != Wording.UNKNOWN);
    return run.get(0).wording() != Wording.UNKNOWN
        || (matching > 0 && (worded || 3 * matching >= run.size()));
  }

  private void file(List<Suspect> run) {
    filed.addAll(run);
    boolean setOff = sheet.followsGap(run.get(0).row()) || !run.get(0).unlike().isEmpty();
    long statistics =
        run.stream().map(Suspect::holds).filter(holds -> !holds.isEmpty()).distinct().count();
    boolean certain = run.stream().anyMatch(this::isCertain) || (setOff && statistics > 1);
    for (Suspect suspect : run) {
      if (certain && (suspect.wording() != Wording.UNKNOWN || hasFittingValue(suspect))) {
        summaries.add(suspect.row());
      } else {
        doubts.put(suspect.row(), suspect.holds());
      }
    }
  }

  private boolean isCertain(Suspect suspect) {
    return switch (suspect.wording()) {
      case CERTAIN -> true;
      case LIKELY ->
          hasFittingValue(suspect) || Double.isNaN(columns.get(0).estimate(suspect.row()));
      case UNKNOWN -> suspect.telling();
    };
  }

  private boolean hasFittingValue(Suspect suspect) {
    return !suspect.holds().isEmpty() || cells.haveOrderStatistic(suspect.row());
  }

  /**
   * A label that cells have too is that of a group. One that only ever comes with a fitting value,
   * and more than once, is no chance.
   */
  private void settleByRepeatedLabels() {
    Map<String, Long> uses =
        filed.stream()
            .filter(suspect -> suspect.wording() != Wording.CERTAIN)
            .flatMap(suspect -> suspect.unlike().stream())
            .collect(Collectors.groupingBy(label -> label, HashMap::new, Collectors.counting()));
    if (uses.isEmpty()) {
      return;
    }
    cells.rows().forEach(row -> labels.words(row).forEach(uses::remove));
    for (Suspect suspect : filed) {
      List<Long> counts =
          suspect.unlike().stream().map(label -> uses.getOrDefault(label, 0L)).toList();
      if (suspect.wording() == Wording.UNKNOWN
          && !counts.isEmpty()
          && Collections.max(counts) == 0) {
        doubts.remove(suspect.row());
        summaries.remove(suspect.row());
      } else if (!suspect.holds().isEmpty() && counts.stream().anyMatch(count -> count > 1)) {
        doubts.remove(suspect.row());
        summaries.add(suspect.row());
      }
    }
  }
}
