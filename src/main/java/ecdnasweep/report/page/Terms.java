package ecdnasweep.report.page;

import ecdnasweep.model.Types;
import java.util.LinkedHashMap;
import java.util.Map;

/** Defines the words that pages use. */
public final class Terms {
  private Terms() {}

  /** What ecDNA is, and the classes of cells. */
  public static String cells(Types types) {
    int last = types.count() - 1;
    String classes =
        last == 0
            ? "Free cells carry none. The others are positive, or " + types.name(0) + " cells."
            : ("Here it has the types %s and %s. Free cells carry none, and positive cells carry some."
                    + " Cells with one type go by its name, and mix cells carry %s.")
                .formatted(
                    String.join(", ", types.names().subList(0, last)),
                    types.name(last),
                    last == 1 ? "both" : "several");
    return "ecDNA is DNA outside the chromosomes, so two daughter cells may get unequal shares. "
        + classes;
  }

  /** What every page of a job with {@code engine = scaled} says. */
  public static final String APPROXIMATE =
      "Approximate: with engine = scaled, each followed cell stands for several in a large"
          + " population. Spreads come out too wide, and what is rare is not resolved.";

  /** Those of a sweep's charts, with their definitions. */
  public static Map<String, String> ofSweep() {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("Point", "one setting of all the parameters.");
    terms.put(
        "Realisation",
        "one simulated population, from its start to its stop. Chance makes each one differ.");
    terms.put(
        "95% interval",
        "how well a mean over realisations is known. Single realisations spread far more widely. It is cut to the values that the statistic can take.");
    terms.put(
        "Rate",
        "a cell with a division rate of 2 waits on average half as long for its division as one with 1. Death rates are in the same unit.");
    terms.put(
        "Median time",
        "the time by which an event has happened in half of the realisations. Of a realisation that was stopped, nothing more is known, so a median may be known only to lie in a range.");
    terms.put(
        "Weighted moments",
        "the sum of a class's copy numbers (first), or of their squares (second), divided by the number of all cells.");
    terms.put(
        "Shannon diversity",
        "0 if all cells are of one class, and the higher the more evenly the classes are mixed.");
    return terms;
  }
}
