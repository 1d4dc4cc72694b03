package ecdnasweep.report.page;

/** How a finding or a verdict looks. page.css gives each a colour, and a sign that needs none. */
public enum Tone {
  /** A result that is neither good nor bad. */
  PLAIN,
  GOOD,
  DOUBTFUL,
  BAD
}
