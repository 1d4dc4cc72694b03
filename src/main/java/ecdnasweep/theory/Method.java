package ecdnasweep.theory;

import java.util.Locale;

/** How a value was found. */
public enum Method {
  EXACT,
  MEAN_FIELD,
  PAPER_FREE,
  PAPER_SPECIES,
  PAPER_UPPER,
  PAPER_LOWER,
  PAPER_TWO_WAY;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name in tables. */
  public String label() {
    return label;
  }
}
