package ecdnasweep.model.formula;

/** The numbers from {@code low} to {@code high}, of which either may be infinite. */
public record Interval(double low, double high) {
  /** Any value at all, and perhaps no number. */
  public static final Interval UNKNOWN =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Interval of(double value) {
    return Double.isNaN(value) ? UNKNOWN : new Interval(value, value);
  }

  public boolean isUnknown() {
    return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
  }

  public boolean isPoint() {
    return low == high;
  }

  public boolean contains(double value) {
    return isUnknown() || (low <= value && value <= high);
  }

  /** The smallest interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }
}
