package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook (.xlsx or .xlsm), with the values that Excel last computed. */
final class Workbook {
  /** Excel shows 15 digits, and so hides the binary noise of 0.1 + 0.2. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** The parts of a number format that are shown as they are, or that set a colour. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].");

  private static final Pattern DATE_CODES = Pattern.compile("[dmyhsDMYHS]");

  /** The built-in formats of dates and times, which a workbook need not spell out. */
  private static final Pattern DATE_FORMAT_IDS =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

  /** A merged cell's text, which stands for each of its rows. */
  private record Merged(String text, int lastLine) {}

  private final Place file;
  private final WorkbookParts parts;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  private Workbook(Place file, WorkbookParts parts) {
    this.file = file;
    this.parts = parts;
  }

  static Spreadsheet read(byte[] bytes, Place file, @Nullable Node sheetKey) {
    try {
      WorkbookParts parts = new WorkbookParts(bytes, file);
      Workbook workbook = new Workbook(file, parts);
      InputStream in = new ByteArrayInputStream(parts.bytes);
      try (ReadableWorkbook book =
          new ReadableWorkbook(in, new ReadingOptions(parts.hasStyles, true))) {
        return workbook.fields(sheetKey == null ? workbook.onlySheet(book) : named(book, sheetKey));
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The library reports a damaged file by whatever exception its parsing runs into.
      throw new BadInputException(
          file.say("this is not an Excel workbook, or it is damaged. Save it as .xlsx or CSV."), e);
    }
  }

  private static Sheet named(ReadableWorkbook book, Node key) {
    List<Sheet> sheets = book.getSheets().toList();
    return book.findSheet(key.text())
        .orElseGet(() -> key.oneOf(sheets, Sheet::getName, "the workbook does not have", "sheets"));
  }

  /** A sheet with no number, such as one of remarks, cannot be the one that is meant. */
  private Sheet onlySheet(ReadableWorkbook book) throws IOException {
    List<Sheet> used = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE
            && rows.anyMatch(
                row -> row.stream().anyMatch(cell -> FieldKind.of(text(cell)).isNumeric()))) {
          used.add(sheet);
        }
      }
    }
    if (used.size() > 1) {
      List<String> names = used.stream().map(sheet -> Words.quote(sheet.getName())).toList();
      throw file.fault(
          "this workbook has several sheets: %s. Beside file, choose one with sheet = %s.",
          Words.list(names), names.get(0));
    }
    return used.isEmpty() ? book.getFirstSheet() : used.get(0);
  }

  private Spreadsheet fields(Sheet sheet) throws IOException {
    Place source = new Place(file.source() + ", sheet " + Words.quote(sheet.getName()), 0);
    Spreadsheet fields = new Spreadsheet(source, Format.WORKBOOK);
    Map<Integer, List<CellRangeAddress>> merges =
        parts.merges(sheet.getId()).stream()
            .map(CellRangeAddress::valueOf)
            .collect(Collectors.groupingBy(merge -> merge.getFirstRow() + 1));
    Map<Integer, Merged> open = new HashMap<>();
    try (Stream<Row> rows = sheet.openStream()) {
      int last = 0;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        int line = Math.max(last + 1, row.getRowNum());
        if (line > last + 1) {
          fields.add(line - 1, List.of());
        }
        List<String> texts = new ArrayList<>(row.stream().map(this::text).toList());
        open.values().removeIf(merged -> merged.lastLine() < line);
        if (!texts.stream().allMatch(String::isEmpty)) {
          open.forEach((column, merged) -> padded(texts, column).set(column, merged.text()));
        }
        for (CellRangeAddress merge : merges.getOrDefault(line, List.of())) {
          int column = merge.getFirstColumn();
          open.put(column, new Merged(padded(texts, column).get(column), merge.getLastRow() + 1));
        }
        fields.add(line, texts);
        last = line;
      }
    }
    return fields;
  }

  private static List<String> padded(List<String> texts, int column) {
    texts.addAll(Collections.nCopies(Math.max(0, column + 1 - texts.size()), ""));
    return texts;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    // A formula that no spreadsheet program has computed has no value, or a 0 in its place.
    if (cell.getFormula() != null
        && (cell.getValue() == null
            ? cell.getRawValue() == null || !cell.getFormula().contains("\"\"")
            : parts.awaitsCalculation && "0".equals(cell.getRawValue()))) {
      return "=" + (cell.getFormula().isEmpty() ? "formula" : cell.getFormula());
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return isDate(cell) ? date(cell) : Decimals.unambiguous(number.round(SHOWN_DIGITS));
    }
    return DelimitedText.unwrapped(Encoding.clean(cell.getText()));
  }

  /** Excel stores a date as a count of days, which must not pass for a count of copies. */
  private boolean isDate(Cell cell) {
    String code = Objects.toString(cell.getDataFormatString(), "");
    return dateFormats.computeIfAbsent(
        cell.getDataFormatId(),
        id ->
            code.isEmpty()
                ? DATE_FORMAT_IDS.matcher(String.valueOf(id)).matches()
                : DATE_CODES.matcher(LITERALS.matcher(code).replaceAll("")).find());
  }

  private static String date(Cell cell) {
    LocalDateTime moment = cell.asDate();
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }
}
