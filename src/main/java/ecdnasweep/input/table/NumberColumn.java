package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one column. Whether 1,370 or 1.370 is a thousand or a decimal shows only in the
 * other values, so it looks at all of them before it gives any.
 */
public final class NumberColumn {
  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPING = Pattern.compile("[ '’_]");

  /** As thousands, more copies than cells have been seen to hold, and not a round number. */
  private static final Pattern UNLIKELY_THOUSANDS = Pattern.compile("\\d{2,3}[.,]\\d(?!00)\\d\\d");

  private static final char UNKNOWN = 0;

  private final Spreadsheet sheet;
  private final int[] rows;
  private final int index;
  private final String name;
  private final @Nullable Node declared;
  private @Nullable Character mark;

  /** {@code declared} is the key {@code decimal}, if the job has it. */
  public NumberColumn(
      Spreadsheet sheet, int[] rows, int index, String name, @Nullable Node declared) {
    if (declared != null && !List.of(".", ",").contains(declared.text())) {
      throw declared.mustBe("\".\" or \",\"", "");
    }
    this.sheet = sheet;
    this.rows = rows;
    this.index = index;
    this.name = name;
    this.declared = declared;
  }

  /** A number that a workbook or JSON holds exactly, written so that its point is no thousand. */
  static String unambiguous(BigDecimal number) {
    String text = TypedNumbers.show(number);
    return isAmbiguous(text) ? text + "0" : text;
  }

  public static boolean isAmbiguous(String field) {
    int at = field.length() - 4;
    return at > 0
        && (field.charAt(at) == '.' || field.charAt(at) == ',')
        && EITHER.matcher(field).matches();
  }

  /** A {@link FieldKind#NUMBER} by itself, where a single point or comma is a decimal mark. */
  public static double alone(String number) {
    return parse(number, ownMark(number));
  }

  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  /** The row's number, or the first of its pair; NaN if it has none. It refuses nothing. */
  public double estimate(int row) {
    double plain = sheet.plainNumber(row, index);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    FieldKind kind = sheet.kind(row, index);
    if (!kind.isNumeric()) {
      return Double.NaN;
    }
    String field = sheet.text(row, index);
    if (kind == FieldKind.PAIR) {
      return Double.parseDouble(FieldKind.WRITTEN_PAIR.matcher(field).replaceFirst("$1"));
    }
    return isAmbiguous(field) && mark() != UNKNOWN ? parse(field, mark()) : alone(field);
  }

  /** As {@link #estimate}, but refuses a number that can be read in two ways. */
  public double value(int row) {
    double plain = sheet.plainNumber(row, index);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String field = sheet.text(row, index);
    if (isAmbiguous(field) && mark() == UNKNOWN) {
      throw sheet
          .place(row)
          .fault(
              "%s in the column %s could be %s or about %s. Beside file, write decimal = \".\" or decimal = \",\" for the file's decimal mark."
                  .formatted(
                      field,
                      Words.quote(name),
                      field.replaceAll("[.,]", ""),
                      field.replaceAll("[.,].*", "")));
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
      mark = declared != null ? declared.text().charAt(0) : findMark();
    }
    return mark;
  }

  private char findMark() {
    Set<Character> shown = marksShown(index, rows.length);
    boolean point = shown.contains('.');
    if (point != shown.contains(',')) {
      return point ? '.' : ',';
    }
    return shown.isEmpty() ? markOfThreeDecimals() : UNKNOWN;
  }

  /** Every number looks like 2.750. That is a decimal only if something else says so. */
  private char markOfThreeDecimals() {
    List<String> numbers = numbers(index, rows.length).toList();
    char own = ownMark(numbers.get(0));
    if (numbers.stream().anyMatch(number -> ownMark(number) != own)) {
      return UNKNOWN;
    }
    Set<Character> elsewhere = new HashSet<>();
    for (int column = 0; column < sheet.width(rows[0]); column++) {
      elsewhere.addAll(marksShown(column, HeaderFinder.PREVIEW));
    }
    elsewhere.remove(UNKNOWN);
    boolean usual = own == (sheet.format() == Format.SEMICOLONS ? ',' : '.');
    boolean decimal =
        elsewhere.isEmpty()
            ? usual
                && (sheet.format() == Format.COMMAS
                    || numbers.stream().anyMatch(UNLIKELY_THOUSANDS.asMatchPredicate()))
            : elsewhere.equals(Set.of(own));
    return decimal ? own : UNKNOWN;
  }

  /** The marks of the numbers that leave no doubt; {@link #UNKNOWN} for those without one. */
  private Set<Character> marksShown(int column, int mostRows) {
    return numbers(column, mostRows)
        .filter(number -> !isAmbiguous(number))
        .map(NumberColumn::ownMark)
        .collect(Collectors.toSet());
  }

  private Stream<String> numbers(int column, int mostRows) {
    return IntStream.of(rows)
        .limit(mostRows)
        .filter(row -> sheet.kind(row, column) == FieldKind.NUMBER)
        .mapToObj(row -> sheet.text(row, column));
  }
}
