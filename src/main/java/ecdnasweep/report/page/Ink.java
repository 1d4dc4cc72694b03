package ecdnasweep.report.page;

import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.EnumUtils;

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

  /**
   * By the name of each type and main subpopulation. A type that is named after a colour has that
   * colour, and the others take the rest in order.
   */
  public static Map<String, Ink> forCells(Types types) {
    Map<String, Ink> inks = new LinkedHashMap<>();
    EnumSet.range(FREE, ALL).forEach(ink -> inks.put(ink.name().toLowerCase(Locale.ROOT), ink));
    List<Ink> unused = new ArrayList<>(EnumSet.range(YELLOW, BROWN));
    for (String type : types.names()) {
      Ink named = EnumUtils.getEnumIgnoreCase(Ink.class, type);
      if (unused.remove(named)) {
        inks.put(type, named);
      }
    }
    types.names().forEach(type -> inks.computeIfAbsent(type, name -> unused.remove(0)));
    return inks;
  }

  /** One of {@link #forCells}; {@link #FIRST} for any other name. */
  public static Ink of(String cells, Types types) {
    return forCells(types).getOrDefault(cells, FIRST);
  }
}
