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
  /** See {@link WholeRange}. */
  RANGE,
  PERCENT,
  /** Stands where a number would, but is none: about 3, #DIV/0! or a formula. */
  NEAR_NUMBER,
  TEXT;

  private static final int LONGEST_NUMBER = 60;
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

  private static final Pattern WRITTEN_NEAR_NUMBER =
      Pattern.compile(
          "(?i)(about|approx\\.?|ca\\.?|[~<>≈≤≥]=?) *\\d[\\d.,]*|#\\S+[!?]|-?inf(inity)?|tntc");

  /** NumPy 2 prints a number in a tuple as np.int64(4). */
  private static final String MEMBER = " *(?:np\\.\\w+\\()?(\\d+(?:\\.\\d+)?)\\)? *";

  static final Pattern WRITTEN_PAIR =
      Pattern.compile(
          "\\(" + MEMBER + "[,;]" + MEMBER + "\\)|\\[" + MEMBER + "[,;]" + MEMBER + "]");

  public static FieldKind of(String field) {
    if (field.isEmpty()) {
      return EMPTY;
    }
    if (field.length() > 1 && field.charAt(0) == '=' && field.charAt(1) != '=') {
      return NEAR_NUMBER;
    }
    if (field.length() > LONGEST_NUMBER) {
      return TEXT;
    }
    if (isPlain(field)) {
      return NUMBER;
    }
    if (field.length() <= 4 && MISSING_MARKS.contains(field.toLowerCase(Locale.ROOT))) {
      return MISSING;
    }
    if (!Character.isLetter(field.charAt(0))) {
      if (WRITTEN_NUMBER.matcher(field).matches()) {
        return NUMBER;
      }
      if (field.matches("\\d+([.,]\\d+)? ?%")) {
        return PERCENT;
      }
      if (WRITTEN_PAIR.matcher(field).matches()) {
        return PAIR;
      }
      if (WholeRange.parse(field) != null) {
        return RANGE;
      }
    }
    return WRITTEN_NEAR_NUMBER.matcher(field).matches() ? NEAR_NUMBER : TEXT;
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
    return this != TEXT && !isBlank();
  }

  public boolean isBlank() {
    return this == EMPTY || this == MISSING;
  }
}
