package ecdnasweep.input.counts;

import ecdnasweep.input.counts.Moments.Statistic;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.LabelForms;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a block that sum up its cells. A row is a summary if its whole label is one of
 * a few words. It is in doubt if it equals a statistic of the cells and there is a second sign: an
 * odd label, or at the end of the cells a value that hardly comes by chance.
 */
final class SummaryRows {
  private static final String WORDS =
      "(grand|sub)?\\W?totals?|sum|mean|average|avg|median|s\\.?d|std?\\W*dev(iation)?|std|se|s\\.?e\\.?m|variance"
          + "|(std|standard)\\W*(deviation|error( of mean)?)|count|min(imum)?|max(imum)?"
          + "|summe|gesamt|mittelwert|somme|moyenne|suma|promedio|totale|合计|合計|平均";
  static final Pattern WHOLE_LABEL = Pattern.compile("(?i)(" + WORDS + ")[.:]?");
  private static final Pattern PART_OF_LABEL =
      Pattern.compile("(?i)(?<!\\p{L})(" + WORDS + ")(?!\\p{L})");

  /** These are summaries only beside others. */
  private static final Pattern WEAK_LABEL = Pattern.compile("(?i)n|(25|50|75)%");

  /** Names that need have no digit: a hexadecimal number, or a cell's barcode. */
  private static final Pattern CODE = Pattern.compile("[a-f]{4,}|[ACGT]{8,}");

  private static final int LONGEST_TAIL = 6;
  private static final int LINES_LISTED = 24;

  private final DataFile data;
  private final Spreadsheet sheet;
  private final CountColumns counts;
  private final List<TableColumn> columns;
  private final List<TableColumn> labels;

  /** The rows that have a count. */
  private final BitSet rows = new BitSet();

  /** The column that numbers the cells, as 1, 2 or c1, c2. */
  private final @Nullable TableColumn names;

  /** The labels of groups of cells. */
  private final Set<List<String>> groups = new HashSet<>();

  private final BitSet summaries = new BitSet();
  private final BitSet odd = new BitSet();
  private final BitSet doubts = new BitSet();

  SummaryRows(DataFile data, TableBlock table, CountColumns counts) {
    this.data = data;
    this.counts = counts;
    sheet = table.sheet();
    columns = counts.all();
    labels = new ArrayList<>(counts.labels());
    if (counts.cells != null) {
      // A histogram's total has its label among the classes.
      labels.add(columns.get(0));
    }
    columns.forEach(
        c -> table.rows().stream().filter(row -> !c.kind(row).isBlank()).forEach(rows::set));
    names = namesColumn();
    BitSet kept = data.rowsNamedBy("keep");
    if (!labels.isEmpty()) {
      judgeLabels(kept);
    }
    if (mayEndInSummaries() || !odd.isEmpty()) {
      judgeValues();
    }
    // A row that is commented out, or the start and end of a gene before its cells.
    if (2 * rows.stream().filter(sheet::startsWithHash).count() <= rows.cardinality()) {
      rows.stream().filter(sheet::startsWithHash).forEach(doubts::set);
    }
    rows.stream().takeWhile(row -> sheet.isTransposed() && odd.get(row)).forEach(doubts::set);
    doubts.andNot(kept);
  }

  /** Takes the summaries, and the odd rows in doubt, out of the chosen rows. */
  void removeFrom(BitSet chosen) {
    List.of(summaries, doubts, odd).forEach(some -> some.and(chosen));
    chosen.andNot(summaries);
    doubts.stream().filter(odd::get).forEach(chosen::clear);
    data.remark("skipped", summaries, "of totals or means");
    data.remark("counted", odd, "whose label stands out, and which skip would leave out");
  }

  void requireNoDoubt() {
    int first = doubts.nextSetBit(0);
    if (first >= 0) {
      throw sheet
          .place(first)
          .fault(
              "%s may not be a cell: it %s. Beside file, write skip = %s to leave it out, or keep = %3$s to count it. Both keys also take labels, in which * stands for any text.",
              Words.quote(String.join(", ", sheet.texts(first))),
              sheet.startsWithHash(first)
                  ? "begins with #, as a comment does"
                  : "stands out, or equals the sum, mean, count or spread of other rows",
              doubts.stream().limit(LINES_LISTED).mapToObj(sheet::line).toList());
    }
  }

