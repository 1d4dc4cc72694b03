package ecdnasweep.input.table;

import static ecdnasweep.input.table.Spreadsheet.PREVIEW;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the first header of a table, or that it has none. The header is the row that holds the
 * names which the job asks for, or else the words above the first numbers.
 */
final class HeaderFinder {
  private static final int LONGEST_PREAMBLE = 8;

  private final Spreadsheet sheet;
  private final Node keys;
  private final List<String> wanted;

  /** The first rows, without those that the job skips. */
  private final int[] top;

  HeaderFinder(Spreadsheet sheet, BitSet rows, Node keys, List<String> wanted) {
    this.sheet = sheet;
    this.keys = keys;
    this.wanted = wanted;
    top = rows.stream().limit(PREVIEW).toArray();
  }

  Headings find() {
    if (sheet.headingRows() > 0) {
      return Headings.of(sheet, 0, sheet.headingRows());
    }
    int first = numbersFrom(0);
    if (keys.has("header") && !keys.get("header").flag()) {
      return Headings.numbered(sheet, first < 0 ? top[0] : first);
    }
    int guess = first < 0 ? bestHeader(rowsFrom(0), Integer.MAX_VALUE) : wordsAboveNumbers(0);
    int named = rowWithMostNames(guess);
    if (named >= 0 || (guess >= 0 && !isTitle(guess))) {
      int header = named >= 0 ? named : guess;
      requireNoDataAbove(header);
      return Headings.around(sheet, header, 0);
    }
    first = Math.max(top[0], numbersFrom(guess + 1));
    return keys.has("header") || numbersAreHeadings(first)
        ? Headings.around(sheet, first, 0)
        : Headings.numbered(sheet, first);
  }

  private IntStream rowsFrom(int from) {
    return IntStream.of(top).filter(row -> row >= from);
  }

  private int numbersFrom(int from) {
    return rowsFrom(from).filter(sheet::hasNumber).findFirst().orElse(-1);
  }

  private int rowWithMostNames(int guess) {
    int best = -1;
    long most = 0;
    for (int row : wanted.isEmpty() ? new int[0] : top) {
      // Under a full header, a name beside numbers is a value.
      if (guess >= 0
          && row > guess
          && sheet.hasNumber(row)
          && sheet.filled(guess).length >= sheet.filled(row).length) {
        continue;
      }
      long found =
          wanted.stream()
              .filter(name -> !FieldKind.of(name).isNumeric() && holds(row, name))
              .count();
      if (found > most || (found > 0 && found == most && row == guess)) {
        best = row;
        most = found;
      }
    }
    return best;
  }

  private boolean holds(int row, String name) {
    return sheet.texts(row).stream().anyMatch(own -> Headings.answers(own, name));
  }

  /** -1 if there are none. Lines such as "Cells,300" may stand above the header. */
  private int wordsAboveNumbers(int from) {
    int data = numbersFrom(from);
    int header = headerOf(data, from);
    int end = rowsFrom(data).filter(row -> !sheet.hasNumber(row)).findFirst().orElse(-1);
    int next = end < 0 ? -1 : numbersFrom(end);
    int later = next < 0 ? -1 : headerOf(next, end);
    if (later < 0 || sheet.startsWithHash(later)) {
      return header;
    }
    boolean single = end == data + 1;
    boolean worded =
        IntStream.range(data, end).noneMatch(r -> LabelForms.hasDigit(sheet.text(r, 0)));
    boolean preamble =
        (header < 0 || isTitle(header))
            ? single || (worded && end - data <= LONGEST_PREAMBLE)
            : single
                && worded
                && sheet.followsGap(end)
                && !sheet.texts(later).equals(sheet.texts(header));
    return preamble ? wordsAboveNumbers(end) : header;
  }

  private int headerOf(int data, int from) {
    return bestHeader(
        rowsFrom(from).filter(row -> row < data && heads(sheet, row, data)),
        sheet.filled(data).length);
  }

  /** The last of those that head the most columns; a comment only if nothing else does. */
  private int bestHeader(IntStream rows, int columns) {
    return rows.reduce((best, row) -> rank(row, columns) >= rank(best, columns) ? row : best)
        .orElse(-1);
  }

  private long rank(int row, int columns) {
    return 2L * Math.min(columns, sheet.filled(row).length) - (sheet.startsWithHash(row) ? 1 : 0);
  }

  /** Whether a word of the row stands above a number, or would with a column of row names. */
  static boolean heads(Spreadsheet sheet, int row, int data) {
    int shift = sheet.width(data) == sheet.width(row) + 1 ? 1 : 0;
    return !sheet.hasNumber(row)
        && IntStream.range(0, sheet.width(row))
            .filter(column -> sheet.kind(row, column) == FieldKind.TEXT)
            .anyMatch(
                c -> sheet.kind(data, c).isNumeric() || sheet.kind(data, c + shift).isNumeric());
  }

