package ecdnasweep.fit;

import ecdnasweep.job.Prior;
import java.util.Arrays;

/** The posterior of one parameter; {@code low} and {@code high} hold its central 95%. */
public record Estimate(Prior prior, double median, double mean, double low, double high) {

  static Estimate of(Prior prior, double[] values) {
    Ranked ranked = new Ranked(values);
    double mean = Arrays.stream(values).sum() / values.length;
    return new Estimate(prior, ranked.median(), mean, ranked.low(), ranked.high());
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
