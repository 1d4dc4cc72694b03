package ecdnasweep.engine.individual.kernel;

/** The ways in which an attempt at an event is carried out. All have the same law. */
public enum EventPath {
  ONE_TYPE,
  ONE_TYPE_WITH_DEATH,
  TWO_TYPES,
  SWITCHING,
  /** Two types with death or dose. */
  EXTENDED,
  COSEGREGATION,
  /** The general kernel's loop. */
  GENERAL,
  /** A kernel's plain code, for what the loops above cannot decide. */
  PLAIN,
  GROUPED,
  /** Divisions of free cells that are pooled. */
  POOLED
}
