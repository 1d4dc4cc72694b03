package ecdnasweep.input.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The whole numbers of a field such as 6-20, &gt;50, 50+ or pandas' (5, 20], with both ends. */
public record WholeRange(int low, int high) {
  private static final int OPEN = Integer.MAX_VALUE;

  private static final Pattern BETWEEN =
      Pattern.compile("(?i)(\\d{1,6}) *(?:[-–—−~]|\\.\\.|to) *(\\d{1,6})");
  private static final Pattern BEYOND =
      Pattern.compile("(?i)([<>]=?|[≤≥]) *(\\d{1,6})|(\\d{1,6}) *(?:\\+|or more)");
  private static final Pattern INTERVAL =
      Pattern.compile("([(\\[])(-?\\d{1,6}(?:\\.\\d+)?), *(\\d{1,6}(?:\\.\\d+)?|inf)([)\\]])");

  /** Null for any other field, and for a range that holds no number. */
  public static @Nullable WholeRange parse(String field) {
    Matcher parts = BETWEEN.matcher(field);
    if (parts.matches()) {
      return of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
    if (parts.usePattern(BEYOND).matches()) {
      int end = Integer.parseInt(parts.group(parts.group(1) == null ? 3 : 2));
      return switch (String.valueOf(parts.group(1))) {
        case "<" -> of(0, end - 1);
        case "<=", "≤" -> of(0, end);
        case ">" -> of(end + 1, OPEN);
        default -> of(end, OPEN);
      };
    }
    if (!parts.usePattern(INTERVAL).matches()) {
      return null;
    }
    double from = Double.parseDouble(parts.group(2));
    double to = Double.parseDouble(parts.group(3).replace("inf", "Infinity"));
    return of(
        (int) Math.max(0, parts.group(1).equals("(") ? Math.floor(from) + 1 : Math.ceil(from)),
        (int) (parts.group(4).equals(")") ? Math.ceil(to) - 1 : to));
  }

  private static @Nullable WholeRange of(int low, int high) {
    return low <= high ? new WholeRange(low, high) : null;
  }
}
