package ecdnasweep.report.page;

/** How a series is drawn, by marks.js. */
public enum Mark {
  /** One marker for each x. */
  DOTS,
  /** The same, on a line. */
  JOINED,
  /** Markers with intervals, on an axis of {@link ChartAxis#levels}: one below the other. */
  WHISKERS,
  /** A cloud of dots, in any order. */
  SCATTER,
  LINE,
  DASHED,
  DOTTED,
  DASH_DOT,
  /** A filled histogram, whose x values are the centres of its bins. */
  STEPS,
  /** For a chart whose x values are indices into {@link ChartAxis#levels}. */
  BARS
}
