package ecdnasweep.report;

import ecdnasweep.model.Subpopulation;
import java.util.Locale;

/** A colour and its marker, as drawn by style.js. A subpopulation's ink means nothing else. */
public enum Ink {
  FREE,
  YELLOW,
  RED,
  MIX,
  POSITIVE,
  ALL,
  FIRST,
  SECOND,
  THIRD,
  FOURTH,
  FIFTH;

  public static Ink of(Subpopulation subpopulation) {
    return valueOf(subpopulation.label().toUpperCase(Locale.ROOT));
  }
}
