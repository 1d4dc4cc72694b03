package ecdnasweep.input.counts;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Delimited text as people save it: finds the separator and the header, and gives the rows. */
final class DelimitedText {
  /** Rows that are looked at to learn the layout. */
  private static final int PREVIEW = 200;

  private static final char ONE_COLUMN = '\0';
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([,;|\t])\"?\n");
  private static final Pattern WRAPPING = Pattern.compile("^=\"(.*)\"$|^'(.*?)'?$");

  /** Such as "about 3", "10-20" or "#DIV/0!": under a heading, a bad count and not the header. */
  private static final Pattern SPOILT_NUMBER =
      Pattern.compile("(?i)(about|approx\\.?|ca\\.?|[~<>=≈≤≥]*) *\\p{N}.*|#\\S+[!?]|-?inf(inity)?");

  /** A row that is not blank. */
  record Row(int line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    private boolean hasNumber() {
      return cells.stream().anyMatch(CountColumn::isNumber);
    }

    private boolean isComment() {
      return cells.get(0).startsWith("#");
    }
  }

  private final String text;
  private final Place place;
  private final char separator;
  private final int headerLine;
  private final List<String> names;

  /** The header is the first row with one of the {@code wanted} names, if there is such a row. */
  DelimitedText(String text, Place place, Collection<String> wanted) {
    Matcher hint = EXCEL_HINT.matcher(text);
    boolean hinted = hint.lookingAt();
    this.text = hinted ? text.substring(hint.end() - 1) : text;
    this.place = place;
    this.separator = hinted ? hint.group(1).charAt(0) : findSeparator();
    List<Row> preview = preview(separator);
    if (preview.isEmpty()) {
      throw place.fault("the counts file is empty.");
    }
    Row header = findHeader(preview, wanted);
    headerLine = header == null ? 0 : header.line();
    List<Row> body = preview.stream().filter(this::isBody).toList();
    int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    names = new ArrayList<>();
    if (header == null) {
      IntStream.rangeClosed(1, width).forEach(column -> names.add(Integer.toString(column)));
      return;
    }
    header.cells().forEach(cell -> names.add(unmarked(cell)));
    // R's write.table gives the column of row names no heading.
    if (separator != ',' && most(body, row -> !row.cell(names.size()).isEmpty())) {
      names.add(0, "");
    }
  }

  /** The headings; without a header, the columns' numbers. */
  List<String> names() {
    return names;
  }

  /** Gives each row below the header, until the visitor returns false. */
  void forEach(Predicate<Row> visitor) {
    scan(separator, row -> !isBody(row) || repeatsHeader(row) || visitor.test(checked(row)));
  }

  private boolean isBody(Row row) {
    // A spreadsheet's #N/A is a value, and "#12" may be a cell's name.
    boolean data = row.hasNumber() && row.cells().size() > 1;
    return row.line() > headerLine
        && (!row.isComment() || data || CountColumn.isMissing(row.cell(0)));
  }

  private boolean repeatsHeader(Row row) {
    return headerLine > 0 && row.cells().equals(names);
  }

  private Row checked(Row row) {
    for (int column = names.size(); column < row.cells().size(); column++) {
      if (!row.cell(column).isEmpty() && (separator == ',' || separator == ' ')) {
        throw place
            .atLine(row.line())
            .fault(
                "this row has more cells than the header. Put quotes around a value with a %s in it."
                    .formatted(separator == ',' ? "comma" : "space"));
      }
    }
    return row;
  }

  /** The first candidate that lays numbers bare in about as many rows as any. */
  private char findSeparator() {
    // Under a single heading, the comma of "12,5" is part of the number.
    Row heading = guessHeader(preview(ONE_COLUMN));
    char[] candidates =
        heading == null || heading.cell(0).contains(",")
            ? new char[] {'\t', ';', '|', ',', ONE_COLUMN, ' '}
            : new char[] {'\t', ';', '|', ONE_COLUMN, ',', ' '};
    long[] scores = new long[candidates.length];
    long best = 0;
    for (int i = 0; i < candidates.length; i++) {
      scores[i] = rowsWithNumbers(candidates[i]);
      best = Math.max(best, scores[i]);
    }
    for (int i = 0; i < candidates.length; i++) {
      if (2 * scores[i] > best) {
        return candidates[i];
      }
    }
    return ',';
  }

  private long rowsWithNumbers(char candidate) {
    List<Row> rows = preview(candidate);
    // Split at spaces, a title such as "Passage 4" looks like data. But data go on past the top.
    if (candidate == ' '
        && rows.stream()
            .skip(rows.size() / 2)
            .noneMatch(row -> row.hasNumber() && !row.isComment())) {
      return 0;
    }
    int fewestCells = candidate == ONE_COLUMN ? 1 : 2;
    return rows.stream()
        .filter(row -> row.hasNumber() && row.cells().size() >= fewestCells)
        .count();
  }

  private static @Nullable Row findHeader(List<Row> rows, Collection<String> wanted) {
    Row best = null;
    long most = 0;
    for (Row row : rows) {
      long found =
          row.cells().stream()
              .filter(cell -> !CountColumn.isNumber(cell))
              .filter(cell -> wanted.contains(Words.fold(unmarked(cell))))
              .count();
      if (found > most || (found > 0 && found == most && row.line() == lineOf(guessHeader(rows)))) {
        best = row;
        most = found;
      }
    }
    return best == null ? guessHeader(rows) : best;
  }

  private static int lineOf(@Nullable Row row) {
    return row == null ? 0 : row.line();
  }

  /** The last row before the numbers begin that has a word above one of them. */
  private static @Nullable Row guessHeader(List<Row> rows) {
    for (int first = 0; first < rows.size(); first++) {
      Row data = rows.get(first);
      if (!data.hasNumber()) {
        continue;
      }
      Row header = null;
      for (Row above : rows.subList(0, first)) {
        boolean spoilt = above.cells().stream().anyMatch(SPOILT_NUMBER.asMatchPredicate());
        header = heads(above, data) && (header == null || !spoilt) ? above : header;
      }
      // A line such as "Cells,300" may stand above the header. But words straight after a table's
      // first row are a fault in that table: to take them for the header would lose the row.
      Row next = first + 1 < rows.size() ? rows.get(first + 1) : null;
      boolean preamble =
          next != null
              && heads(next, data)
              && (header == null
                  || (next.line() > data.line() + 1
                      && !next.isComment()
                      && !next.cells().equals(header.cells())));
      if (!preamble) {
        return header;
      }
    }
    // With no numbers to go by, the first of the widest rows.
    return rows.stream()
        .filter(row -> !row.isComment())
        .reduce((widest, row) -> row.cells().size() > widest.cells().size() ? row : widest)
        .orElse(null);
  }

  private static boolean heads(Row row, Row data) {
    int shift = data.cells().size() == row.cells().size() + 1 ? 1 : 0;
    return !row.hasNumber()
        && IntStream.range(0, row.cells().size())
            .filter(column -> !CountColumn.isMissing(row.cell(column)))
            .anyMatch(
                column ->
                    CountColumn.isNumber(data.cell(column))
                        || CountColumn.isNumber(data.cell(column + shift)));
  }

  /** NumPy puts a # before its header. */
  private static String unmarked(String heading) {
    return heading.startsWith("# ") ? heading.substring(2) : heading;
  }

  private static boolean most(List<Row> rows, Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  private List<Row> preview(char candidate) {
    List<Row> rows = new ArrayList<>();
    scan(candidate, row -> rows.add(row) && rows.size() < PREVIEW);
    return rows;
  }

  private void scan(char candidate, Predicate<Row> visitor) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(candidate)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .ofCsvRecord(text)) {
      for (CsvRecord record : reader) {
        List<String> cells = new ArrayList<>();
        for (String field : record.getFields()) {
          if (candidate != ' ' || !field.isEmpty()) {
            cells.add(TypedNumbers.narrowed(unwrapped(field.strip())));
          }
        }
        Row row = new Row((int) record.getStartingLineNumber(), cells);
        if (!cells.stream().allMatch(String::isEmpty) && !visitor.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw place.fault("this cannot be read as CSV: a row is too long, or a quote is not closed.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes off quotes that follow a space, and a spreadsheet's marks for "this is text". */
  private static String unwrapped(String cell) {
    if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
      return cell.substring(1, cell.length() - 1).strip();
    }
    return cell.startsWith("=") || cell.startsWith("'")
        ? WRAPPING.matcher(cell).replaceFirst("$1$2")
        : cell;
  }
}
