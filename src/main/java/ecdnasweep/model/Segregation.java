package ecdnasweep.model;

/** How the doubled copies of a type are shared between two daughters. */
public enum Segregation {
  /** Each by a fair coin. */
  RANDOM,
  /** Half to each, as on a chromosome. */
  EQUAL,
  /** At random, but drawn again if a daughter would get none. */
  NEVER_ALL
}
