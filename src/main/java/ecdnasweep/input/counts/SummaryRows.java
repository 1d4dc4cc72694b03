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
import org.apache.commons.collections4.Bag;
import org.apache.commons.collections4.bag.HashBag;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a block that sum up its cells. A row is a summary if its whole label is one of
 * a few words. If only its value suggests it, beside an odd label or at the end, it is in doubt.
 */
final class SummaryRows {
  private static final String WORDS =
      "(grand|sub)?\\W?totals?|sum|mean|average|avg|median|s\\.?d|std?\\W*dev(iation)?|std|se|s\\.?e\\.?m|variance"
          + "|(std|standard)\\W*(deviation|error( of mean)?)|count|min(imum)?|max(imum)?"
          + "|summe|gesamt|mittelwert|somme|moyenne|suma|promedio|totale|合计|合計|平均";
  private static final Pattern WHOLE_LABEL = Pattern.compile("(?i)(" + WORDS + ")[.:]?");
  private static final Pattern PART_OF_LABEL =
      Pattern.compile("(?i)(?<!\\p{L})(" + WORDS + ")(?!\\p{L})");

  /** These are summaries only beside others. */
  private static final Pattern WEAK_LABEL = Pattern.compile("(?i)n|(25|50|75)%");

  private static final int LONGEST_TAIL = 6;
  private static final int LINES_LISTED = 24;

  private final DataFile data;
  private final Spreadsheet sheet;
  private final List<TableColumn> columns;
  private final List<TableColumn> labels;

  /** The rows that have a count. */
  private final BitSet rows = new BitSet();

  /** The column that numbers the cells, as 1, 2 or c1, c2. */
  private final @Nullable TableColumn names;

  /** The labels that follow themselves, as those of a group of cells do. */
  private final Set<List<String>> groups = new HashSet<>();

  private final BitSet summaries = new BitSet();
  private final BitSet odd = new BitSet();
  private final BitSet doubts = new BitSet();

  SummaryRows(DataFile data, TableBlock table, CountColumns counts) {
    this.data = data;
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
    boolean nameless = names == null && counts.cells == null;
    if (nameless || !odd.isEmpty()) {
      judgeValues(nameless);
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
              "%s may not be a cell: it %s. Beside file, write skip = %s to leave it out, or keep = %3$s to count it.%s",
              Words.quote(String.join(", ", sheet.texts(first))),
              sheet.startsWithHash(first)
                  ? "begins with #, as a comment does"
                  : "stands out, or equals the sum, mean, count or spread of other rows",
              doubts.stream().limit(LINES_LISTED).mapToObj(sheet::line).toList(),
              doubts.cardinality() > 1
                  ? " Both keys also take labels, in which * stands for any text."
                  : "");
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

  private void judgeLabels(BitSet kept) {
    List<String> last = null;
    int inGroups = 0;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      List<String> own = words(row);
      if (own.equals(last)) {
        groups.add(own);
        inGroups++;
      }
      last = own;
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
    if (group && (named || (name.isEmpty() && !hasLabel(row, WHOLE_LABEL)))) {
      return;
    }
    if (hasLabel(row, WHOLE_LABEL)) {
      // Cells may be of a group called Total, and a numbered row may be one too.
      (named || (group && names == null) ? odd : summaries).set(row);
    } else {
      boolean worded =
          hasLabel(row, WEAK_LABEL) || words(row).stream().anyMatch(PART_OF_LABEL.asPredicate());
      odd.set(
          row,
          worded
              || (names == null
                  ? grouped && words(row).stream().noneMatch(data::selects)
                  : !named && !name.matches("[a-f]{3,}")));
    }
  }

  /** Holds each odd row, and each last row if the cells have no names, against the cells. */
  private void judgeValues(boolean nameless) {
    int left = rows.cardinality();
    Moments all = new Moments(columns);
    rows.stream().limit(odd.isEmpty() ? 0 : left).filter(this::isCell).forEach(all::add);
    Moments above = new Moments(columns);
    boolean closed = false;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      left--;
      if (odd.get(row)) {
        doubts.set(
            row,
            all.lackDecimalsOf(row) || !above.heldBy(row).isEmpty() || !all.heldBy(row).isEmpty());
      } else if (nameless && left < LONGEST_TAIL && isCell(row)) {
        doubts.set(row, endsCells(row, above));
      }
      if (isCell(row) && !doubts.get(row)) {
        above = closed ? new Moments(columns) : above;
        above.add(row);
      }
      closed = !isCell(row);
    }
    // An odd name that comes again is as doubtful, and so is what stands with a summary.
    int[] some = odd.stream().toArray();
    Bag<String> oddNames = new HashBag<>(IntStream.of(some).mapToObj(this::name).toList());
    for (int i = 0; i < 2 * some.length; i++) {
      int row = some[Math.min(i, 2 * some.length - 1 - i)];
      if ((!name(row).isEmpty() && oddNames.getCount(name(row)) > 1)
          || beside(row).anyMatch(r -> summaries.get(r) || doubts.get(r))) {
        doubts.set(row);
      }
    }
  }

  /** Whether this row and all after it are statistics of the cells, and hardly by chance. */
  private boolean endsCells(int row, Moments cells) {
    List<Set<Statistic>> held =
        rows.get(row, rows.length()).stream().mapToObj(i -> cells.heldBy(row + i)).toList();
    boolean sum = held.get(0).contains(Statistic.SUM);
    return held.stream().noneMatch(Set::isEmpty)
        && (words(row).isEmpty() || !groups.contains(words(row)))
        && (sheet.followsGap(row)
            || beside(row).anyMatch(doubts::get)
            || cells.lackDecimalsOf(row)
            || (cells.cells() > 2 && (sum || Set.copyOf(held).size() > 2 || columns.size() > 1)));
  }

  private boolean isCell(int row) {
    return !summaries.get(row) && !odd.get(row);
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
    return LabelForms.hasDigit(label) && !label.endsWith("%");
  }
}
