package ecdnasweep.theory;

import java.util.Locale;

/** What is measured on one realisation at one snapshot. */
public enum TwoTypeStatistic {
  COUNT,
  FRACTION,
  WEIGHTED_M1,
  WEIGHTED_M2,
  MEAN_COPIES,
  VAR_COPIES,
  MEAN_YELLOW,
  MEAN_RED,
  CORRELATION,
  SHANNON,
  REACHED,
  ELAPSED;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name in tables. */
  public String label() {
    return label;
  }

  public boolean appliesTo(TwoTypeSubpopulation subpopulation) {
    return switch (this) {
      case COUNT, FRACTION -> true;
      case WEIGHTED_M1, WEIGHTED_M2, MEAN_COPIES, VAR_COPIES ->
          subpopulation != TwoTypeSubpopulation.FREE;
      default -> subpopulation == TwoTypeSubpopulation.ALL;
    };
  }
}
