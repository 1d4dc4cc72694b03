package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Says in plain words what a fit did, and why it may not deserve trust. */
public final class Findings {
  /** An interval that holds more of the prior than this has learnt next to nothing. */
  private static final double UNINFORMED_SHARE = 0.85;

  /**
   * Of the way from an edge to the interval's far end, the first tenth holds 10% of a flat
   * posterior and 3% of a normal one that ends two standard deviations out.
   */
  private static final double EDGE_ZONE = 0.1;

  private static final double EDGE_MASS = 0.075;
  private static final int FEWEST_KEPT = 39;
  private static final double MOST_KEPT_SHARE = 0.1;

  private Findings() {}

  /** The data, the draws and their distances. */
  public static List<String> account(FitJob job, Diagnostics draws) {
    return List.of(
        format(
            "Data: %s, %,d cells with a mean of %s copies.",
            job.data().name(), job.data().cells(), brief(job.data().meanCopies())),
        format(
            "Kept the best %,d of %,d draws; %,d died out, and %,d had too few cells to sample.",
            draws.kept(), draws.draws(), draws.extinct(), draws.tooSmall()),
        format(
            "Distance from the data, in copies: best %s, median of the kept %s; sampling noise explains up to %s.",
            brief(draws.bestDistance()),
            brief(draws.medianDistance()),
            brief(draws.noiseDistance())));
  }

  /** The gravest comes first. */
  public static List<String> warnings(FitResult result) {
    List<String> warnings = new ArrayList<>();
    warnOfFit(result.diagnostics(), warnings);
    for (int i = 0; i < result.estimates().size(); i++) {
      PosteriorEstimate estimate = result.estimates().get(i);
      if (estimate.priorShare() > UNINFORMED_SHARE) {
        warnings.add(
            format(
                "The data do not inform %s: its 95%% interval holds %.0f%% of the prior. Do not quote its estimate.",
                estimate.parameter(), 100 * estimate.priorShare()));
      } else {
        warnOfEdge(estimate, result.values(i), false, warnings);
        warnOfEdge(estimate, result.values(i), true, warnings);
      }
    }
    warnOfNumbers(result.diagnostics(), warnings);
    return warnings;
  }

  /** Such as "log-uniform from 0.001 to 0.5". */
  public static String describe(Prior prior) {
    return format(
        "%suniform from %s to %s",
        prior.log() ? "log-" : "", exact(prior.low()), exact(prior.high()));
  }

  private static void warnOfFit(Diagnostics draws, List<String> warnings) {
    if (draws.bestDistance() > draws.noiseDistance()) {
      warnings.add(
          "Even the best draws fit badly: all are further from the data than sampling noise"
              + " explains. Do not trust the estimates. Widen the priors or raise fit.draws; if"
              + " this stays, the model does not describe these cells.");
    } else if (draws.medianDistance() > draws.noiseDistance()) {
      warnings.add(
          "The fit is loose: most kept draws are further from the data than sampling noise"
              + " explains, so the intervals may be wider than they need be. Raise fit.draws; if"
              + " this stays, the model misses something in the data.");
    }
  }

  private static void warnOfEdge(
      PosteriorEstimate estimate, double[] values, boolean upper, List<String> warnings) {
    Prior prior = estimate.prior();
    double bound = upper ? prior.high() : prior.low();
    double edge = prior.share(bound);
    double zone =
        EDGE_ZONE * Math.abs(prior.share(upper ? estimate.low() : estimate.high()) - edge);
    long near = Arrays.stream(values).filter(v -> Math.abs(prior.share(v) - edge) <= zone).count();
    if (near < EDGE_MASS * values.length) {
      return;
    }
    Range possible = prior.setting().parameter().range();
    boolean canWiden = bound != (upper ? possible.high() : possible.low());
    warnings.add(
        format(
            "The posterior of %s leans on the %s edge of its prior, %s, so the data bound it only from %s. %s",
            estimate.parameter(),
            upper ? "upper" : "lower",
            exact(bound),
            upper ? "below" : "above",
            canWiden ? "Widen the prior if you can." : "No value lies beyond that edge."));
  }

  private static void warnOfNumbers(Diagnostics draws, List<String> warnings) {
    int compared = draws.draws() - draws.extinct() - draws.tooSmall();
    if (draws.kept() < FEWEST_KEPT) {
      warnings.add(
          format(
              "Too few draws were kept for a 95%% interval: %d, where it takes %d. Raise fit.keep and fit.draws.",
              draws.kept(), FEWEST_KEPT));
    }
    if (draws.kept() > MOST_KEPT_SHARE * compared) {
      warnings.add(
          format(
              "Of the %,d draws that gave a sample, %.0f%% were kept, which pulls the posterior towards the prior. Raise fit.draws.",
              compared, 100.0 * draws.kept() / compared));
    }
  }

  private static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String exact(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
