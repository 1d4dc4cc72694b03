package ecdnasweep.model;

/** What a moment of a realisation is measured in. */
public enum Clock {
  CELLS,
  TIME
}
