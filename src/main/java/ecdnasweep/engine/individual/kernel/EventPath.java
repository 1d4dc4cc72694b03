package ecdnasweep.engine.individual.kernel;

/** The ways in which an attempt at an event is carried out. All have the same law. */
public enum EventPath {
  LOOP,
  /** The kernel's plain code, for what the loop cannot decide. */
  PLAIN,
  GROUPED,
  /** Divisions of free cells that are pooled. */
  POOLED
}
