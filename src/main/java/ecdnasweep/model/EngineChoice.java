package ecdnasweep.model;

/** The method of simulation that a job asks for. All but the last have the same law. */
public enum EngineChoice {
  /** The fastest, changed during a realisation as it pays. */
  AUTO,
  /** One slot for each cell. */
  INDIVIDUAL,
  /** Numbers of cells for each copy state. */
  AGGREGATE,
  /** Not exact: beyond a size, each followed cell stands for several. */
  SCALED
}
