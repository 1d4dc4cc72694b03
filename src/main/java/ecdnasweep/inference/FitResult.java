package ecdnasweep.inference;

import java.util.List;

/**
 * All that a fit finds for one dataset: the rows of its {@link FitTables}.
 *
 * @param dataset empty if the job has none
 * @param posterior the draws of all models, nearest first; their weights sum to 1
 * @param estimates by model, in the order of its priors
 * @param models in the job's order; none if the dataset could not be fitted
 * @param samples in the job's order
 */
public record FitResult(
    String dataset,
    List<Draw> posterior,
    List<PosteriorEstimate> estimates,
    List<ModelOdds> models,
    List<RoundSummary> rounds,
    Diagnostics diagnostics,
    List<DroppedDraws> dropped,
    List<SampleCheck> samples,
    List<FeatureCheck> checks,
    List<PredictedBin> predictions,
    List<RatePoint> rates) {

  /** A row of the posterior, with one value for each prior of its model. */
  public record Draw(
      int number, String model, List<Double> values, double distance, double weight) {

    Draw withWeight(double newWeight) {
      return new Draw(number, model, values, distance, newWeight);
    }

    public double[] toArray() {
      return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  static FitResult failed(String dataset, int draws, String failure) {
    double none = Double.NaN;
    return new FitResult(
        dataset,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        new Diagnostics(draws, 0, 0, 0, none, none, none, null, failure),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public List<PosteriorEstimate> estimatesOf(String model) {
    return estimates.stream().filter(own -> own.model().equals(model)).toList();
  }

  public List<Draw> drawsOf(String model) {
    return posterior.stream().filter(draw -> draw.model().equals(model)).toList();
  }

  /** The values of the prior with this index, in draws of one model. */
  public static double[] values(List<Draw> draws, int prior) {
    return draws.stream().mapToDouble(draw -> draw.values().get(prior)).toArray();
  }

  public static double[] weights(List<Draw> draws) {
    return draws.stream().mapToDouble(Draw::weight).toArray();
  }
}
