package ecdnasweep.input.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Delimited text, as FastCSV parses it. */
final class DelimitedText {
  private static final int MOST_COLUMNS = 4_000_000;
  private static final int LOOKED_AT = 1 << 22;
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\\A\"?sep=.\"?(?=\n)");
  private static final Pattern QUOTED = Pattern.compile("(?<![^,;|\\s])(?:\"[^\"]*+\"){1,99}+");

  /**
   * Quotes that follow a space, a spreadsheet's marks for "this is text", and the key of "12: 3".
   */
  private static final Pattern WRAPPED = Pattern.compile("^(?:=?\"(.*)\"|'(.*?)'?|([\\d.]+):)$");

  /** A line with a number among other fields, inside one quoted field. */
  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("(?m)\n(?:[\\d.]++[,;\t|]|.*[,;\t|][\\d.]++(?:[,;\t|]|$))|\n\\z");

  private DelimitedText() {}

  static Spreadsheet read(String file, Place source) {
    String text = EXCEL_HINT.matcher(file).replaceFirst("");
    Spreadsheet sheet = new Spreadsheet(source, format(text));
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(sheet.format().separator)
              .skipEmptyLines(false)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .allowExtraCharsAfterClosingQuote(true)
              .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_COLUMNS)), text)) {
        int line = (int) row.getStartingLineNumber();
        sheet.add(line, fields(row, sheet.format(), source.atLine(line)));
      }
    } catch (CsvParseException e) {
      throw source.fault(
          "this cannot be read as CSV: a row is too long, or a quote is not closed.");
    }
    return sheet;
  }

  /**
   * The separator is that which most rows have, of those in the table's body: a title may hold any.
   * The detectors of libraries go by all rows, and take a decimal comma for a separator.
   */
  private static Format format(String text) {
    List<String> top =
        QUOTED
            .matcher(text.substring(0, Math.min(text.length(), LOOKED_AT)))
            .replaceAll("x")
            .lines()
            .filter(line -> !line.isBlank())
            .limit(Spreadsheet.PREVIEW)
            .map(line -> line.substring(0, Math.min(line.length(), 1000)))
            .toList();
    List<String> rows = top.stream().filter(line -> !line.startsWith("# ")).toList();
    List<String> body = rows.subList(rows.size() / 2, rows.size());
    Format best = Format.ONE_COLUMN;
    long most = 0;
    for (Format format : List.of(Format.TABS, Format.SEMICOLONS, Format.BARS, Format.COMMAS)) {
      long parted = body.stream().filter(line -> line.indexOf(format.separator) >= 0).count();
      if (parted > most && (format != Format.COMMAS || !hasDecimalCommas(rows))) {
        best = format;
        most = parted;
      }
    }
    if (most > 0 && 2 * most >= body.size()) {
      return best;
    }
    long spaced = body.stream().filter(DelimitedText::hasSpacedNumber).count();
    return spaced > 0 && 2 * spaced >= body.size() ? Format.SPACES : Format.ONE_COLUMN;
  }

  /** Under headings with no comma, that of "12,5" is part of the number. */
  private static boolean hasDecimalCommas(List<String> lines) {
    int first = lines.size();
    while (first > 0
        && lines.get(first - 1).matches("(?i)\\s*([^,]*\\s)?([\\d.]+(,\\d+)?\\s*)++|na")) {
      first--;
    }
    return first > 0
        && first < lines.size()
        && !lines.get(first - 1).contains(",")
        && (lines.get(first - 1).strip().contains(" ") || !lines.get(first).strip().contains(" "))
        && lines.subList(0, first).stream().noneMatch(line -> line.matches(".*,\\S.*"));
  }

  private static boolean hasSpacedNumber(String line) {
    return FieldKind.of(line.strip()) == FieldKind.TEXT
        ? line.strip().contains(" ")
            && Pattern.compile(" +").splitAsStream(line).anyMatch(f -> FieldKind.of(f).isNumeric())
        : line.strip().matches("\\d+ +[1-9]\\d*");
  }

  private static List<String> fields(CsvRecord row, Format format, Place place) {
    List<String> fields = new ArrayList<>(row.getFieldCount());
    for (String field : row.getFields()) {
      // An open quote takes the rows after it into one field, which would lose them in silence.
      if (field.indexOf('\n') >= 0 && SWALLOWED_ROW.matcher(field).find()) {
        throw place.fault("a quote in this row is not closed. Close it, or remove it.");
      }
      if (format != Format.SPACES || !field.isEmpty()) {
        fields.add(unwrapped(field));
      }
    }
    // The # of a comment, or of NumPy's header, is no field.
    if (format == Format.SPACES && fields.size() > 1 && fields.get(0).equals("#")) {
      if (fields.stream().anyMatch(field -> FieldKind.of(field).isNumeric())) {
        return List.of(String.join(" ", fields));
      }
      fields.set(0, "# " + fields.remove(1));
    }
    return fields;
  }

  /** The field's own text, on one line. */
  static String unwrapped(String field) {
    String bare = field.strip();
    if (bare.isEmpty() || FieldKind.isPlain(bare)) {
      return bare;
    }
    if ("\"='".indexOf(bare.charAt(0)) >= 0 || bare.endsWith(":")) {
      bare = WRAPPED.matcher(bare).replaceFirst("$1$2$3").strip();
    }
    return bare.indexOf('\n') < 0 ? TypedNumbers.narrowed(bare) : bare.replaceAll("\\s+", " ");
  }
}
