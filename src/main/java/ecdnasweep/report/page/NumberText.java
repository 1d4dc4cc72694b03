package ecdnasweep.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Numbers for a reader. */
public final class NumberText {
  private static final int STORED_DIGITS = 6;

  /** From here on, a power of ten reads better than the digits. */
  private static final double LONGEST = 1e7;

  private NumberText() {}

  /** Such as 12,346, 0.123 or 1.23×10⁻⁵. */
  public static String format(double value) {
    return format(value, 3);
  }

  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "undefined";
    }
    double size = Math.abs(value);
    BigDecimal rounded =
        BigDecimal.valueOf(size).round(new MathContext(digits)).stripTrailingZeros();
    String sign = value < 0 ? "−" : "";
    if (size == 0 || (size >= 1e-3 && size < LONGEST)) {
      return sign + (size >= 1000 ? whole(Math.round(size)) : rounded.toPlainString());
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    BigDecimal mantissa = rounded.movePointLeft(exponent).stripTrailingZeros();
    String factor = mantissa.compareTo(BigDecimal.ONE) == 0 ? "" : mantissa.toPlainString() + "×";
    return sign + factor + "10" + superscript(exponent);
  }

  public static String range(double low, double high) {
    return format(low) + " to " + format(high);
  }

  public static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Such as 12,345,678, or 2.5×10¹¹ where that loses no digit. */
  public static String count(long value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().precision() <= 3
        ? format((double) value)
        : whole(value);
  }

  /** Every digit, as one would type it in a job file or a query. */
  public static String exact(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? decimal.toString() : decimal.toPlainString();
  }

  /** Six significant digits, or all before the decimal point: a third of the text of a double. */
  public static double shorten(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    double decimals = STORED_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    double scale = Math.pow(10, Math.max(0, Math.min(300, decimals)));
    return Math.rint(value * scale) / scale;
  }

  public static double[] shorten(double[] values) {
    return Arrays.stream(values).map(NumberText::shorten).toArray();
  }

  private static String superscript(int exponent) {
    StringBuilder text = new StringBuilder();
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}
