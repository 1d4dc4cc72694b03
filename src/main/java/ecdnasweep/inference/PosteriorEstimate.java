package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import java.util.Arrays;

/** The posterior of one parameter; {@code low} and {@code high} hold its central 95%. */
public record PosteriorEstimate(Prior prior, double median, double mean, double low, double high) {

  static PosteriorEstimate of(Prior prior, double[] values) {
    OrderStatistics ranked = new OrderStatistics(values);
    double mean = Arrays.stream(values).sum() / values.length;
    return new PosteriorEstimate(prior, ranked.median(), mean, ranked.low(), ranked.high());
  }

  /** The name of the parameter's column. */
  public String parameter() {
    return prior.setting().name();
  }

  /** The share of the prior that lies in the interval: about 0.95 if the data say nothing. */
  public double priorShare() {
    double half = prior.whole() ? 0.5 : 0;
    return prior.share(high + half) - prior.share(low - half);
  }
}
