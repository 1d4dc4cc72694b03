package ecdnasweep.report;

/** How a series is drawn. */
public enum Mark {
  DOTS,

  LINE,
  DASHED,
  DOTTED,
  DASH_DOT,
  /** A filled histogram, whose x values are the centres of its bins. */
  STEPS
}
