package ecdnasweep.inference;

import static ecdnasweep.inference.Phrases.format;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.abc.WeightedDraw;
import ecdnasweep.model.Range;
import ecdnasweep.text.TypedNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Says what the data tell of the parameters of one model. */
final class ParameterFindings {
  /** Fewer effective draws than this give no 95% interval. */
  static final int FEWEST_KEPT = 39;

  /** An interval that holds more of the prior than this has learnt next to nothing. */
  private static final double UNINFORMED_SHARE = 0.85;

  /**
   * Of the way from an edge to the interval's far end, the first tenth holds 10% of a flat
   * posterior and 3% of a normal one that ends two standard deviations out.
   */
  private static final double EDGE_ZONE = 0.1;

  private static final double EDGE_MASS = 0.075;

  /** A median this far into the tail of a normal prior is at odds with it. */
  private static final double TAIL = 0.01;

  private static final double STRONG_CORRELATION = 0.5;

  private final String model;
  private final List<PosteriorEstimate> estimates;
  private final double[] weights;

  /** For each prior and kept draw, the share of the prior below the draw. */
  private final double[][] shares;

  ParameterFindings(FitResult result, String model) {
    this.model = model;
    estimates = result.estimates().stream().filter(own -> own.model().equals(model)).toList();
    List<FitResult.Draw> draws = result.drawsOf(model);
    double total = Arrays.stream(FitResult.weights(draws)).sum();
    weights = Arrays.stream(FitResult.weights(draws)).map(weight -> weight / total).toArray();
    shares = new double[estimates.size()][];
    Arrays.setAll(
        shares,
        i ->
            Arrays.stream(FitResult.values(draws, i))
                .map(estimates.get(i).prior()::share)
                .toArray());
  }

  private int effectiveSize() {
    return (int) Math.round(WeightedDraw.effectiveSize(weights));
  }

  /** Which pairs lie along a ridge; nothing if there is no pair, or too few draws to tell. */
  List<String> tradeOffs() {
    if (estimates.size() < 2 || effectiveSize() < FEWEST_KEPT) {
      return List.of();
    }
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < shares.length; a++) {
      for (int b = a + 1; b < shares.length; b++) {
        double correlation = covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
        if (Math.abs(correlation) >= STRONG_CORRELATION) {
          pairs.add(
              format(
                  "The parameters %1$s and %2$s trade off%3$s: a higher %1$s fits with a %4$s %2$s (correlation %5$.2f).",
                  estimates.get(a).parameter(),
                  estimates.get(b).parameter(),
                  Phrases.inModel(model),
                  correlation > 0 ? "higher" : "lower",
                  correlation));
        }
      }
    }
    return pairs.isEmpty()
        ? List.of("No two parameters trade off strongly" + Phrases.inModel(model) + ".")
        : pairs;
  }

  private double covariance(int a, int b) {
    double meanA = mean(draw -> shares[a][draw]);
    double meanB = mean(draw -> shares[b][draw]);
    return mean(draw -> (shares[a][draw] - meanA) * (shares[b][draw] - meanB));
  }

  private double mean(IntToDoubleFunction ofDraw) {
    return IntStream.range(0, weights.length)
        .mapToDouble(draw -> weights[draw] * ofDraw.applyAsDouble(draw))
        .sum();
  }

  List<String> warnings() {
    if (!estimates.isEmpty() && effectiveSize() < FEWEST_KEPT) {
      return List.of(
          format(
              "Too few draws were kept%s for a 95%% interval: %s%d, where it takes %d. Raise fit.keep and fit.draws.",
              Phrases.inModel(model),
              effectiveSize() < weights.length ? "they count as " : "",
              effectiveSize(),
              FEWEST_KEPT));
    }
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < estimates.size(); i++) {
      PosteriorEstimate estimate = estimates.get(i);
      double centre = estimate.prior().share(estimate.median());
      if (estimate.priorShare() > UNINFORMED_SHARE) {
        warnings.add(
            format(
                "The data do not inform %s: its 95%% interval holds %.0f%% of the prior. Do not quote its estimate.",
                named(estimate), 100 * estimate.priorShare()));
      } else if (estimate.prior().flat()) {
        warnOfEdge(i, false, warnings);
        warnOfEdge(i, true, warnings);
      } else if (Math.min(centre, 1 - centre) < TAIL) {
        warnings.add(
            format(
                "The data pull %s far into the %s tail of its prior, which holds it back. Widen or move the prior.",
                named(estimate), centre > 0.5 ? "upper" : "lower"));
      }
    }
    return warnings;
  }

  private void warnOfEdge(int index, boolean upper, List<String> warnings) {
    PosteriorEstimate estimate = estimates.get(index);
    Prior prior = estimate.prior();
    double bound = upper ? prior.high() : prior.low();
    double edge = prior.share(bound);
    double zone =
        EDGE_ZONE * Math.abs(prior.share(upper ? estimate.low() : estimate.high()) - edge);
    if (mean(draw -> Math.abs(shares[index][draw] - edge) <= zone ? 1 : 0) >= EDGE_MASS) {
      warnings.add(
          format(
              "The posterior of %s leans on the %s edge of its prior, %s, so the data bound it only from %s. %s",
              named(estimate),
              upper ? "upper" : "lower",
              TypedNumbers.show(bound),
              upper ? "below" : "above",
              canWiden(prior, upper)
                  ? "Widen the prior if you can."
                  : "The prior can go no further."));
    }
  }

  /** A founder without copies has no ecDNA to fit, and a logarithm of whole numbers ends at 1. */
  private static boolean canWiden(Prior prior, boolean upper) {
    Range possible = prior.setting().parameter().range();
    double least = prior.whole() ? Math.max(1, possible.low()) : possible.low();
    return upper ? prior.high() < possible.high() : prior.low() > least;
  }

  private String named(PosteriorEstimate estimate) {
    return estimate.parameter() + Phrases.inModel(model);
  }
}
