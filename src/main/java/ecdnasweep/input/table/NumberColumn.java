package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one column. Whether 1,370 or 1.370 is a thousand or a decimal shows only in the
 * other values, so it looks at all of them before it gives such a one.
 */
public final class NumberColumn {
  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPING = Pattern.compile("[ '’_]");

  /** As thousands, more copies than cells have been seen to hold, and not a round number. */
  private static final Pattern UNLIKELY_THOUSANDS = Pattern.compile("\\d{2,3}[.,]\\d(?!00)\\d\\d");

  private static final char UNKNOWN = 0;

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final int index;
  private @Nullable Character mark;

  /** {@code declared} is the key {@code decimal}, if the job has it. */
  public NumberColumn(TableBlock table, int index, @Nullable Node declared) {
    if (declared != null && !List.of(".", ",").contains(declared.text())) {
      throw declared.mustBe("\".\" or \",\"", "");
    }
    this.table = table;
    this.sheet = table.sheet();
    this.index = index;
    mark = declared == null ? null : declared.text().charAt(0);
  }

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
    return parse(number, ownMark(number));
  }

  public int index() {
    return index;
  }

  public String name() {
    return table.headings().name(index);
  }

  /** The row's number, or the first of its pair; NaN if it has none. It refuses nothing. */
  public double estimate(int row) {
    String field = sheet.text(row, index);
    return switch (sheet.kind(row, index)) {
      case NUMBER -> isAmbiguous(field) && mark() != UNKNOWN ? parse(field, mark()) : alone(field);
      case PAIR -> Double.parseDouble(FieldKind.WRITTEN_PAIR.matcher(field).replaceFirst("$1$3"));
      default -> Double.NaN;
    };
  }

  /** As {@link #estimate}, but refuses a number that can be read in two ways. */
  public double value(int row) {
    String field = sheet.text(row, index);
    if (isAmbiguous(field) && mark() == UNKNOWN) {
      throw table.fault(
          row,
          index,
          "could be %s or about %s. Beside file, write decimal = \".\" or decimal = \",\" for the file's decimal mark."
              .formatted(field.replaceAll("[.,]", ""), field.replaceAll("[.,].*", "")));
    }
    return estimate(row);
  }

  private static double parse(String number, char decimalMark) {
    if (decimalMark != ',' && FieldKind.isPlain(number)) {
      return Double.parseDouble(number);
    }
    String digits = GROUPING.matcher(number).replaceAll("").replace('−', '-');
    return Double.parseDouble(
        decimalMark == ',' ? digits.replace(".", "").replace(',', '.') : digits.replace(",", ""));
  }

  /** The decimal mark that a number shows by itself. */
  private static char ownMark(String number) {
    int point = number.lastIndexOf('.');
    int comma = number.lastIndexOf(',');
    if (point == comma) {
      return UNKNOWN;
    }
    char last = point > comma ? '.' : ',';
    boolean repeated = number.indexOf(last) != Math.max(point, comma);
    return repeated == (last == '.') ? ',' : '.';
  }

  private char mark() {
    if (mark == null) {
      Set<Character> shown = marksShown(numbers(index));
      boolean point = shown.contains('.');
      if (point != shown.contains(',')) {
        mark = point ? '.' : ',';
      } else {
        mark = shown.isEmpty() ? markOfThreeDecimals() : UNKNOWN;
      }
    }
    return mark;
  }

  /** Every number looks like 2.750. That is a decimal only if something else says so. */
  private char markOfThreeDecimals() {
    List<Character> marks = numbers(index).map(NumberColumn::ownMark).distinct().toList();
    Set<Character> elsewhere =
        marksShown(
            IntStream.range(0, table.headings().width())
                .boxed()
                .flatMap(column -> numbers(column).limit(Spreadsheet.PREVIEW))
                .filter(number -> ownMark(number) != UNKNOWN));
    boolean usual = marks.equals(List.of(sheet.format() == Format.SEMICOLONS ? ',' : '.'));
    boolean decimal =
        elsewhere.isEmpty()
            ? usual
                && (sheet.format() == Format.COMMAS
                    || numbers(index).anyMatch(UNLIKELY_THOUSANDS.asMatchPredicate()))
            : marks.size() == 1 && elsewhere.equals(Set.copyOf(marks));
    return decimal ? marks.get(0) : UNKNOWN;
  }

  /** The marks of the numbers that leave no doubt; {@link #UNKNOWN} for those without one. */
  private static Set<Character> marksShown(Stream<String> numbers) {
    return numbers
        .filter(number -> !isAmbiguous(number))
        .map(NumberColumn::ownMark)
        .collect(Collectors.toSet());
  }

  private Stream<String> numbers(int column) {
    return table.rows().stream()
        .filter(row -> sheet.kind(row, column) == FieldKind.NUMBER)
        .mapToObj(row -> sheet.text(row, column));
  }
}
