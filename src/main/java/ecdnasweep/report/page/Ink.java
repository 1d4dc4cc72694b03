package ecdnasweep.report.page;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A colour and its marker, as drawn by inks.js. A subpopulation's ink means nothing else. */
public enum Ink {
  FREE,
  MIX,
  POSITIVE,
  ALL,

  // For types.
  YELLOW,
  RED,
  GREEN,
  PURPLE,
  CYAN,
  BROWN,

  // For what is no subpopulation.
  FIRST,
  SECOND,
  THIRD,
  FOURTH,
  FIFTH,
  SIXTH,
  SEVENTH,
  EIGHTH,

  /** For what does not fit. */
  BAD;

  /** How many inks {@link #distinct} has before it repeats them. */
  public static final int DISTINCT = 8;

  /** For the curve with this index, among some that are no subpopulations. */
  public static Ink distinct(int index) {
    return values()[FIRST.ordinal() + index % DISTINCT];
  }

  /** Of a subpopulation of the paper's types. */
  public static Ink of(Subpopulation subpopulation) {
    return Objects.requireNonNull(forCells(Types.PAPER).get(subpopulation.label()));
  }

  /**
   * By the name of each type and main subpopulation. A type that is named after a colour has that
   * colour, and the others take the rest in order.
   */
  public static Map<String, Ink> forCells(Types types) {
    Map<String, Ink> inks = new LinkedHashMap<>();
    EnumSet.range(FREE, ALL).forEach(ink -> inks.put(ink.name().toLowerCase(Locale.ROOT), ink));
    Set<Ink> unused = EnumSet.range(YELLOW, BROWN);
    for (String type : types.names()) {
      unused.stream()
          .filter(ink -> ink.name().equalsIgnoreCase(type))
          .findFirst()
          .ifPresent(ink -> inks.put(type, ink));
      unused.remove(inks.get(type));
    }
    Iterator<Ink> rest = unused.iterator();
    types.names().forEach(type -> inks.computeIfAbsent(type, name -> rest.next()));
    return inks;
  }
}
