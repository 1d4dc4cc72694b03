package ecdnasweep.inference.experiment;

import ecdnasweep.job.FitJob;
import ecdnasweep.text.Numbers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What became of a draw. Only the first kind can be kept. */
public enum DrawOutcome {
  SAMPLED,
  EXTINCT,
  /** Fewer cells have enough copies than the data hold, or a measured statistic is undefined. */
  TOO_SMALL,
  /** It outgrew a limit of the simulation, or was sure to. */
  EXPLODED,
  /** It could never reach its size, as when no cell can divide any more. */
  STALLED,
  /** Its values break a rule of the grid, or give a cell a rate that is none. */
  CONTRADICTORY,
  /** It was forecast to take more work than the job allows, so it was not simulated. */
  TOO_SLOW;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static DrawOutcome of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  /** Whether a real culture, too, may fail so. */
  public boolean isNatural() {
    return this == EXTINCT || this == TOO_SMALL;
  }

  /** What some draws did, in words. */
  public String fate(FitJob job) {
    return switch (this) {
      case SAMPLED -> "gave samples";
      case EXTINCT -> "died out";
      case TOO_SMALL -> "had too few cells to sample";
      case EXPLODED -> "grew past the limits of the simulation";
      case STALLED -> "stalled short of their size";
      case CONTRADICTORY -> "broke a rule of the grid or had a negative rate";
      case TOO_SLOW ->
          "would take over " + Numbers.brief(job.drawSeconds()) + " s (fit.draw_seconds)";
    };
  }

  /** The sentence that cites a draw's fault, if it has one. */
  public static String example(@Nullable String fault) {
    return (fault == null || fault.isEmpty()) ? "" : "For example, " + fault + " ";
  }
}
