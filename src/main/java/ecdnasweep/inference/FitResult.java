package ecdnasweep.inference;

import ecdnasweep.inference.abc.RoundSummary;
import java.io.Serializable;
import java.util.List;

/**
 * All that a fit finds.
 *
 * @param posterior the kept draws of all models, nearest first; their weights sum to 1
 * @param estimates by model, in the order of its priors
 * @param models empty if the job has none
 * @param rounds empty for a plain fit
 * @param samples in the job's order
 */
public record FitResult(
    List<Draw> posterior,
    List<PosteriorEstimate> estimates,
    List<ModelOdds> models,
    List<RoundSummary> rounds,
    Diagnostics diagnostics,
    List<DroppedDraws> dropped,
    List<SampleCheck> samples,
    List<PredictedBin> predictions) {

  /** A kept draw, with one value for each prior of its model. */
  public record Draw(int number, String model, List<Double> values, double distance, double weight)
      implements Serializable {

    Draw withWeight(double newWeight) {
      return new Draw(number, model, values, distance, newWeight);
    }

    double[] toArray() {
      return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  public List<Draw> drawsOf(String model) {
    return drawsOf(model, posterior);
  }

  static List<Draw> drawsOf(String model, List<Draw> draws) {
    return draws.stream().filter(draw -> draw.model().equals(model)).toList();
  }

  /** The values of the prior with this index, in draws of one model. */
  public static double[] values(List<Draw> draws, int prior) {
    return draws.stream().mapToDouble(draw -> draw.values().get(prior)).toArray();
  }

  public static double[] weights(List<Draw> draws) {
    return draws.stream().mapToDouble(Draw::weight).toArray();
  }
}
