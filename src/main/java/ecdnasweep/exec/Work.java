package ecdnasweep.exec;

/** A computation that can be cut into tasks. It stays on the driver. */
public interface Work {
  /** Changes whenever the values would, so that two versions' rows are never mixed. */
  int version();

  /** A good length for a task when this many run at once. A resume keeps the first choice. */
  double chunkSeconds(int slots);

  /** A new planner, at its start. */
  Planner plan(long seed, double chunkSeconds);
}
