package ecdnasweep.theory;

import java.util.Locale;

/** The four classes of cells, and two unions of them. */
public enum TwoTypeSubpopulation {
  FREE,
  YELLOW,
  RED,
  MIX,
  POSITIVE,
  ALL;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name in tables. */
  public String label() {
    return label;
  }

  /** The class of a cell: one of the first four. */
  public static TwoTypeSubpopulation of(int yellow, int red) {
    if (red == 0) {
      return yellow == 0 ? FREE : YELLOW;
    }
    return yellow == 0 ? RED : MIX;
  }

  /** The ordinal of {@link #of}, found without a branch: 1 for yellow copies, plus 2 for red. */
  public static int kind(int yellow, int red) {
    return (-yellow >>> 31) | (-red >>> 31 << 1);
  }

  public boolean contains(int yellow, int red) {
    TwoTypeSubpopulation own = of(yellow, red);
    return this == own || this == ALL || (this == POSITIVE && own != FREE);
  }
}
