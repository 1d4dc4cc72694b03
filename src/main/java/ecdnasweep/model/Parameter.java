package ecdnasweep.model;

import java.math.BigDecimal;

/** Every numeric key of a grid, with its range and default. */
public enum Parameter {
  P_Y("p_y", Range.PROBABILITY, 0),
  P_R("p_r", Range.PROBABILITY, 0),
  S_Y("s_y", Range.POSITIVE_RATE, 1),
  S_R("s_r", Range.POSITIVE_RATE, 1),
  Y0("y0", Range.COPIES, 1),
  R0("r0", Range.COPIES, 0),
  /** Unless it is set, it follows {@link MixRule#MAX}. */
  S_M("s_m", Range.POSITIVE_RATE, Double.NaN),
  D_0("d_0", Range.RATE, 0),
  D_Y("d_y", Range.RATE, 0),
  D_R("d_r", Range.RATE, 0),
  D_M("d_m", Range.RATE, 0),
  HALF_DOSE("half_dose", new Range(0, true, 1e6, false), 0),
  HILL("hill", new Range(0, false, 100, false), 1),
  COST("cost", new Range(0, true, 10, false), 0),
  COSEGREGATION("cosegregation", Range.PROBABILITY, 0),
  /** The size at which a later phase begins. */
  AT_CELLS("at_cells", Range.CELLS, Double.NaN),
  /** The time at which a later phase begins. */
  AT_TIME("at_time", new Range(0, true, 1e12, false), Double.NaN),
  PASSAGE_AT_CELLS("passage.at_cells", Range.CELLS, Double.NaN),
  PASSAGE_KEEP("passage.keep", Range.CELLS, Double.NaN);

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
  private final Range range;

  private final double defaultValue;

  Parameter(String key, Range range, double defaultValue) {
    this.key = key;
    this.range = range;
    this.defaultValue = defaultValue;
  }

  public String key() {
    return key;
  }

  public Range range() {
    return range;
  }

  /** NaN for a parameter with no fixed default. */
  public double defaultValue() {
    return defaultValue;
  }

  /** Whether this is one of the {@link Rates}, which a phase may change. */
  public boolean isRate() {
    return switch (this) {
      case Y0, R0, AT_CELLS, AT_TIME, PASSAGE_AT_CELLS, PASSAGE_KEEP -> false;
      default -> true;
    };
  }

  /** The allowed values; {@code high} is always allowed. */
  public record Range(double low, boolean lowAllowed, double high, boolean whole) {
    private static final Range PROBABILITY = new Range(0, true, 1, false);
    private static final Range RATE = new Range(0, true, Limits.RATE, false);
    private static final Range POSITIVE_RATE = new Range(0, false, Limits.RATE, false);
    private static final Range COPIES = new Range(0, true, Limits.FOUNDER_COPIES, true);
    private static final Range CELLS = new Range(1, true, Limits.CELLS, true);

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
}
