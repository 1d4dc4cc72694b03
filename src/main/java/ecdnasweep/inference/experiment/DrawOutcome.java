package ecdnasweep.inference.experiment;

import java.util.Locale;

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
}
