package ecdnasweep.input.hocon;

import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Watches one list for commas that may be meant as part of a number. HOCON would read {@code
 * [10,000]} as 10 and 0, and {@code [1,5, 2,5]} as four values.
 */
final class ListCommas {
  private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+(\\.\\d*)?");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("-?\\d+,\\d+([eE][+-]?\\d+)?|\\d{1,3}(,\\d{3}){1,4}(\\.\\d+)?");

  /** Values that are joined by bare commas. */
  private record Run(StringBuilder text, Place place) {}

  private final List<Run> runs = new ArrayList<>();

  /** Takes the next value; {@code joined} if only a comma stands between it and the last one. */
  void add(String value, boolean joined, Place place) {
    if (runs.isEmpty()) {
      runs.add(new Run(new StringBuilder(value), place));
      return;
    }
    StringBuilder last = runs.get(runs.size() - 1).text();
    if (value.startsWith("0") && LEADING_ZERO.matcher(value).matches()) {
      String before = last.substring(last.lastIndexOf(",") + 1);
      throw place.fault(inNumber(before + "," + value));
    }
    if (joined) {
      last.append(',').append(value);
    } else {
      runs.add(new Run(new StringBuilder(value), place));
    }
  }

  /** Where some commas have a space after them and others don't, the others are in doubt. */
  void finish() {
    for (Run run : runs) {
      if (runs.size() > 1 && ONE_NUMBER.matcher(run.text()).matches()) {
        throw run.place().fault(inNumber(run.text().toString()));
      }
    }
  }

  static String inNumber(String text) {
    return "the comma in "
        + Words.shorten(text)
        + " would split it into separate values. Write one number without a comma (0.5, 10000),"
        + " and several in brackets, with a space after every comma: [1, 5].";
  }
}
