package ecdnasweep.input.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the first header of a table, or that it has none. */
public final class HeaderFinder {
  /** Rows that are looked at to learn the layout. */
  static final int PREVIEW = 200;

  /** Such as "about 3", "10-20" or "#DIV/0!": under a heading, a bad number and not the header. */
  private static final Pattern SPOILT_NUMBER =
      Pattern.compile("(?i)(about|approx\\.?|ca\\.?|[~<>=≈≤≥]*) *\\p{N}.*|#\\S+[!?]|-?inf(inity)?");

  /** Those of them that no one would use as a heading, as one might "7 days". */
  private static final Pattern NO_HEADING =
      Pattern.compile(
          "(?i)(about|approx\\.?|ca\\.?|[~<>≈≤≥]=?) *\\d[\\d.,]*|#\\S+[!?]|-?inf(inity)?");

  /**
   * What the job says about the header.
   *
   * @param wanted the columns that it names
   * @param header whether there is a header; null if the job does not say
   * @param histogram whether rows are classes of cells, whose numbers may well rise along a row
   */
  public record Hints(List<String> wanted, @Nullable Boolean header, boolean histogram) {}

  private HeaderFinder() {}

  static Headings find(Spreadsheet sheet, Hints hints) {
    int numbers = firstNumbers(sheet, 0);
    if (Boolean.FALSE.equals(hints.header())) {
      return Headings.numbered(sheet, Math.max(0, numbers));
    }
    int guess = wordsAboveNumbers(sheet);
    int named = rowWithMostNames(sheet, hints.wanted(), guess);
    if (named >= 0) {
      if (guess < 0 || guess == named) {
        requireNoDataAbove(sheet, named);
      }
      return Headings.around(sheet, named, 0);
    }
    if (guess >= 0 && sheet.texts(guess).stream().allMatch(NO_HEADING.asMatchPredicate())) {
      return Headings.numbered(sheet, guess);
    }
    if (guess >= 0 && (numbers < 0 || !isTitle(sheet, guess))) {
      return Headings.around(sheet, guess, 0);
    }
    int first = Math.max(0, firstNumbers(sheet, guess + 1));
    return Boolean.TRUE.equals(hints.header()) || new NumericHeader(sheet, first, hints).isHeader()
        ? Headings.around(sheet, first, 0)
        : Headings.numbered(sheet, first);
  }

  private static int firstNumbers(Spreadsheet sheet, int from) {
    return IntStream.range(from, Math.min(sheet.rows(), PREVIEW))
        .filter(row -> sheet.hasNumber(row) && BlockFinder.isNoComment(sheet, row))
        .findFirst()
        .orElse(-1);
  }

  private static int rowWithMostNames(Spreadsheet sheet, List<String> wanted, int guess) {
    int best = -1;
    long most = 0;
    for (int row = 0; row < Math.min(sheet.rows(), PREVIEW); row++) {
      // Under a full header, a name beside numbers is a value.
      boolean data =
          guess >= 0
              && row > guess
              && sheet.hasNumber(row)
              && sheet.filled(guess).length >= sheet.filled(row).length;
      long found = data ? 0 : namesIn(sheet, row, wanted);
      if (found > most
          || (found > 0 && found == most && row == guess && !heads(sheet, best, best + 1))) {
        best = row;
        most = found;
      }
    }
    return best;
  }

  static long namesIn(Spreadsheet sheet, int row, List<String> wanted) {
    return wanted.stream()
        .filter(
            name ->
                IntStream.range(0, sheet.width(row))
                    .anyMatch(
                        c ->
                            !sheet.kind(row, c).isNumeric()
                                && Headings.answers(sheet.text(row, c), name)))
        .count();
  }

  /** The last row before the numbers begin that has a word above one of them; -1 if none has. */
  static int wordsAboveNumbers(Spreadsheet sheet) {
    int end = Math.min(sheet.rows(), PREVIEW);
    for (int data = 0; data < end; data++) {
      if (!sheet.hasNumber(data)) {
        continue;
      }
      int header = -1;
      for (int above = 0; above < data; above++) {
        boolean spoilt = sheet.texts(above).stream().anyMatch(SPOILT_NUMBER.asMatchPredicate());
        boolean level =
            header == above - 1 && header >= 0 && Headings.around(sheet, header, 0).body() > above;
        header = heads(sheet, above, data) && (header < 0 || !spoilt || level) ? above : header;
      }
      // A line such as "Cells,300" may stand above the header. But words straight after a table's
      // first row are a fault in that table: to take them for the header would lose the row.
      int next = data + 1;
      boolean preamble =
          next < end
              && heads(sheet, next, data)
              && (header < 0
                  || (sheet.line(next) > sheet.line(data) + 1
                      && !LabelShape.hasDigit(sheet.text(data, 0))
                      && !sheet.startsWithHash(next)
                      && !sheet.texts(next).equals(sheet.texts(header))));
      if (!preamble) {
        return header;
      }
    }
    // With no numbers to go by, the first of the widest rows.
    return IntStream.range(0, end)
        .filter(row -> !sheet.startsWithHash(row))
        .reduce((widest, row) -> sheet.width(row) > sheet.width(widest) ? row : widest)
        .orElse(-1);
  }

  static boolean heads(Spreadsheet sheet, int row, int data) {
    int shift = sheet.width(data) == sheet.width(row) + 1 ? 1 : 0;
    return !sheet.hasNumber(row)
        && IntStream.range(0, sheet.width(row))
            .filter(column -> !sheet.kind(row, column).isBlank())
            .anyMatch(
                c -> sheet.kind(data, c).isNumeric() || sheet.kind(data, c + shift).isNumeric());
  }

  /** One field cannot head a table that goes on to its right. */
  private static boolean isTitle(Spreadsheet sheet, int row) {
    int[] filled = sheet.filled(row);
    int data = firstNumbers(sheet, row + 1);
    if (filled.length > 1 || data < 0) {
      return false;
    }
    int right = filled[0] + (Headings.lacksCorner(sheet, row) ? 2 : 1);
    return IntStream.range(data, Math.min(sheet.rows(), data + 3))
        .allMatch(below -> sheet.kind(below, right).isNumeric());
  }

  /** Sorting a file can sink its header among the rows, and those above would pass for a title. */
  private static void requireNoDataAbove(Spreadsheet sheet, int header) {
    if (header == 0 || header + 1 == sheet.rows() || sheet.followsGap(header)) {
      return;
    }
    List<String> above = sheet.texts(header - 1).stream().map(LabelShape::fine).toList();
    if (sheet.hasNumber(header - 1)
        && above.get(0).contains("9")
        && above.equals(sheet.texts(header + 1).stream().map(LabelShape::fine).toList())) {
      throw sheet
          .place(header - 1)
          .fault(
              "this row looks like data, but stands above the header. Move the header to the top, or write skip = [%d] beside file."
                  .formatted(sheet.line(header - 1)));
    }
  }
}
