package ecdnasweep.input.table;

/** Compares labels by their form, in any language: c1 is like c27, and unlike Total. */
public final class LabelShape {
  private static final int LONGEST_CODE = 2;

  private LabelShape() {}

  /**
   * The label with each run of digits, capitals, small letters or other letters as one sign, so
   * that "Cell_12" is "Aa_9". All numbers have one shape, and so have short codes such as "a".
   */
  public static String fine(String label) {
    if (FieldKind.of(label).isNumeric()) {
      return "9";
    }
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < label.length(); i = endOfRun(label, i)) {
      shape.append(sign(label.charAt(i)));
    }
    boolean code = label.length() <= LONGEST_CODE && shape.length() == 1 && shape.charAt(0) != 'x';
    return code ? "." + shape : shape.toString();
  }

  /** Whether two labels that are no numbers have the same {@link #fine} shape, or nearly so. */
  public static boolean sameShape(String one, String other) {
    int i = 0;
    int j = 0;
    while (i < one.length() && j < other.length() && sign(one.charAt(i)) == sign(other.charAt(j))) {
      i = endOfRun(one, i);
      j = endOfRun(other, j);
    }
    return i == one.length() && j == other.length() && (one.length() == 1) == (other.length() == 1);
  }

  private static int endOfRun(String label, int start) {
    char sign = sign(label.charAt(start));
    int end = start + 1;
    while (end < label.length() && sign(label.charAt(end)) == sign) {
      end++;
    }
    return end;
  }

  /** One of: empty, a number, text with a digit, a short code, and words. */
  public static String coarse(String label) {
    String fine = fine(label);
    if (fine.isEmpty() || fine.equals("9")) {
      return fine;
    }
    return hasDigit(label) ? "a9" : fine.length() == 2 && fine.charAt(0) == '.' ? ".a" : "a";
  }

  public static boolean hasDigit(String label) {
    for (int i = 0; i < label.length(); i++) {
      if (Character.isDigit(label.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether both are numbered, and differ in nothing else. */
  public static boolean sameSeries(String one, String other) {
    return hasDigit(one) && hasDigit(other) && withoutDigits(one).equals(withoutDigits(other));
  }

  private static String withoutDigits(String label) {
    StringBuilder rest = new StringBuilder();
    label.chars().filter(c -> !Character.isDigit(c)).forEach(c -> rest.append((char) c));
    return rest.toString();
  }

  private static char sign(char c) {
    if (Character.isDigit(c)) {
      return '9';
    }
    if (Character.isUpperCase(c)) {
      return 'A';
    }
    return Character.isLowerCase(c) ? 'a' : Character.isLetter(c) ? 'x' : c;
  }
}
