package ecdnasweep.exec;

/** Hears how a run is going. Work is counted in estimated CPU seconds. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** A line for the user. */
  default void note(String line) {}

  /** A line that the user must see, even if asking for quiet. */
  default void warn(String line) {}

  /** The job gave no seed, and runs with this one. */
  default void seedDrawn(long seed) {}

  /**
   * Tasks are running. At first, {@code done} is what earlier attempts have stored. A later wave
   * may change the {@code total}.
   */
  default void advance(double done, double total) {}

  /** Tasks have stopped, finished or not. */
  default void end() {}

  /** The JVM is shutting down before the run has ended. Called on another thread. */
  default void interrupted() {}
}
