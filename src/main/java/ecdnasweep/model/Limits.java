package ecdnasweep.model;

/** The sizes up to which nothing overflows or hangs. */
public final class Limits {
  public static final int POINTS = 1_000_000;
  public static final int CELLS = 100_000_000;
  public static final int FOUNDER_COPIES = 100_000;

  /** Copies that a cell may drift to during a run. */
  public static final int CELL_COPIES = 10_000_000;

  public static final double RATE = 1e6;
  public static final int REALISATIONS = 1_000_000_000;
  public static final int SNAPSHOTS = 1000;

  /** Divisions and deaths in one realisation: some hours of one core. */
  public static final double EVENTS = 1e12;

  private Limits() {}
}
