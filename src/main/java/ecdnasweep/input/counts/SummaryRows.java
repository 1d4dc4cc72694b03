package ecdnasweep.input.counts;

import ecdnasweep.input.counts.Moments.Statistic;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Labels;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the rows of a block that sum up its cells. A row is a summary if its whole label is one of
 * a few words. If only its value suggests it, beside an odd label or at the end, it is in doubt.
 */
final class SummaryRows {
  private static final Set<String> WORDS =
      Set.of(
          ("total totals grandtotal subtotal sum mean average avg median sd std stdev stddev stddeviation"
                  + " standarddeviation se sem stderror standarderror stderrorofmean variance count min max minimum"
                  + " maximum summe gesamt mittelwert somme moyenne suma promedio totale 合计 合計 平均")
              .split(" "));

  /** These are summaries only beside others. */
  private static final Pattern WEAK_WORD = Pattern.compile("(?i)n|(25|50|75)%");

  private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}]+");
  private static final int LONGEST_TAIL = 6;
  private static final int LINES_LISTED = 24;

  private final DataFile data;
  private final Spreadsheet sheet;
  private final List<NumberColumn> columns;
  private final int[] labels;

  /** The rows that have a count. */
  private final BitSet rows = new BitSet();

  /** The column that numbers the cells, as 1, 2 or c1, c2; -1 if none does. */
  private final int names;

  /** The labels that follow themselves, as those of a group of cells do. */
  private final Set<List<String>> groups = new HashSet<>();

  private final BitSet summaries = new BitSet();
  private final BitSet odd = new BitSet();
  private final BitSet doubts = new BitSet();

  SummaryRows(DataFile data, TableBlock table, CountColumns counts) {
    this.data = data;
    sheet = table.sheet();
    columns = counts.all();
    // A histogram's total has its label among the classes.
    IntStream classes = IntStream.of(columns.get(0).index()).filter(any -> counts.cells() != null);
    labels = IntStream.concat(IntStream.of(counts.labels()), classes).toArray();
    table.rows().stream()
        .filter(row -> columns.stream().anyMatch(c -> !sheet.kind(row, c.index()).isBlank()))
        .forEach(rows::set);
    names = namesColumn();
    BitSet kept = data.rowsNamedBy("keep");
    if (labels.length > 0) {
      sortByLabel(kept);
    }
    doubtByValue();
    if (counts.cells() == null) {
      doubtTail();
    }
    // A row that is commented out, or the start and end of a gene before its cells.
    boolean hashes = 2 * rows.stream().filter(sheet::startsWithHash).count() <= rows.cardinality();
    rows.stream().filter(row -> hashes && sheet.startsWithHash(row)).forEach(doubts::set);
    rows.stream().takeWhile(row -> sheet.isTransposed() && odd.get(row)).forEach(doubts::set);
    doubts.andNot(kept);
  }

  /** Takes the summaries, and the odd rows in doubt, out of the chosen rows. */
  void removeFrom(BitSet chosen) {
    summaries.and(chosen);
    doubts.and(chosen);
    chosen.andNot(summaries);
    doubts.stream().filter(odd::get).forEach(chosen::clear);
    data.remark("skipped", summaries, "of totals or means");
    odd.and(chosen);
    data.remark("counted", odd, "whose label stands out, and which skip would leave out");
  }

  void requireNoDoubt() {
    if (doubts.isEmpty()) {
      return;
    }
    int first = doubts.nextSetBit(0);
    List<?> listed =
        doubts.cardinality() > LINES_LISTED && !words(first).isEmpty()
            ? List.of(Words.quote(sheet.text(first, names < 0 ? labels[0] : names)), "...")
            : doubts.stream().limit(LINES_LISTED).mapToObj(sheet::line).toList();
    throw sheet
        .place(first)
        .fault(
            "%s may not be a cell: it %s. Beside file, write skip = %s to leave %s out, or keep = %3$s to count %4$s."
                .formatted(
                    Words.quote(String.join(", ", sheet.texts(first))),
                    sheet.startsWithHash(first)
                        ? "begins with #, as a comment does"
                        : "stands out, or equals the sum, mean, count or spread of other rows",
                    listed,
                    listed.size() == 1 ? "it" : "them"));
  }

  /** Names in words come before numbers, which may be an index that runs through summaries too. */
  private int namesColumn() {
    int[] top = rows.stream().limit(Spreadsheet.PREVIEW).toArray();
    int found = -1;
    for (int column : labels) {
      int[] steps =
          IntStream.range(1, top.length).filter(i -> follows(top[i], top[i - 1], column)).toArray();
      if (steps.length > 0 && (3 * steps.length >= top.length - 1 || top.length < 12)) {
        if (sheet.kind(top[steps[0]], column) == FieldKind.TEXT) {
          return column;
        }
        found = found < 0 || sheet.kind(top[0], found) == FieldKind.EMPTY ? column : found;
      }
    }
    return found;
  }

  private boolean follows(int row, int before, int column) {
    String own = sheet.text(row, column);
    String last = sheet.text(before, column);
    return (sheet.kind(row, column) == FieldKind.NUMBER
            && sheet.kind(before, column) == FieldKind.NUMBER)
        ? column < columns.get(0).index() && NumberColumn.alone(own) == NumberColumn.alone(last) + 1
        : Labels.hasDigit(own) && Labels.hasDigit(last) && !own.equals(last) && !isWeak(own);
  }

  private void sortByLabel(BitSet kept) {
    List<String> last = List.of();
    int inGroups = 0;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      List<String> own = words(row);
      if (own.equals(last) && row > rows.nextSetBit(0)) {
        groups.add(own);
        inGroups++;
      }
      last = own;
    }
    boolean grouped = 4 * inGroups >= rows.cardinality();
    rows.stream().filter(row -> !kept.get(row)).forEach(row -> sort(row, grouped));
    for (int row = odd.nextSetBit(0); row >= 0; row = odd.nextSetBit(row + 1)) {
      if (words(row).stream().anyMatch(SummaryRows::isWeak) && isBeside(row, summaries)) {
        summaries.set(row);
      }
    }
    odd.andNot(summaries);
  }

  private void sort(int row, boolean grouped) {
    String name = names < 0 ? "" : sheet.text(row, names);
    boolean named = Labels.hasDigit(name) && !isWeak(name);
    if (named && sheet.kind(row, names) == FieldKind.TEXT && isInSeries(row, name)) {
      return;
    }
    List<String> words = words(row);
    boolean group = groups.contains(words);
    if (words.stream()
        .anyMatch(
            word ->
                WORDS.contains(letters(word)) && !Labels.hasDigit(word) && !data.selects(word))) {
      // Cells may be of a group called Total, and a numbered row may be one too.
      (named || (group && names < 0) ? odd : summaries).set(row, !(named && group));
    } else if (!group || (names >= 0 && !named && !name.isEmpty())) {
      boolean worded =
          words.stream()
              .filter(word -> !data.selects(word))
              .anyMatch(
                  word ->
                      isWeak(word)
                          || NO_LETTERS
                              .splitAsStream(word)
                              .map(SummaryRows::letters)
                              .anyMatch(WORDS::contains));
      odd.set(row, worded || (names < 0 ? grouped : !named && !name.matches("[a-f]{3,}")));
    }
  }

  private boolean isInSeries(int row, String name) {
    return IntStream.of(rows.previousSetBit(row - 1), rows.nextSetBit(row + 1))
        .anyMatch(
            other -> other >= 0 && Labels.stem(sheet.text(other, names)).equals(Labels.stem(name)));
  }

  /** An odd row is held against all cells, those just above it, and those that share a label. */
  private void doubtByValue() {
    if (odd.isEmpty()) {
      return;
    }
    Map<String, Moments> shared = new HashMap<>();
    odd.stream()
        .limit(10_000)
        .boxed()
        .flatMap(this::keys)
        .forEach(key -> shared.put(key, new Moments(columns)));
    Moments above = new Moments(columns);
    boolean closed = false;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      if (isCell(row)) {
        above = closed ? new Moments(columns) : above;
        above.add(row);
        for (Moments own : keys(row).map(shared::get).filter(Objects::nonNull).toList()) {
          own.add(row);
        }
      } else if (odd.get(row)) {
        doubts.set(
            row, !above.heldBy(row).isEmpty() || isBeside(row, summaries) || isBeside(row, doubts));
      }
      closed = !isCell(row);
    }
    for (int row = odd.length() - 1; row >= 0; row = odd.previousSetBit(row - 1)) {
      int own = row;
      if (isBeside(row, doubts)
          || keys(row)
              .map(shared::get)
              .anyMatch(cells -> cells != null && !cells.heldBy(own).isEmpty())) {
        doubts.set(row);
      }
    }
    if (names >= 0) {
      Set<String> doubted =
          doubts.stream().mapToObj(row -> sheet.text(row, names)).collect(Collectors.toSet());
      odd.stream().filter(row -> doubted.contains(sheet.text(row, names))).forEach(doubts::set);
    }
  }

  /** The empty key is that of all cells. */
  private Stream<String> keys(int row) {
    return Stream.concat(
        Stream.of(""), IntStream.of(labels).mapToObj(c -> c + " " + sheet.text(row, c)));
  }

  /** Where no names run on to the end, the last rows may be summaries that have no odd label. */
  private void doubtTail() {
    List<Integer> tail = new ArrayList<>();
    for (int row = rows.length() - 1;
        row >= 0 && tail.size() < LONGEST_TAIL;
        row = rows.previousSetBit(row - 1)) {
      if (isCell(row)) {
        if (names >= 0 || (!words(row).isEmpty() && groups.contains(words(row)))) {
          break;
        }
        tail.add(0, row);
      }
    }
    Moments head = new Moments(columns);
    rows.stream()
        .filter(row -> !tail.isEmpty() && row < tail.get(0) && isCell(row))
        .forEach(head::add);
    for (int i = 0; i < tail.size(); head.add(tail.get(i++))) {
      List<Integer> rest = tail.subList(i, tail.size());
      List<Set<Statistic>> held = rest.stream().map(head::heldBy).toList();
      boolean telling =
          sheet.followsGap(rest.get(0))
              || head.lackDecimalsOf(rest.get(0))
              || (head.cells() > 2 && (Set.copyOf(held).size() > 2 || columns.size() > 1))
              || (head.cells() > 2 && rest.size() == 1 && held.get(0).contains(Statistic.SUM));
      if (telling && held.stream().noneMatch(Set::isEmpty)) {
        rest.forEach(doubts::set);
      }
    }
  }

  private boolean isCell(int row) {
    return !summaries.get(row) && !odd.get(row);
  }

  private boolean isBeside(int row, BitSet others) {
    return IntStream.of(rows.previousSetBit(row - 1), rows.nextSetBit(row + 1))
        .anyMatch(r -> r >= 0 && others.get(r));
  }

  /** The row's labels that are no numbers. */
  private List<String> words(int row) {
    List<String> words = new ArrayList<>();
    for (int column : labels) {
      if (sheet.kind(row, column) == FieldKind.TEXT
          || (column == 0 && isWeak(sheet.text(row, 0)))) {
        words.add(sheet.text(row, column));
      }
    }
    return words;
  }

  private static boolean isWeak(String label) {
    return label.length() <= 3 && WEAK_WORD.matcher(label).matches();
  }

  private static String letters(String label) {
    return NO_LETTERS.matcher(label).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
