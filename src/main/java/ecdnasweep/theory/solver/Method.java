package ecdnasweep.theory.solver;

import java.util.Locale;

/** How a value was found. The paper's approximations all need s_y = s_r = s. */
public enum Method {
  EXACT,
  /**
   * The master equation, where it holds only roughly: at a size under selection, or for samples.
   */
  MEAN_FIELD,
  /** Eq 18: the free fraction that arises from one copy. */
  PAPER_FREE,
  /** Table 2: the first weighted moments without switching. */
  PAPER_SPECIES,
  /** Tables 3 and 4: those moments under one-way switching, with the loss of yellow set low. */
  PAPER_UPPER,
  /** The same tables, with the loss set high. */
  PAPER_LOWER,
  /** Tables 5 and 6: those moments under neutral two-way switching. */
  PAPER_TWO_WAY;

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isExact() {
    return this == EXACT;
  }
}
