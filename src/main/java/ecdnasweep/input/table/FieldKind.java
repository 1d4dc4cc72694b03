package ecdnasweep.input.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a field of a table holds. */
public enum FieldKind {
  EMPTY,
  /** A mark for "not measured", such as NA. */
  MISSING,
  NUMBER,
  /** Two numbers in brackets, as ecSeg writes (count, area). */
  PAIR,
  TEXT;

  private static final int LONGEST_NUMBER = 60;
  private static final int LONGEST_MISSING = 4;
  private static final Set<String> MISSING_MARKS =
      Set.of(
          "na", "n/a", "#n/a", "<na>", "n.a.", "nan", "null", "none", "nd", "n.d.", "-", "–", "—",
          ".", "?");

  /** With either decimal mark, and thousands set off in any of the usual ways. */
  private static final Pattern WRITTEN_NUMBER =
      Pattern.compile(
          "[-+−]?(?:(?:\\d+|\\d{1,3}(?:[ '’_]\\d{3})+)(?:[.,]\\d*)?|[.,]\\d+"
              + "|\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?|\\d{1,3}(?:\\.\\d{3})+(?:,\\d+)?)"
              + "(?:[eE][-+]?\\d{1,3})?");

  /** NumPy 2 prints a number in a tuple as np.int64(4). */
  private static final String MEMBER = " *(?:np\\.\\w+\\()?(\\d+(?:\\.\\d+)?)\\)? *";

  static final Pattern WRITTEN_PAIR =
      Pattern.compile("[(\\[]" + MEMBER + "[,;]" + MEMBER + "[)\\]]");

  public static FieldKind of(String field) {
    if (field.isEmpty()) {
      return EMPTY;
    }
    if (field.length() > LONGEST_NUMBER) {
      return TEXT;
    }
    if (isPlain(field)) {
      return NUMBER;
    }
    if (field.length() <= LONGEST_MISSING
        && MISSING_MARKS.contains(field.toLowerCase(Locale.ROOT))) {
      return MISSING;
    }
    char first = field.charAt(0);
    if (first == '(' || first == '[') {
      return WRITTEN_PAIR.matcher(field).matches() ? PAIR : TEXT;
    }
    return !Character.isLetter(first) && WRITTEN_NUMBER.matcher(field).matches() ? NUMBER : TEXT;
  }

  /**
   * The same, but makes no string of the usual fields: digits, and names that begin with a letter.
   */
  static FieldKind of(char[] buffer, int offset, int length) {
    int digits = 0;
    int points = 0;
    for (int i = offset; i < offset + length; i++) {
      digits += buffer[i] >= '0' && buffer[i] <= '9' ? 1 : 0;
      points += buffer[i] == '.' ? 1 : 0;
    }
    if (digits > 0 && points < 2 && digits + points == length && length <= LONGEST_NUMBER) {
      return NUMBER;
    }
    int first = length == 0 ? 0 : buffer[offset] | 0x20;
    boolean name = first >= 'a' && first <= 'z' && (first != 'n' || length > LONGEST_MISSING);
    return name ? TEXT : of(new String(buffer, offset, length));
  }

  /** Digits with at most one point. Most numbers are such, and need no pattern. */
  public static boolean isPlain(String field) {
    int points = 0;
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if ((c < '0' || c > '9') && (c != '.' || ++points > 1)) {
        return false;
      }
    }
    return field.length() > points;
  }

  public boolean isNumeric() {
    return this == NUMBER || this == PAIR;
  }

  public boolean isBlank() {
    return this == EMPTY || this == MISSING;
  }
}
