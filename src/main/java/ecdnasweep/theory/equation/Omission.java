package ecdnasweep.theory.equation;

import java.util.Locale;

/** Why a point has no solution, or only part of one. */
public enum Omission {
  PASSAGE("skipped: the master equation does not cover passages, unless by `every` and `share`"),
  PHASE_BY_SIZE("skipped: the master equation covers phases by time (at_time, after), not by size"),
  CAPACITY("skipped: the master equation does not cover capacity, which makes cells interact"),
  OLD_COSEGREGATION("skipped: the run had the cosegregation of version 0.1, in which one type led"),
  POSTERIOR("skipped: with a posterior, each realisation has a model of its own"),
  NO_RATE("skipped: a formula is negative or no number for copies that cells can come to hold"),
  TOO_MANY_TYPES(
      "skipped: three or more types need one division rate and one death rate for all positive cells"
          + " (for all cells, with gain), no hub, uneven split or never_all, and no phase that changes"
          + " inheritance"),
  TOO_MANY_COPIES("skipped: the table of copy numbers is too large to solve"),
  TOO_MANY_GENERATIONS("skipped: the fastest cells would go through too many generations"),
  TOO_MANY_CYCLES("skipped: the protocol has too many changes of phase and passages"),
  SIZE_NOT_EXPECTED("left without values at the sizes that the expected population never reaches"),
  DISTRIBUTIONS_TOO_LARGE("left without distributions, which are too large to compute"),
  SAMPLED_AT_TIME("given as mean_field, without counts: samples at a time have no exact solution");

  private final String reason;

  Omission(String reason) {
    this.reason = reason;
  }

  /** The name in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "3 points were ...". */
  public String reason() {
    return reason;
  }
}
