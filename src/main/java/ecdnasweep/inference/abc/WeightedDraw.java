package ecdnasweep.inference.abc;

import java.util.Arrays;
import java.util.List;

/** A draw with its importance weight, which is 1 if all draws came from the priors. */
public record WeightedDraw(ScoredDraw draw, Candidate candidate, double weight) {

  /** Kish's size: so many draws of equal weight would be as informative. */
  public static double effectiveSize(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum == 0 ? 0 : sum * sum / Arrays.stream(weights).map(w -> w * w).sum();
  }

  static double effectiveSize(List<WeightedDraw> draws) {
    return effectiveSize(draws.stream().mapToDouble(WeightedDraw::weight).toArray());
  }
}
