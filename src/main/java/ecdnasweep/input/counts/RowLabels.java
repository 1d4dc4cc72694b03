package ecdnasweep.input.counts;

import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.LabelShape;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Judges a row's labels, which are its fields other than counts, against those of recent cells. */
final class RowLabels {
  /** How many cells show what a label should look like. */
  static final int RECENT = 8;

  private static final int MOST_COLUMNS = 64;

  /** Names that begin or end with so many of the same characters belong together. */
  private static final int SHARED = 4;

  /** Four letters in a row that are not all capitals, nor all digits of a hexadecimal code. */
  private static final Pattern WORD =
      Pattern.compile("(?![a-f]{4})\\p{L}[\\p{L}&&\\P{Lu}]{3}|\\p{Lo}{2}");

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final Predicate<String> selected;
  private final int firstCount;

  /** The nearest to the left of the counts comes first. */
  private final int[] columns;

  private final int[] visible;
  private final boolean[] merged;
  private final boolean[] remarks;
  private final Map<String, Boolean> summaryWords = new HashMap<>();

  /** {@code selected} tells the labels that the job selects rows by. */
  RowLabels(TableBlock table, Set<Integer> counts, Predicate<String> selected) {
    this.table = table;
    this.sheet = table.sheet();
    this.selected = selected;
    firstCount = Collections.min(counts);
    List<List<String>> levels = table.headings().levels();
    visible =
        IntStream.rangeClosed(0, levels.size())
            .filter(
                column -> column < MOST_COLUMNS || Math.abs(column - firstCount) < MOST_COLUMNS / 8)
            .filter(column -> column == levels.size() || !levels.get(column).isEmpty())
            .toArray();
    columns =
        IntStream.of(visible)
            .filter(column -> !counts.contains(column))
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    column -> column < firstCount ? firstCount - column : column))
            .mapToInt(column -> column)
            .toArray();
    merged = new boolean[levels.size() + 1];
    IntStream.of(columns).forEach(column -> merged[column] = table.hasMergedLabels(column));
    remarks = new boolean[merged.length];
    IntStream.of(columns).forEach(column -> remarks[column] = holdsRemarks(column));
  }

  /** A column with a heading that is often blank, such as "comment". */
  private boolean holdsRemarks(int column) {
    int[] top = IntStream.of(table.rows()).limit(200).toArray();
    long blank =
        IntStream.of(top).filter(row -> sheet.kind(row, column) == FieldKind.EMPTY).count();
    return column > 0
        && column < table.headings().width()
        && !table.headings().name(column).isEmpty()
        && 3 * blank >= top.length
        && (column > firstCount
            || IntStream.of(top)
                .limit(2)
                .anyMatch(row -> sheet.kind(row, column) == FieldKind.EMPTY));
  }

  int[] columns() {
    return columns;
  }

  /** The row's words, without those that label a number beside them, off to the right. */
  List<String> words(int row) {
    List<String> words = new ArrayList<>();
    for (int column : visible) {
      if (sheet.kind(row, column) == FieldKind.TEXT && !isAside(row, column)) {
        words.add(sheet.text(row, column));
      }
    }
    return words;
  }

  private boolean isAside(int row, int column) {
    return column > firstCount
        && sheet.kind(row, column + 1).isNumeric()
        && sheet.kind(row, column - 1) == FieldKind.EMPTY;
  }

  boolean hasSummaryWord(int row) {
    for (String word : words(row)) {
      Boolean known = summaryWords.get(word);
      if (known == null) {
        known = SummaryWords.isCertain(word) && !namesGroup(word);
        if (known || summaryWords.size() < 1000 || SummaryWords.isCertain(word)) {
          summaryWords.put(word, known);
        }
      }
      if (known) {
        return true;
      }
    }
    return false;
  }

  /** Whether the row has the very words of a recent cell. */
  boolean hasGroupName(int row, int[] recent) {
    return IntStream.of(recent).anyMatch(cell -> sameLabels(row, cell));
  }

  /**
   * A group of cells may be called Total. Its rows then follow one another with the same labels.
   */
  private boolean namesGroup(String word) {
    int[] rows = table.rows();
    return selected.test(word)
        || IntStream.range(1, rows.length)
            .anyMatch(i -> words(rows[i]).contains(word) && sameLabels(rows[i], rows[i - 1]));
  }

  private boolean sameLabels(int row, int other) {
    return !words(row).isEmpty() && words(row).equals(words(other));
  }

  boolean isInSeries(int row, int[] recent) {
    return hasCellName(row, recent) || hasCellNumber(row, recent);
  }

  /** Whether the row has a name of its own, in the series of the cells' names: c4 after c2, c3. */
  boolean hasCellName(int row, int[] recent) {
    for (int column : recent.length < 2 ? new int[0] : columns) {
      if (sheet.kind(row, column) != FieldKind.TEXT) {
        continue;
      }
      String own = sheet.text(row, column);
      String last = sheet.text(recent[recent.length - 1], column);
      String before = sheet.text(recent[recent.length - 2], column);
      if (own.equals(last) || own.equals(before) || last.equals(before)) {
        continue;
      }
      if (isCode(own) && LabelShape.sameShape(own, last)) {
        return true;
      }
      if (isCode(last) && isCode(before)) {
        // A name further off may belong to another table, beside this one.
        return false;
      }
    }
    return false;
  }

  private static boolean isCode(String label) {
    return label.length() == 1 || LabelShape.hasDigit(label);
  }

  /** Whether some column counts on through this row: 4 after 2, 3. */
  boolean hasCellNumber(int row, int[] recent) {
    for (int column : columns) {
      if (recent.length > 1
          && follows(row, recent[recent.length - 1], column)
          && counts(column, recent)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The row's labels that are unlike those of recent cells; an empty one where theirs are names.
   * {@code next} is the row after it, or -1.
   */
  List<String> unlike(int row, int next, int[] recent) {
    List<String> ofNames = new ArrayList<>();
    List<String> ofGroups = new ArrayList<>();
    for (int column : recent.length == 0 ? new int[0] : columns) {
      if (isLabel(row, column, recent) && !beginsGroup(row, next, column)) {
        String own = sheet.text(row, column);
        List<String> theirs = texts(column, recent);
        if (differs(own, theirs) && !selected.test(own)) {
          (namesCells(column, recent) ? ofNames : ofGroups).add(own);
        }
      }
    }
    // A remark beside a cell's name, or a new group of cells, makes no summary.
    if (ofNames.isEmpty()
        && (ofGroups.isEmpty()
            || hasOwnLabel(row, recent)
            || (next >= 0 && sameLabels(row, next)))) {
      return List.of();
    }
    ofNames.addAll(ofGroups);
    return ofNames;
  }

  /** Whether the field is new, and could say what the row is. */
  private boolean isLabel(int row, int column, int[] recent) {
    FieldKind kind = sheet.kind(row, column);
    if (kind.isNumeric() || kind == FieldKind.MISSING || isAside(row, column)) {
      return false;
    }
    if (!isNew(row, column, recent)) {
      return false;
    }
    if (remarks[column]) {
      return SummaryWords.isLikely(sheet.text(row, column));
    }
    // A shorter column of measurements ends in blanks too.
    boolean measured = sheet.kind(recent[0], column).isNumeric() && !counts(column, recent);
    return kind == FieldKind.TEXT || !(measured || merged[column]);
  }

  private boolean isNew(int row, int column, int[] recent) {
    String own = sheet.text(row, column);
    for (int i = recent.length - 1; i >= 0; i--) {
      if (own.equalsIgnoreCase(sheet.text(recent[i], column))) {
        return false;
      }
    }
    return true;
  }

  private boolean beginsGroup(int row, int next, int column) {
    String own = sheet.text(row, column);
    return next >= 0
        && (merged[column]
            ? sheet.kind(next, column) == FieldKind.EMPTY
            : LabelShape.sameSeries(own, sheet.text(next, column)) && !SummaryWords.isLikely(own));
  }

  private boolean hasOwnLabel(int row, int[] recent) {
    return IntStream.of(columns)
        .anyMatch(
            column ->
                !remarks[column]
                    && !sheet.kind(row, column).isBlank()
                    && namesCells(column, recent)
                    && isNew(row, column, new int[] {recent[recent.length - 1]}));
  }

  /** Whether the column tells one cell from the next. */
  private boolean namesCells(int column, int[] recent) {
    if (sheet.kind(recent[recent.length - 1], column).isNumeric()) {
      return counts(column, recent);
    }
    List<String> theirs = texts(column, recent);
    return IntStream.range(1, theirs.size())
        .noneMatch(i -> theirs.get(i).equals(theirs.get(i - 1)));
  }

  private List<String> texts(int column, int[] recent) {
    return IntStream.of(recent).mapToObj(cell -> sheet.text(cell, column)).toList();
  }

  private static boolean differs(String own, List<String> theirs) {
    String last = theirs.get(theirs.size() - 1);
    if (theirs.size() == 1) {
      // One cell shows little, but a word after a numbered name.
      return LabelShape.hasDigit(last)
          && last.length() < own.length()
          && LabelShape.coarse(own).equals("a")
          && WORD.matcher(own).find();
    }
    boolean code =
        (LabelShape.hasDigit(own) || own.matches("[a-f]{3,}"))
            && !WORD.matcher(own).find()
            && !SummaryWords.isLikely(own);
    if (code || (LabelShape.hasDigit(own) && LabelShape.hasDigit(last) && areKin(own, last))) {
      return false;
    }
    if (theirs.stream().allMatch(last::equals) && LabelShape.coarse(own).equals("a")) {
      return true;
    }
    return usual(theirs, LabelShape::fine)
        .map(shape -> !shape.equals(LabelShape.fine(own)))
        .or(
            () ->
                usual(theirs, LabelShape::coarse)
                    .map(shape -> !shape.equals(LabelShape.coarse(own))))
        .orElse(false);
  }

  /** Such as c2 and c2b, or two names of images. */
  private static boolean areKin(String own, String other) {
    boolean sameEnd =
        own.regionMatches(own.length() - SHARED, other, other.length() - SHARED, SHARED);
    boolean sameStart = own.charAt(0) == other.charAt(0) && own.length() - other.length() <= 2;
    return sameEnd || (sameStart && !SummaryWords.isLikely(own));
  }

  /** The shape that two thirds of the labels have. */
  private static Optional<String> usual(List<String> labels, UnaryOperator<String> shapeOf) {
    List<String> shapes = labels.stream().map(shapeOf).toList();
    return shapes.stream()
        .filter(shape -> 3 * Collections.frequency(shapes, shape) >= 2 * shapes.size())
        .findFirst();
  }

  /** Whether most of the recent cells have numbers one apart in this column. */
  private boolean counts(int column, int[] recent) {
    long steps =
        IntStream.range(1, recent.length)
            .filter(i -> follows(recent[i], recent[i - 1], column))
            .count();
    return steps > 0 && 2 * steps >= recent.length - 1;
  }

  private boolean follows(int row, int before, int column) {
    return sheet.kind(row, column) == FieldKind.NUMBER
        && sheet.kind(before, column) == FieldKind.NUMBER
        && Math.abs(
                NumberColumn.alone(sheet.text(row, column))
                    - NumberColumn.alone(sheet.text(before, column)))
            == 1;
  }
}
