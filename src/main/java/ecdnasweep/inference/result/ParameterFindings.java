package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.Range;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Says what the data tell of the parameters of one model. */
final class ParameterFindings {
  /** Fewer effective draws than this give no 95% interval. */
  private static final int FEWEST_KEPT = 39;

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

  private final String inModel;
  private final List<Prior> priors;

  /** One for each prior; none if the model has no draws. */
  private final List<PosteriorEstimate> estimates;

  private final double[] weights;

  /** Of the points that the estimates rest on. */
  private final long effectiveSize;

  /** For each prior and draw of the posterior, the share of the prior below the draw. */
  private final double[][] shares;

  ParameterFindings(FitJob job, FitResult result, ModelOdds odds) {
    String model = odds.model();
    inModel = Findings.inModel(job, model);
    priors = job.model(model).priors();
    estimates = result.estimatesOf(model).stream().limit(priors.size()).toList();
    List<FitResult.Draw> draws = result.drawsOf(model);
    double total = draws.stream().mapToDouble(FitResult.Draw::weight).sum();
    weights = draws.stream().mapToDouble(draw -> draw.weight() / total).toArray();
    effectiveSize =
        Math.round(odds.method() == null ? Algebra.effectiveSize(weights) : odds.effectiveSize());
    shares = new double[estimates.size()][];
    Arrays.setAll(
        shares,
        i -> draws.stream().mapToDouble(own -> priors.get(i).share(own.values().get(i))).toArray());
  }

  /** Which pairs lie along a ridge; nothing if there is no pair, or too few draws to tell. */
  List<String> tradeOffs() {
    if (estimates.size() < 2 || Algebra.effectiveSize(weights) < FEWEST_KEPT) {
      return List.of();
    }
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < shares.length; a++) {
      for (int b = a + 1; b < shares.length; b++) {
        double correlation = covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
        if (Math.abs(correlation) >= STRONG_CORRELATION) {
          pairs.add(
              "The parameters %1$s and %2$s trade off%3$s: a higher %1$s fits with a %4$s %2$s (correlation %5$s)."
                  .formatted(
                      priors.get(a).name(),
                      priors.get(b).name(),
                      inModel,
                      correlation > 0 ? "higher" : "lower",
                      Numbers.decimals(correlation, 2)));
        }
      }
    }
    return pairs.isEmpty()
        ? List.of("No two parameters trade off strongly" + inModel + ".")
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
    if (!estimates.isEmpty() && effectiveSize < FEWEST_KEPT) {
      return List.of(
          "Too few draws were kept%s for a 95%% interval: they count as %d, where it takes %d. Raise fit.keep and fit.draws."
              .formatted(inModel, effectiveSize, FEWEST_KEPT));
    }
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < estimates.size(); i++) {
      PosteriorEstimate estimate = estimates.get(i);
      Prior prior = priors.get(i);
      double centre = prior.share(estimate.median());
      double half = prior.whole() ? 0.5 : 0;
      double held = prior.share(estimate.high() + half) - prior.share(estimate.low() - half);
      if (held > UNINFORMED_SHARE) {
        warnings.add(
            "The data do not inform %s: its 95%% interval holds %d%% of the prior. Do not quote its estimate."
                .formatted(prior.name() + inModel, Math.round(100 * held)));
      } else if (prior.flat()) {
        warnOfEdge(i, false, warnings);
        warnOfEdge(i, true, warnings);
      } else if (Math.min(centre, 1 - centre) < TAIL) {
        warnings.add(
            "The data pull %s far into the %s tail of its prior, which holds it back. Widen or move the prior."
                .formatted(prior.name() + inModel, centre > 0.5 ? "upper" : "lower"));
      }
    }
    return warnings;
  }

  private void warnOfEdge(int index, boolean upper, List<String> warnings) {
    PosteriorEstimate estimate = estimates.get(index);
    Prior prior = priors.get(index);
    double bound = upper ? prior.high() : prior.low();
    double edge = prior.share(bound);
    double zone =
        EDGE_ZONE * Math.abs(prior.share(upper ? estimate.low() : estimate.high()) - edge);
    if (mean(draw -> Math.abs(shares[index][draw] - edge) <= zone ? 1 : 0) >= EDGE_MASS) {
      warnings.add(
          "The posterior of %s leans on the %s edge of its prior, %s, so the data bound it only from %s. %s"
              .formatted(
                  prior.name() + inModel,
                  upper ? "upper" : "lower",
                  Numbers.exact(bound),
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
}
