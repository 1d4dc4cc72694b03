package ecdnasweep.model;

import java.util.StringJoiner;

/** A formula has given a cell a rate that is negative, too large or no number. */
public final class BadRateException extends BadInputException {
  private static final long serialVersionUID = 1;

  BadRateException(Phase phase, ParameterKind formula, double value, int[] copies) {
    super(formula.key() + " " + describe(phase, formula, value, copies));
  }

  /** Goes on from the formula's key. */
  public static String describe(Phase phase, ParameterKind formula, double value, int[] copies) {
    StringJoiner cell = new StringJoiner(", ");
    for (int type = 0; type < copies.length; type++) {
      cell.add(phase.types().name(type) + " = " + copies[type]);
    }
    String shown = Double.isNaN(value) ? "no number" : Float.toString((float) value);
    return "= \"%s\" gives %s for a cell with %s. %s"
        .formatted(phase.text(formula), shown, cell, advice(value));
  }

  private static String advice(double value) {
    if (Double.isNaN(value) || Double.isInfinite(value)) {
      return "Look for ln(0), a root of a negative number, a division by 0, or a curve whose points do not rise. if(test, a, b) can avoid them.";
    }
    return value < 0
        ? "A rate cannot be negative. To stop at 0, write max(0, ...)."
        : "That is past the limit of 10^12. To level it off, write min(1000, ...).";
  }
}
