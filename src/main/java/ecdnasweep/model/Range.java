package ecdnasweep.model;

import java.math.BigDecimal;

/** The values that a number may take; {@code high} is always allowed. */
public record Range(double low, boolean lowAllowed, double high, boolean whole) {
  public static final Range PROBABILITY = new Range(0, true, 1, false);
  public static final Range RATE = new Range(0, true, Limits.RATE, false);
  public static final Range COPIES = new Range(0, true, Limits.FOUNDER_COPIES, true);
  public static final Range CELLS = new Range(1, true, (double) Limits.CELLS, true);
  public static final Range CELLS_OR_NONE = new Range(0, true, (double) Limits.CELLS, true);
  public static final Range TIME = new Range(0, true, 1e12, false);
  static final Range SHARE = new Range(0, false, 1, false);
  static final Range SPREAD = new Range(0, true, 1e4, false);
  static final Range CAPACITY = new Range(1, true, (double) Limits.CELLS, false);
  static final Range RULE = new Range(0, true, MixRule.values().length - 1, true);
  static final Range SEGREGATION = new Range(0, true, Segregation.values().length - 1, true);
  static final Range PERIOD = new Range(0, false, 1e12, false);
  static final Range DOSE = new Range(0, true, 1e6, false);
  static final Range HILL = new Range(0, false, 100, false);
  static final Range COST = new Range(0, true, 10, false);

  public boolean contains(double value) {
    return (lowAllowed ? value >= low : value > low)
        && value <= high
        && (!whole || value == Math.rint(value));
  }

  /** For messages, such as "a number from 0 to 1". */
  public String describe() {
    return (whole ? "a whole number " : "a number ")
        + (lowAllowed ? "from " + plain(low) + " to " : "above " + plain(low) + ", up to ")
        + plain(high);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
