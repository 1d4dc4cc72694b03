package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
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

    /** Such as "the model selected and s_y = 1.1". */
    public String truth(FitJob job) {
      List<String> parts = new ArrayList<>();
      if (!model.isEmpty() && job.hasModels()) {
        parts.add("the model " + model);
      }
      values.forEach((name, value) -> parts.add(name + " = " + Numbers.exact(value)));
      return parts.isEmpty() ? "a draw from the priors" : Words.and(parts);
    }

    /** The job's samples, at this size. Its cells are those scored only if none are counted. */
    public List<FitSample> samples(FitJob job) {
      boolean counted = job.samples().stream().anyMatch(own -> own.data() instanceof FitData.Cells);
      List<FitSample> samples = new ArrayList<>();
      for (int flask = 0; flask < flasks; flask++) {
        for (FitSample own : job.samples().stream().filter(one -> !one.heldOut()).toList()) {
          FitData data = cells == 0 ? own.data() : resized(own.data(), !counted);
          samples.add(new FitSample(own.name(), "", own.culture(), flask, own.at(), false, data));
        }
      }
      return samples;
    }

    private FitData resized(FitData data, boolean scored) {
      if (data instanceof FitData.Cells own) {
        return new FitData.Cells(cells, own.minCopies(), own.design().counts());
      }
      return (scored && data.cells() > 0) ? ((FitData.Value) data).with(Double.NaN, cells) : data;
    }

    /** The cells of its largest sample; 0 if it counts none. */
    public int mostCells(FitJob job) {
      return samples(job).stream().mapToInt(own -> own.data().cells()).max().orElse(0);
    }
  }
}
