package ecdnasweep.model;

/** The type of a column. */
public enum ValueType {
  INT,
  LONG,
  DOUBLE,
  TEXT,
  BOOLEAN
}
