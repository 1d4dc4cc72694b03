package ecdnasweep.input.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Delimited text as people save it: finds the separator, and splits the rows. */
final class DelimitedText {
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([,;|\t])\"?\n");
  private static final Pattern WRAPPING = Pattern.compile("^=\"(.*)\"$|^'(.*?)'?$");
  private static final char NONE = '\0';

  private final String text;
  private final Place source;

  private DelimitedText(String text, Place source) {
    this.text = text;
    this.source = source;
  }

  static Spreadsheet read(String text, Place source) {
    Matcher hint = EXCEL_HINT.matcher(text);
    boolean hinted = hint.lookingAt();
    DelimitedText file = new DelimitedText(hinted ? text.substring(hint.end() - 1) : text, source);
    Spreadsheet sheet =
        file.split(hinted ? hint.group(1).charAt(0) : file.findSeparator(), Integer.MAX_VALUE);
    if (text.indexOf('"') >= 0) {
      requireClosedQuotes(sheet);
    }
    return sheet;
  }

  /** The first candidate that lays numbers bare in about as many rows as any. */
  private char findSeparator() {
    // Under a single heading, the comma of "12,5" is part of the number.
    Spreadsheet lines = split(NONE, HeaderFinder.PREVIEW);
    int heading = HeaderFinder.wordsAboveNumbers(lines);
    char[] candidates =
        heading < 0 || lines.text(heading, 0).contains(",")
            ? new char[] {'\t', ';', '|', ',', NONE, ' '}
            : new char[] {'\t', ';', '|', NONE, ',', ' '};
    long[] scores =
        IntStream.range(0, candidates.length)
            .mapToLong(i -> rowsWithNumbers(candidates[i]))
            .toArray();
    long best = Arrays.stream(scores).max().orElse(0);
    for (int i = 0; i < candidates.length; i++) {
      if (2 * scores[i] > best) {
        return candidates[i];
      }
    }
    return ',';
  }

  private long rowsWithNumbers(char candidate) {
    Spreadsheet top = split(candidate, HeaderFinder.PREVIEW);
    // Split at spaces, a title such as "Passage 4" looks like data. But data go on past the top.
    if (candidate == ' '
        && IntStream.range(top.rows() / 2, top.rows())
            .noneMatch(row -> top.hasNumber(row) && !top.startsWithHash(row))) {
      return 0;
    }
    int fewestFields = candidate == NONE ? 1 : 2;
    return IntStream.range(0, top.rows())
        .filter(row -> top.hasNumber(row) && top.width(row) >= fewestFields)
        .count();
  }

  private Spreadsheet split(char separator, int mostRows) {
    Spreadsheet sheet = new Spreadsheet(source, format(separator));
    try (CsvReader<Spreadsheet> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .build(new Filler(sheet), new StringReader(text))) {
      Iterator<Spreadsheet> rows = reader.iterator();
      while (sheet.rows() < mostRows && rows.hasNext()) {
        rows.next();
      }
      return sheet;
    } catch (CsvParseException e) {
      throw e.getCause() instanceof BadInputException known
          ? known
          : source.fault(
              "this cannot be read as CSV: a row is too long, or a quote is not closed.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Format format(char separator) {
    return switch (separator) {
      case ',' -> Format.COMMAS;
      case ';' -> Format.SEMICOLONS;
      case '\t' -> Format.TABS;
      case '|' -> Format.BARS;
      case ' ' -> Format.SPACES;
      default -> Format.ONE_COLUMN;
    };
  }

  /** An open quote takes the rows after it into one field, which would lose them in silence. */
  private static void requireClosedQuotes(Spreadsheet sheet) {
    for (int row = 0; row < sheet.rows(); row++) {
      if (row + 1 < sheet.rows() && sheet.line(row + 1) == sheet.line(row) + 1) {
        continue;
      }
      int width = Math.max(sheet.width(row), sheet.width(Math.max(0, row - 1)));
      for (int column = 0; column < sheet.width(row); column++) {
        if (sheet.kind(row, column) == FieldKind.TEXT && holdsRow(sheet.text(row, column), width)) {
          throw sheet
              .place(row)
              .fault("a quote in this row is not closed. Close it, or remove it.");
        }
      }
    }
  }

  private static boolean holdsRow(String field, int width) {
    return field.contains("\n")
        && field
            .lines()
            .skip(1)
            .map(line -> line.split("[,;\t|]", -1))
            .filter(parts -> parts.length >= width)
            .flatMap(Stream::of)
            .anyMatch(part -> FieldKind.of(part.strip()) == FieldKind.NUMBER);
  }

  /** Takes off quotes that follow a space, and a spreadsheet's marks for "this is text". */
  static String unwrapped(String field) {
    if (field.isEmpty()) {
      return field;
    }
    String bare = field;
    char first = field.charAt(0);
    if (first == '"' && field.length() > 1 && field.endsWith("\"")) {
      bare = field.substring(1, field.length() - 1).strip();
    } else if (first == '=' || first == '\'') {
      bare = WRAPPING.matcher(field).replaceFirst("$1$2");
    } else if (field.endsWith(":") && FieldKind.isPlain(field.substring(0, field.length() - 1))) {
      // The key of a histogram that is printed as "12: 3".
      bare = field.substring(0, field.length() - 1);
    }
    for (int i = 0; i < bare.length(); i++) {
      if (bare.charAt(i) >= '．') {
        return TypedNumbers.narrowed(bare);
      }
    }
    return bare;
  }

  /** Hands the parser's fields straight to a sheet. */
  private static final class Filler extends CsvCallbackHandler<Spreadsheet> {
    private final Spreadsheet sheet;
    private int line;

    Filler(Spreadsheet sheet) {
      this.sheet = sheet;
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = (int) startingLine;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      if (length > 0
          && isBare(buffer[offset])
          && isBare(buffer[offset + length - 1])
          && !hasWidePoint(buffer, offset, length)) {
        sheet.add(buffer, offset, length);
      } else if (length > 0 || sheet.format() != Format.SPACES) {
        sheet.add(unwrapped(new String(buffer, offset, length).strip()));
      }
    }

    /** A field that begins and ends so has nothing to be stripped or unwrapped. */
    private static boolean isBare(char c) {
      return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'z');
    }

    private static boolean hasWidePoint(char[] buffer, int offset, int length) {
      for (int i = offset + 1; i < offset + length - 1; i++) {
        if (buffer[i] >= '．') {
          return true;
        }
      }
      return false;
    }

    @Override
    protected Spreadsheet buildRecord() {
      sheet.endRow(line);
      return sheet;
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    /** Rows may differ in length, so the parser has no use for this. */
    @Override
    protected int getFieldCount() {
      return 1;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}
  }
}
