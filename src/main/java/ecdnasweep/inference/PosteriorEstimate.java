package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.job.FitModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The posterior of one parameter, given its model; {@code low} and {@code high} hold its central
 * 95%.
 */
public record PosteriorEstimate(
    String model, Prior prior, double median, double mean, double low, double high) {

  /** One for each prior of the model; none if it has no draw. */
  static List<PosteriorEstimate> of(FitModel model, List<FitResult.Draw> all) {
    List<FitResult.Draw> draws = FitResult.drawsOf(model.name(), all);
    double[] weights = FitResult.weights(draws);
    List<PosteriorEstimate> estimates = new ArrayList<>();
    for (Prior prior : draws.isEmpty() ? List.<Prior>of() : model.space().priors()) {
      double[] values = FitResult.values(draws, estimates.size());
      OrderStatistics ranked = new OrderStatistics(values, weights);
      double sum = IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum();
      double mean = sum / Arrays.stream(weights).sum();
      estimates.add(
          new PosteriorEstimate(
              model.name(), prior, ranked.median(), mean, ranked.low(), ranked.high()));
    }
    return estimates;
  }

  /** The name of the parameter's column. */
  public String parameter() {
    return prior.name();
  }

  /** The share of the prior that lies in the interval: about 0.95 if the data say nothing. */
  public double priorShare() {
    double half = prior.whole() ? 0.5 : 0;
    return prior.share(high + half) - prior.share(low - half);
  }
}
