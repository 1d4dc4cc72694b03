package ecdnasweep.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people type them in a job file. */
public final class TypedNumbers {
  private static final int LONGEST = 100;
  private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern PLAIN = Pattern.compile(DECIMAL + "(?:[eE][+-]?\\d{1,3})?");
  private static final Pattern POWER =
      Pattern.compile(
          "(?:(" + DECIMAL + ") *[*x×] *)?([1-9]\\d?) *(?:\\^|\\*\\*) *\\(?([+-]?\\d{1,2})\\)?");

  /** "10 000" is one number, but "100 200" is more likely a list that lacks its comma. */
  private static final Pattern GROUPING = Pattern.compile("(?<=\\d)(?:[_'’](?=\\d)| (?=000))");

  private static final Pattern FULL_WIDTH = Pattern.compile("[\\d.]*+[０-９．][\\d.０-９．]*+");

  private TypedNumbers() {}

  /** Reads such as {@code .5}, {@code 1e4}, {@code 10_000} and {@code 2*10^4}; else null. */
  public static @Nullable BigDecimal parse(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    String bare = GROUPING.matcher(narrowed(text).strip().replace('−', '-')).replaceAll("");
    if (PLAIN.matcher(bare).matches()) {
      return new BigDecimal(bare);
    }
    Matcher power = POWER.matcher(bare);
    if (!power.matches()) {
      return null;
    }
    BigDecimal value =
        new BigDecimal(power.group(2))
            .pow(Integer.parseInt(power.group(3)), MathContext.DECIMAL128);
    return power.group(1) == null ? value : value.multiply(new BigDecimal(power.group(1)));
  }

  /** A number that an East Asian keyboard wrote in full width, in ASCII; other text as it is. */
  public static String narrowed(String text) {
    return FULL_WIDTH.matcher(text).matches()
        ? Normalizer.normalize(text, Normalizer.Form.NFKC)
        : text;
  }

  /** A sentence, after a space, on why this is not a number; empty if there is nothing to add. */
  public static String advice(String text) {
    if (text.length() > LONGEST) {
      return "";
    }
    BigDecimal percent = text.endsWith("%") ? parse(text.substring(0, text.length() - 1)) : null;
    if (percent != null) {
      return " Leave out the percent sign: %s is %s."
          .formatted(text, Numbers.exact(percent.movePointLeft(2)));
    }
    if (text.contains(";")) {
      return " Separate values with commas, not semicolons, and write decimals with a point.";
    }
    if (text.matches(".*\\d,\\d.*")) {
      return " A number has no comma: write 0.5 and 10000.";
    }
    if (text.matches("[\\d.]+( *[-:–] *| *\\.\\.+ *| to )[\\d.:]+")) {
      return " Write a range as { from = 1, to = 3, count = 5 }.";
    }
    if (text.matches("(c?\\(|[\\d.]+\\s+[\\d.]).*")) {
      return " Write several values in square brackets, with commas: [1, 2].";
    }
    return text.matches("[\\d. ]+/[\\d. ]+") ? " Write a fraction as a decimal." : "";
  }

  public static boolean isWhole(BigDecimal value) {
    return value.stripTrailingZeros().scale() <= 0;
  }
}
