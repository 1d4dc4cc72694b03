package ecdnasweep.inference;

import ecdnasweep.inference.abc.WeightedDraw;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The posterior probability of one model: its share of the weight of the kept draws.
 *
 * @param se from the chance of the draws: sqrt(sum of w^2 (in the model - probability)^2), but at
 *     least the weight of one effective draw, since a model without draws may have been unlucky
 */
public record ModelOdds(String model, double probability, double se) {

  static List<ModelOdds> of(FitJob job, List<FitResult.Draw> kept) {
    double[] weights = FitResult.weights(kept);
    double total = Arrays.stream(weights).sum();
    double least = 1 / (1 + WeightedDraw.effectiveSize(weights));
    List<ModelOdds> odds = new ArrayList<>();
    for (FitModel model : job.models()) {
      String name = model.name();
      double share = Arrays.stream(FitResult.weights(FitResult.drawsOf(name, kept))).sum() / total;
      double variance = 0;
      for (FitResult.Draw draw : kept) {
        double term = draw.weight() / total * ((draw.model().equals(name) ? 1 : 0) - share);
        variance += term * term;
      }
      odds.add(new ModelOdds(name, share, Math.max(least, Math.sqrt(variance))));
    }
    return odds;
  }
}
