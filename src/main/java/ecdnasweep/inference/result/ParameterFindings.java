package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** Of the points that the estimates rest on. */
  private final long effectiveSize;

  /** For draws of equal weight, the share of each prior that lies below the draw. */
  private final double[][] shares;

  ParameterFindings(FitJob job, FitResult result, ModelOdds odds) {
    inModel = Findings.inModel(job, odds.model());
    priors = job.model(odds.model()).priors();
    estimates = result.estimatesOf(odds.model()).stream().limit(priors.size()).toList();
    effectiveSize = Math.round(odds.effectiveSize());
    List<FitResult.Draw> draws = result.drawsOf(odds.model());
    shares =
        FitResult.pick(draws, draws.size()).stream()
            .map(
                own -> Algebra.vector(priors.size(), i -> priors.get(i).share(own.values().get(i))))
            .toArray(double[][]::new);
  }

  /** Which pairs lie along a ridge; nothing if there is no pair, or too few draws to tell. */
  List<String> tradeOffs() {
    if (estimates.size() < 2 || Math.min(shares.length, effectiveSize) < FEWEST_KEPT) {
      return List.of();
    }
    double[][] covariance = Algebra.scatter(shares, Algebra.mean(shares));
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < priors.size(); a++) {
      for (int b = a + 1; b < priors.size(); b++) {
        double correlation = covariance[a][b] / Math.sqrt(covariance[a][a] * covariance[b][b]);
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
    long near = Arrays.stream(shares).filter(own -> Math.abs(own[index] - edge) <= zone).count();
    if (near > 0 && near >= EDGE_MASS * shares.length) {
      warnings.add(
          "The posterior of %s leans on the %s edge of its prior, %s. Read it as a one-sided bound, or widen the prior if the key allows."
              .formatted(prior.name() + inModel, upper ? "upper" : "lower", Numbers.exact(bound)));
    }
  }
}
