package ecdnasweep.report.page;

import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/** Defines the words that pages use. */
public final class Terms {
  private Terms() {}

  /** What ecDNA is, and the classes of cells. */
  public static String cells(Types types) {
    String classes =
        types.count() == 1
            ? "Free cells carry none. Those that carry some are called %s cells, or positive."
                .formatted(types.name(0))
            : "There are %d types of it: %s. Free cells carry none, and positive cells carry some. A cell with one type goes by that type's name, and mix cells carry more than one."
                .formatted(types.count(), Words.list(types.names()));
    return "ecDNA is DNA outside the chromosomes, whose copies a dividing cell shares out at random. "
        + classes;
  }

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
        "Weighted moments",
        "the sum of a class's copy numbers (first), or of their squares (second), divided by the number of all cells.");
    terms.put(
        "Shannon diversity",
        "0 if all cells are of one class, and the higher the more evenly the classes are mixed.");
    return terms;
  }
}
