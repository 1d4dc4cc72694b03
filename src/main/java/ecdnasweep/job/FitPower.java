package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The experiments that the command {@code power} simulates and fits.
 *
 * @param experiments of each plan
 * @param engine the one that simulates them; the job's own makes the draws
 * @param parameters the priors that a truth may set
 */
public record FitPower(
    int experiments, EngineChoice engine, List<String> parameters, List<Plan> plans)
    implements Serializable {

  /**
   * One truth, and one size of the experiment.
   *
   * @param model the true one; empty if it is drawn
   * @param values of the priors that are not drawn
   * @param cells of each sample; 0 to leave them as they are
   */
  public record Plan(String model, Map<String, Double> values, int cells, int flasks)
      implements Serializable {

    /** Whether this model may be the true one. If it is drawn, it must have all that is set. */
    public boolean allows(FitModel candidate) {
      return model.isEmpty()
          ? values.keySet().stream().allMatch(name -> candidate.prior(name).isPresent())
          : model.equals(candidate.name());
    }
  }
}
