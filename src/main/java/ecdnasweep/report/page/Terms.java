package ecdnasweep.report.page;

import ecdnasweep.job.Job;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Types;

/** Defines the words that pages use. */
public final class Terms {
  public static final String FIT =
      "Values of the unknown parameters were drawn many times from their priors, the ranges assumed"
          + " beforehand. For each draw, the experiment was simulated and sampled like the data."
          + " The values that the data allow are the posterior.";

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

  /** Every page of a job with {@code engine = scaled} says so, and then {@code more}. */
  public static void addCaveat(Page page, Job job, String more) {
    if (job.engine() == EngineChoice.SCALED) {
      page.caveat(
          "Approximate: with engine = scaled, each followed cell stands for several in a large"
              + " population. Spreads come out too wide, and what is rare is not resolved."
              + more);
    }
  }
}
