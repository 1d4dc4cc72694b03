package ecdnasweep.engine;

/** How a realisation ended. */
public enum Ending {
  /** It came to its stop. At a time it always does, with or without cells. */
  STOPPED,
  /** It died out before its size. */
  EXTINCT,
  /** Short of its size, no cell could divide or die any more. */
  STALLED
}
