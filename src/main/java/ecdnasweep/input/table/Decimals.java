package ecdnasweep.input.table;

import ecdnasweep.text.Numbers;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decimal marks. Whether 1,370 or 1.370 is a thousand or a decimal shows only in other values. */
public final class Decimals {
  static final char UNKNOWN = 0;

  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** As thousands, more copies than cells have been seen to hold, and not a round number. */
  private static final Pattern UNLIKELY_THOUSANDS = Pattern.compile("\\d{2,3}[.,]\\d(?!00)\\d\\d");

  private Decimals() {}

  /** A number that a workbook or JSON holds exactly, written so that its point is no thousand. */
  static String unambiguous(BigDecimal number) {
    String text = Numbers.exact(number);
    return isAmbiguous(text) ? text + "0" : text;
  }

  public static boolean isAmbiguous(String field) {
    int at = field.length() - 4;
    return at > 0 && !Character.isDigit(field.charAt(at)) && EITHER.matcher(field).matches();
  }

  /** A {@link FieldKind#NUMBER} by itself, where a single point or comma is a decimal mark. */
  public static double alone(String number) {
    if (!FieldKind.isPlain(number)) {
      return parse(number, ownMark(number));
    }
    return number.length() < 10 && number.indexOf('.') < 0
        ? Integer.parseInt(number)
        : Double.parseDouble(number);
  }

  static double parse(String number, char mark) {
    String digits = number.replaceAll(mark == ',' ? "[ '’_.]" : "[ '’_,]", "");
    return Double.parseDouble(digits.replace('−', '-').replace(',', '.'));
  }

  /** That which the job declares, or else that which the column's numbers show. */
  static char mark(TableColumn column, TableBlock table) {
    if (table.sheet().decimal != UNKNOWN) {
      return table.sheet().decimal;
    }
    Set<Character> shown = marks(column.numbers().filter(number -> !isAmbiguous(number)));
    if (!shown.isEmpty()) {
      return shown.contains('.') == shown.contains(',') ? UNKNOWN : shown.contains('.') ? '.' : ',';
    }
    // Every number looks like 2.750. That is a decimal only if something else says so.
    Set<Character> own = marks(column.numbers());
    Stream<String> top = table.columns().flatMap(c -> c.numbers().limit(Spreadsheet.PREVIEW));
    Set<Character> elsewhere = marks(top.filter(n -> !isAmbiguous(n) && ownMark(n) != UNKNOWN));
    Format format = table.sheet().format();
    boolean likely =
        format == Format.COMMAS || column.numbers().anyMatch(UNLIKELY_THOUSANDS.asMatchPredicate());
    if (elsewhere.isEmpty() && likely) {
      elsewhere = Set.of(format == Format.SEMICOLONS ? ',' : '.');
    }
    return own.size() == 1 && own.equals(elsewhere) ? own.iterator().next() : UNKNOWN;
  }

  private static Set<Character> marks(Stream<String> numbers) {
    return numbers.map(Decimals::ownMark).collect(Collectors.toSet());
  }

  /** The mark that a number shows by itself. */
  private static char ownMark(String number) {
    int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    if (last < 0) {
      return UNKNOWN;
    }
    boolean repeated = number.indexOf(number.charAt(last)) != last;
    return repeated == (number.charAt(last) == '.') ? ',' : '.';
  }
}
