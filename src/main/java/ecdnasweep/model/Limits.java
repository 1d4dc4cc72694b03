package ecdnasweep.model;

/** The sizes up to which nothing overflows or hangs. */
public final class Limits {
  public static final int POINTS = 1_000_000;
  public static final int TYPES = 6;
  public static final int PHASES = 50;
  public static final long CELLS = 1_000_000_000_000L;

  /** Living cells where each has a slot of its own. */
  public static final int INDIVIDUAL_CELLS = 100_000_000;

  /** Distinct copy states that the aggregate engine holds at once. */
  public static final int STATES = 1 << 22;

  /**
   * The most cells, for each one that a rising event awaits, among which the aggregate engine can
   * watch it.
   */
  public static final int CELLS_PER_AWAITED = 100_000;

  public static final int FOUNDER_COPIES = 100_000;

  /** Copies that a cell may drift to during a run. */
  public static final int CELL_COPIES = 10_000_000;

  public static final double RATE = 1e6;

  /** What a formula may give one cell. Sums of such rates over all cells stay far from overflow. */
  public static final double CELL_RATE = 1e12;

  public static final int REALISATIONS = 1_000_000_000;
  public static final int SNAPSHOTS = 1000;

  /** Divisions and deaths of individual cells in one realisation: some hours of one core. */
  public static final double EVENTS = 1e12;

  /** Cycles and calendar passages of a realisation that stops at a time. */
  public static final int CYCLES_TO_TIME = 1_000_000;

  /** The same where it stops at a size, which a protocol may keep it from for ever. */
  public static final int CYCLES_TO_SIZE = 10_000;

  private Limits() {}
}
