package ecdnasweep.input.counts;

import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of counts. Whether 1,370 or 1.370 is a thousand or a decimal shows only in the other
 * values, so it is first shown all of them and then asked for each.
 */
final class CountColumn {
  private static final int LONGEST = 60;
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "#n/a", "<na>", "n.a.", "nan", "null", "none", "nd", "n.d.", "-", "–",
          "—", ".", "?");
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+−]?(?:(?:\\d+|\\d{1,3}(?:[ '’_]\\d{3})+)(?:[.,]\\d*)?|[.,]\\d+"
              + "|\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?|\\d{1,3}(?:\\.\\d{3})+(?:,\\d+)?)"
              + "(?:[eE][-+]?\\d{1,3})?");
  private static final Pattern EITHER = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPING = Pattern.compile("[ '’_]");

  private final int index;
  private final String name;
  private final int limit;

  /** The decimal mark, if the job gives it. */
  private final @Nullable String declared;

  private boolean decimalPoint;
  private boolean decimalComma;
  private boolean unmarked;
  private int rounded;

  CountColumn(int index, String name, int limit, @Nullable String declared) {
    this.index = index;
    this.name = name;
    this.limit = limit;
    this.declared = declared;
  }

  static boolean isNumber(String cell) {
    return cell.length() <= LONGEST && NUMBER.matcher(cell).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  int index() {
    return index;
  }

  String name() {
    return name;
  }

  /** How many of the values that were asked for had decimals. */
  int rounded() {
    return rounded;
  }

  void learn(DelimitedText.Row row) {
    String cell = row.cell(index);
    if (isNumber(cell) && !EITHER.matcher(cell).matches()) {
      char mark = ownMark(cell);
      decimalPoint |= mark == '.';
      decimalComma |= mark == ',';
      unmarked |= mark == 0;
    }
  }

  int count(DelimitedText.Row row, Place place) {
    String cell = row.cell(index);
    if (!isNumber(cell)) {
      throw place.fault(
          "%s in the column %s is not a number. Correct it, or leave it blank to skip the row.%s"
              .formatted(
                  Words.quote(cell),
                  Words.quote(name),
                  cell.contains("\n") ? " Is a quote not closed?" : ""));
    }
    char mark = EITHER.matcher(cell).matches() ? columnMark(cell, place) : ownMark(cell);
    String digits = GROUPING.matcher(cell).replaceAll("").replace('−', '-');
    double value =
        Double.parseDouble(
            mark == ',' ? digits.replace(".", "").replace(',', '.') : digits.replace(",", ""));
    if (value < 0 || value > limit) {
      throw place.fault(
          "%s in the column %s must be from 0 to %d. Correct it, or leave it blank to skip the row."
              .formatted(cell, Words.quote(name), limit));
    }
    rounded += value == Math.rint(value) ? 0 : 1;
    return (int) Math.round(value);
  }

  /** The decimal mark that a number shows by itself; 0 if it has none. */
  private static char ownMark(String number) {
    int point = number.lastIndexOf('.');
    int comma = number.lastIndexOf(',');
    if (point == comma) {
      return 0;
    }
    char last = point > comma ? '.' : ',';
    boolean repeated = number.indexOf(last) != Math.max(point, comma);
    return repeated == (last == '.') ? ',' : '.';
  }

  private char columnMark(String cell, Place place) {
    if (declared != null) {
      return declared.charAt(0);
    }
    if (decimalPoint != decimalComma) {
      return decimalPoint ? '.' : ',';
    }
    // Where every count has three decimals, they are not all in the thousands.
    if (!unmarked && !decimalPoint) {
      return ownMark(cell);
    }
    throw place.fault(
        "%s in the column %s could be %s or about %s. Beside file, write decimal = \".\" or decimal = \",\" for the file's decimal mark."
            .formatted(
                cell,
                Words.quote(name),
                cell.replaceAll("[.,]", ""),
                cell.replaceAll("[.,].*", "")));
  }
}
