package ecdnasweep.input.table;

import ecdnasweep.text.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides whether a first row with numbers is a header, as when the headings are days or the 0, 1,
 * ... of pandas. Where it may be either, it asks.
 */
final class NumericHeader {
  private static final Pattern CORNER_WORD =
      Pattern.compile("(?i)(cell|name|id|index|barcode|sample|day|time|passage|unnamed: 0)s?");

  private final Spreadsheet sheet;
  private final int row;
  private final HeaderFinder.Hints hints;
  private final int[] below;
  private final int[] columns;
  private final double[] numbers;

  NumericHeader(Spreadsheet sheet, int row, HeaderFinder.Hints hints) {
    this.sheet = sheet;
    this.row = row;
    this.hints = hints;
    below =
        IntStream.range(row + 1, sheet.rows())
            .limit(HeaderFinder.PREVIEW)
            .filter(sheet::hasNumber)
            .toArray();
    columns =
        IntStream.of(sheet.filled(row))
            .filter(c -> sheet.kind(row, c) == FieldKind.NUMBER)
            .toArray();
    numbers =
        IntStream.of(columns).mapToDouble(c -> NumberColumn.alone(sheet.text(row, c))).toArray();
  }

  boolean isHeader() {
    if (below.length == 0 || columns.length == 0) {
      return false;
    }
    if (keyNamesANumber() || isWholeAboveDecimals()) {
      return true;
    }
    if (IntStream.of(sheet.filled(row))
        .anyMatch(c -> c > 0 && !sheet.kind(row, c).isNumeric() && !isAboveNumbers(c))) {
      return false;
    }
    boolean oddCorner = hasOddCorner();
    boolean blankCorner = sheet.kind(row, 0) == FieldKind.EMPTY;
    if (oddCorner
        && rises()
        && (blankCorner || CORNER_WORD.matcher(sheet.text(row, 0)).matches())
        && (numbers[0] == 0 || numbers.length > 1)) {
      return true;
    }
    if (oddCorner
        || looksLikeDays()
        || IntStream.of(sheet.filled(row))
            .anyMatch(c -> sheet.kind(row, c) == FieldKind.TEXT && isAboveNumbers(c))) {
      throw sheet
          .place(row)
          .fault(
              "%s could be the headings or the first cell. Is it a header? Beside file, write header = true or header = false."
                  .formatted(Words.quote(String.join(", ", sheet.texts(row)))));
    }
    return false;
  }

  private boolean isAboveNumbers(int column) {
    return below.length > 1
        && IntStream.of(below).limit(8).allMatch(other -> sheet.kind(other, column).isNumeric());
  }

  /** The job names one of the numbers, and no column has that position. */
  private boolean keyNamesANumber() {
    int width = Headings.numbered(sheet, row).width();
    return hints.wanted().stream()
        .filter(name -> !name.matches("[1-9]\\d{0,5}") || Integer.parseInt(name) > width)
        .anyMatch(
            name ->
                IntStream.of(columns).anyMatch(c -> Headings.answers(sheet.text(row, c), name)));
  }

  /** As pandas saves floats: a heading 0 above 30.0, 41.0 and 52.0. */
  private boolean isWholeAboveDecimals() {
    return sheet.text(row, columns[0]).equals("0")
        && IntStream.of(below).allMatch(other -> sheet.text(other, columns[0]).contains("."))
        && IntStream.of(below).anyMatch(other -> sheet.text(other, columns[0]).endsWith(".0"));
  }

  /** The row's label is unlike all those below it, or it lacks theirs. */
  private boolean hasOddCorner() {
    String corner = sheet.text(row, 0);
    if (sheet.kind(row, 0) == FieldKind.NUMBER) {
      return Headings.lacksCorner(sheet, row);
    }
    List<String> labels = IntStream.of(below).mapToObj(other -> sheet.text(other, 0)).toList();
    if (CORNER_WORD.matcher(corner).matches()) {
      return !labels.contains(corner);
    }
    if (sheet.kind(row, 0).isBlank()) {
      return corner.isEmpty() && labels.stream().noneMatch(String::isEmpty);
    }
    Set<String> shapes =
        labels.stream().limit(8).map(LabelShape::coarse).collect(Collectors.toSet());
    return labels.size() > 1
        && shapes.size() == 1
        && !shapes.contains("")
        && !shapes.contains(LabelShape.coarse(corner));
  }

  /**
   * Days rise along the row, and have nothing to do with the counts below them. A first cell may
   * rise too, so this asks for a second sign.
   */
  private boolean looksLikeDays() {
    if (hints.histogram()
        || numbers.length < 2
        || !rises()
        || IntStream.of(columns).anyMatch(this::counts)) {
      return false;
    }
    boolean outside =
        below.length > 2 && IntStream.range(0, columns.length).anyMatch(this::liesFarOutside);
    boolean ragged =
        IntStream.of(below)
            .anyMatch(
                other ->
                    IntStream.of(columns).anyMatch(c -> sheet.kind(other, c) == FieldKind.EMPTY));
    if (numbers.length == 2) {
      return columns.length == sheet.filled(row).length
          && ((numbers[0] == 0 || numbers[0] == 1)
              ? outside || ragged
              : outside && liesFarOutside(0) && liesFarOutside(1));
    }
    double step = numbers[1] - numbers[0];
    boolean even =
        IntStream.range(1, numbers.length).allMatch(i -> numbers[i] - numbers[i - 1] == step);
    return even || ragged || outside || numbers[0] == 0 || numbers.length > 3;
  }

  private boolean rises() {
    return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
  }

  /** Whether the column numbers the rows, beginning with this one. */
  private boolean counts(int column) {
    double first = NumberColumn.alone(sheet.text(row, column));
    double[] next = values(column);
    return next.length > 0
        && IntStream.range(0, Math.min(3, next.length)).allMatch(i -> next[i] == first + i + 1);
  }

  /** Whether the number is under half of the least one below it, or over twice the greatest. */
  private boolean liesFarOutside(int i) {
    DoubleSummaryStatistics range = Arrays.stream(values(columns[i])).summaryStatistics();
    return 2 * numbers[i] < range.getMin() || numbers[i] > 2 * range.getMax();
  }

  private double[] values(int column) {
    return IntStream.of(below)
        .filter(other -> sheet.kind(other, column) == FieldKind.NUMBER)
        .mapToDouble(other -> NumberColumn.alone(sheet.text(other, column)))
        .toArray();
  }
}
