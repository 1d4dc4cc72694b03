package ecdnasweep.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Numbers for a reader. */
public final class NumberText {
  private static final int STORED_DIGITS = 6;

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
    if (size == 0 || (size >= 1e-3 && size < 1e15)) {
      return sign + (size >= 1000 ? whole(Math.round(size)) : rounded.toPlainString());
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    BigDecimal mantissa = rounded.movePointLeft(exponent).stripTrailingZeros();
    return sign + mantissa.toPlainString() + "×10" + superscript(exponent);
  }

  public static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Every digit, as one would type it in a job file or a query. */
  public static String exact(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? decimal.toString() : decimal.toPlainString();
  }

  /** Six significant digits, or all before the decimal point: a third of the text of a double. */
  static double shorten(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    double decimals = STORED_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    double scale = Math.pow(10, Math.max(0, Math.min(300, decimals)));
    return Math.rint(value * scale) / scale;
  }

  static double[] shorten(double[] values) {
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
