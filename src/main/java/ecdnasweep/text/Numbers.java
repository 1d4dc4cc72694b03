package ecdnasweep.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final int BRIEF_DIGITS = 3;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Numbers() {}

  /** Every digit, as one would type it in a job or a query: 0.5, 10000, 1e-7. */
  public static String exact(double value) {
    return Double.isFinite(value) ? exact(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  public static String exact(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    return shortest.scale() < 0 && shortest.scale() > -20
        ? shortest.toPlainString()
        : shortest.toString().toLowerCase(Locale.ROOT);
  }

  /** Such as 12,345,678. */
  public static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** With so many places after the point, as 15.00. */
  public static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** For a sentence or a terminal: 0.123, 12,346 or 1.23e-7. */
  public static String brief(double value) {
    return brief(value, BRIEF_DIGITS);
  }

  /** To so many significant digits; from 1,000 on, with all those before the point. */
  public static String brief(double value, int digits) {
    double size = Math.abs(value);
    return size >= 999.5 && size < 1e15 ? whole(Math.round(value)) : exact(round(value, digits));
  }

  /** To one digit, for an estimate. */
  public static String roughly(double value) {
    return brief(round(value, 1));
  }

  /** For a page: 0.123, −12,346 or 1.23×10⁻⁵. */
  public static String typeset(double value) {
    return typeset(value, BRIEF_DIGITS);
  }

  public static String typeset(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "undefined";
    }
    double size = Math.abs(value);
    String sign = value < 0 ? "−" : "";
    if (size == 0 || (size >= 1e-3 && size < 1e7)) {
      return sign + brief(size, digits);
    }
    BigDecimal rounded = BigDecimal.valueOf(round(size, digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    String factor = exact(rounded.movePointLeft(exponent));
    StringBuilder text = new StringBuilder(sign + (factor.equals("1") ? "" : factor + "×") + "10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }

  /** The nearest number with so many significant digits. */
  public static double round(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }
}
