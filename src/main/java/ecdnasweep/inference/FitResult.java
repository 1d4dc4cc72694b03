package ecdnasweep.inference;

import java.util.List;

/**
 * All that a fit finds.
 *
 * @param posterior the kept draws, nearest first; all have the same weight
 * @param estimates in the order of the priors
 */
public record FitResult(
    List<Draw> posterior,
    List<PosteriorEstimate> estimates,
    Diagnostics diagnostics,
    List<PredictedBin> predictions) {

  /** A kept draw, with one value for each prior. */
  public record Draw(int number, List<Double> values, double distance) {}

  /** The kept values of the prior with this index. */
  public double[] values(int prior) {
    return values(posterior, prior);
  }

  static double[] values(List<Draw> draws, int prior) {
    return draws.stream().mapToDouble(draw -> draw.values().get(prior)).toArray();
  }
}