  /** Names in words come before numbers, which may be an index that runs through summaries too. */
  private @Nullable TableColumn namesColumn() {
    int[] top = rows.stream().limit(Spreadsheet.PREVIEW).toArray();
    TableColumn found = null;
    for (TableColumn column : labels) {
      int[] steps =
          IntStream.range(1, top.length).filter(i -> follows(column, top[i], top[i - 1])).toArray();
      if (steps.length > 0 && (3 * steps.length >= top.length - 1 || top.length < 12)) {
        if (column.kind(top[steps[0]]) == FieldKind.TEXT) {
          return column;
        }
        found = found == null ? column : found;
      }
    }
    return found;
  }

  private boolean follows(TableColumn column, int row, int before) {
    return column.kind(row) == FieldKind.TEXT
        ? isName(column.text(row))
            && isName(column.text(before))
            && !column.text(row).equals(column.text(before))
        : column.index() < columns.get(0).index()
            && column.estimate(row) == column.estimate(before) + 1;
  }

  /** A group's label follows itself, or like others stands above blanks, as merged cells do. */
  private void judgeLabels(BitSet kept) {
    Set<List<String>> aboveBlanks = new HashSet<>();
    List<String> last = null;
    int inGroups = 0;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      List<String> own = words(row);
      if (own.equals(last)) {
        groups.add(own);
        inGroups++;
      } else if (last != null && own.size() < last.size()) {
        aboveBlanks.add(last);
      }
      last = own;
    }
    if (aboveBlanks.size() > 1 && aboveBlanks.contains(words(rows.nextSetBit(0)))) {
      groups.addAll(aboveBlanks);
    }
    boolean grouped = 4 * inGroups >= rows.cardinality();
    rows.stream().filter(row -> !kept.get(row)).forEach(row -> judgeLabel(row, grouped));
    for (int row = odd.nextSetBit(0); row >= 0; row = odd.nextSetBit(row + 1)) {
      summaries.set(row, hasLabel(row, WEAK_LABEL) && beside(row).anyMatch(summaries::get));
    }
    odd.andNot(summaries);
  }

  private void judgeLabel(int row, boolean grouped) {
    String name = name(row);
    boolean named = isName(name);
    if (named
        && !FieldKind.isPlain(name)
        && beside(row).anyMatch(r -> LabelForms.stem(name(r)).equals(LabelForms.stem(name)))) {
      return;
    }
    boolean group = groups.contains(words(row));
    // A job that says what a row is has accounted for rows with no name.
    boolean needsName = names != null && !data.keys.has("id") && !data.keys.has("cells");
    if (group && (named || (name.isEmpty() && !needsName && !hasLabel(row, WHOLE_LABEL)))) {
      return;
    }
    if (hasLabel(row, WHOLE_LABEL)) {
      // Cells may be of a group called Total, and a numbered row may be one too.
      (named || (group && names == null) ? odd : summaries).set(row);
    } else {
      boolean worded =
          hasLabel(row, WEAK_LABEL) || words(row).stream().anyMatch(PART_OF_LABEL.asPredicate());
      boolean unlike =
          names == null ? grouped && words(row).stream().noneMatch(data::selects) : !named;
      odd.set(row, worded || unlike);
    }
  }

  /** A summary may be of all the cells, of those since the last summary, or of one group's. */
  private void judgeValues() {
    Moments all = new Moments(columns);
    rows.stream().filter(row -> !odd.isEmpty() && isCell(row)).forEach(all::add);
    odd.stream()
        .filter(row -> all.lackDecimalsOf(row) || !all.heldBy(row).isEmpty())
        .forEach(doubts::set);
    BitSet afterSummary = new BitSet();
    BitSet ofGroups = new BitSet();
    List<String> group = List.of();
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      int above = rows.previousSetBit(row - 1);
      afterSummary.set(row, above < 0 || (isCell(row) && !isCell(above)));
      if (isCell(row) && isOfGroup(row) && !words(row).equals(group)) {
        group = words(row);
        ofGroups.set(row);
      }
    }
    judgeStretches(afterSummary);
    // A label that the first cell lacks is a note, and begins no group.
    if (ofGroups.nextSetBit(0) == afterSummary.nextSetBit(0)) {
      ofGroups.or(afterSummary);
      judgeStretches(ofGroups);
    }
    // An odd name that comes again is as doubtful, and so is what stands with a summary.
    Set<String> seen = new HashSet<>();
    if (odd.stream().anyMatch(row -> beside(row).anyMatch(r -> summaries.get(r) || doubts.get(r)))
        || odd.stream().mapToObj(this::name).anyMatch(own -> !own.isEmpty() && !seen.add(own))) {
      doubts.or(odd);
    }
  }

  /** Holds the odd rows and the last rows of each stretch against the cells above them in it. */
  private void judgeStretches(BitSet starts) {
    int longest = mayEndInSummaries() ? LONGEST_TAIL : 0;
    BitSet tails = new BitSet();
    for (int start : starts.stream().toArray()) {
      int next = starts.nextSetBit(start + 1);
      int last = rows.previousSetBit(next < 0 ? rows.length() : next - 1);
      Moments above = new Moments(columns);
      for (int row = start; row >= 0 && row <= last; row = rows.nextSetBit(row + 1)) {
        boolean cell = isCell(row) && !tails.get(row);
        if (odd.get(row) && !above.heldBy(row).isEmpty()) {
          doubts.set(row);
        } else if (cell && last - row < longest && isTail(row, last, above)) {
          tails.set(row, last + 1);
        } else if (cell) {
          above.add(row);
        }
      }
    }
    // Of many small groups, some end in their sum by chance.
    long ended = tails.stream().filter(row -> !tails.get(row + 1)).count();
    if (2 * ended >= starts.cardinality() || tails.length() == rows.length()) {
      tails.stream().filter(row -> rows.get(row) && !summaries.get(row)).forEach(doubts::set);
    }
  }

  /** Whether these rows are all statistics of the cells, and hardly by chance. */
  private boolean isTail(int first, int last, Moments cells) {
    int[] tail = IntStream.rangeClosed(first, last).filter(rows::get).toArray();
    List<Set<Statistic>> held = IntStream.of(tail).mapToObj(cells::heldBy).toList();
    if (held.contains(Set.of()) || isOfGroup(first)) {
      return false;
    }
    boolean unlabelled = isOfGroup(rows.previousSetBit(first - 1));
    boolean countedTwice =
        held.get(0).contains(Statistic.COUNT)
            && counts.spare.stream().anyMatch(other -> other.estimate(first) == cells.count());
    boolean unlikely =
        columns.size() > 1
            || countedTwice
            || cells.lieFarBelow(first)
            || Set.copyOf(held).size() > (unlabelled ? 1 : 2)
            || held.stream().anyMatch(own -> own.contains(Statistic.SUM));
    return sheet.followsGap(first)
        || IntStream.of(tail).anyMatch(cells::lackDecimalsOf)
        || (cells.count() > 2 && unlikely);
  }

  /** Where cells have names, a summary shows by the lack of one. */
  private boolean mayEndInSummaries() {
    return names == null && counts.cells == null;
  }

  private boolean isCell(int row) {
    return !summaries.get(row) && !odd.get(row);
  }

  private boolean isOfGroup(int row) {
    List<String> own = words(row);
    return !own.isEmpty() && groups.contains(own);
  }

  private IntStream beside(int row) {
    return IntStream.of(rows.previousSetBit(row - 1), rows.nextSetBit(row + 1)).filter(r -> r >= 0);
  }

  private String name(int row) {
    return names == null ? "" : names.text(row);
  }

  /** The row's labels that are no numbers. */
  private List<String> words(int row) {
    return labels.stream()
        .filter(
            c ->
                c.kind(row) == FieldKind.TEXT
                    || (c.index() == 0 && c.kind(row) == FieldKind.PERCENT))
        .map(column -> column.text(row))
        .toList();
  }

  private boolean hasLabel(int row, Pattern label) {
    return words(row).stream()
        .anyMatch(word -> label.matcher(word).matches() && !data.selects(word));
  }

  private static boolean isName(String label) {
    return (LabelForms.hasDigit(label) && !label.endsWith("%")) || CODE.matcher(label).matches();
  }
}
