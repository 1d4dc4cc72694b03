package ecdnasweep.app;

import ecdnasweep.text.Words;

/** Lengths of time in words. */
public final class Durations {
  private static final double HOUR = 3600;

  private Durations() {}

  public static String show(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** For an estimate. */
  static String roughly(double seconds) {
    if (seconds < 1) {
      return "under 1 s";
    }
    return "about "
        + (seconds < 48 * HOUR
            ? show(seconds)
            : Words.count(Math.round(seconds / HOUR / 24), "day"));
  }
}