  /** One field cannot head a table that goes on to its right, but for one column with row names. */
  private boolean isTitle(int row) {
    int[] filled = sheet.filled(row);
    int[] below = rowsFrom(row + 1).filter(sheet::hasNumber).limit(3).toArray();
    if (filled.length > 1 || below.length == 0) {
      return false;
    }
    boolean rowNames =
        (sheet.format() == Format.SPACES || sheet.format() == Format.TABS)
            && sheet.width(row) == 1
            && (sheet.kind(below[0], 0) == FieldKind.TEXT || counts(below, 0));
    return IntStream.of(below)
        .allMatch(r -> sheet.kind(r, filled[0] + (rowNames ? 2 : 1)).isNumeric());
  }

  /** Sorting a file can sink its header among the rows, and those above would pass for a title. */
  private void requireNoDataAbove(int header) {
    int above = header - 1;
    if (rowsFrom(above).filter(row -> row <= header + 1).count() == 3
        && !sheet.followsGap(header)
        && sheet.hasNumber(above)
        && LabelForms.hasDigit(sheet.text(above, 0))
        && stems(above).equals(stems(header + 1))) {
      throw sheet
          .place(above)
          .fault(
              "this row looks like data, but stands above the header. Move the header to the top, or write skip = [%d] beside file.",
              sheet.line(above));
    }
  }

  private List<String> stems(int row) {
    return sheet.texts(row).stream().map(LabelForms::stem).toList();
  }

  /** As when they are days, or the 0, 1, ... of pandas. Where they may be either, it asks. */
  private boolean numbersAreHeadings(int row) {
    int[] below = rowsFrom(row + 1).filter(sheet::hasNumber).toArray();
    int[] columns =
        IntStream.of(sheet.filled(row))
            .filter(c -> sheet.kind(row, c) == FieldKind.NUMBER)
            .toArray();
    if (below.length == 0 || columns.length == 0) {
      return false;
    }
    String corner = sheet.text(row, 0);
    boolean rises =
        IntStream.range(1, columns.length)
            .allMatch(i -> number(row, columns[i]) > number(row, columns[i - 1]));
    // The row has no name of its own, where the rows below have one.
    boolean headingCorner = corner.isEmpty() || LabelForms.namesCells(corner);
    Predicate<String> isName =
        headingCorner
            ? label -> !label.isEmpty() && !label.equals(corner)
            : label -> LabelForms.hasDigit(label) && sheet.kind(row, 0) == FieldKind.TEXT;
    boolean oddCorner =
        !LabelForms.hasDigit(corner)
            && IntStream.of(below).allMatch(r -> isName.test(sheet.text(r, 0)));
    boolean zeroAboveFloats =
        sheet.text(row, columns[0]).equals("0")
            && IntStream.of(below).allMatch(r -> sheet.text(r, columns[0]).endsWith(".0"));
    if (zeroAboveFloats || keyNamesANumber(row) || (oddCorner && rises && headingCorner)) {
      return true;
    }
    if (oddCorner || (rises && mayBeDays(row, columns, below))) {
      throw sheet
          .place(row)
          .fault(
              "%s could be the headings or the first cell. Is it a header? Beside file, write header = true or header = false.",
              Words.quote(String.join(", ", sheet.texts(row))));
    }
    return false;
  }

  /** The job names one of the numbers, and no column has that position. */
  private boolean keyNamesANumber(int row) {
    return wanted.stream()
        .filter(n -> !n.matches("[1-9]\\d{0,5}(\\.0)?") || Double.parseDouble(n) > sheet.width(row))
        .anyMatch(name -> holds(row, name));
  }

  /**
   * Of two rising numbers, a first cell is the likelier reading, unless they are unlike the rest.
   */
  private boolean mayBeDays(int row, int[] columns, int[] below) {
    int[] all = IntStream.concat(IntStream.of(row), IntStream.of(below)).toArray();
    return !keys.has("cells")
        && columns.length > 1
        && IntStream.of(columns).noneMatch(column -> counts(all, column))
        && (columns.length > 2
            || number(row, columns[0]) <= 1
            || (below.length > 2
                && IntStream.of(columns).allMatch(c -> liesFarOutside(row, c, below))));
  }

  private boolean liesFarOutside(int row, int column, int[] below) {
    double own = number(row, column);
    return IntStream.of(below).noneMatch(r -> number(r, column) <= 2 * own)
        || IntStream.of(below).noneMatch(r -> 2 * number(r, column) >= own);
  }

  /** Whether the first of the rows are numbered in this column. */
  private boolean counts(int[] rows, int column) {
    return IntStream.range(1, Math.min(4, rows.length))
        .allMatch(i -> number(rows[i], column) == number(rows[0], column) + i);
  }

  private double number(int row, int column) {
    return sheet.kind(row, column) == FieldKind.NUMBER
        ? Decimals.alone(sheet.text(row, column))
        : Double.NaN;
  }
}
