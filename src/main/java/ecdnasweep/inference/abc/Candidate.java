package ecdnasweep.inference.abc;

import ecdnasweep.design.StandardNormal;
import java.util.Arrays;

/**
 * What one draw simulates: a model, and for each of its priors the share that lies below the drawn
 * value. Shares are uniform under any prior, be it cut, on a log scale or of whole numbers.
 */
public final class Candidate {
  private final int model;
  private final double[] shares;

  Candidate(int model, double[] shares) {
    this.model = model;
    this.shares = shares;
  }

  public int model() {
    return model;
  }

  public double[] shares() {
    return shares.clone();
  }

  /** The same place on the scale where every prior is standard normal, and so has no edge. */
  double[] scores() {
    return Arrays.stream(shares).map(StandardNormal::quantile).toArray();
  }
}
