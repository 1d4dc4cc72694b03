package ecdnasweep.inference.experiment;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.List;

/**
 * The forecast CPU time of a fit's draws. It does not depend on the seed.
 *
 * @param seconds of one draw from the priors, on average
 * @param limit a draw that is forecast to take longer is dropped. It is infinite where no draw
 *     comes near the job's limit, which saves a forecast for each.
 */
public record DrawCost(double seconds, double limit) implements Serializable {
  private static final int PRICED_DRAWS = 256;
  private static final double SECONDS_FOR_A_SAMPLED_CELL = 2e-8;
  private static final double SECONDS_FOR_A_CULTURE = 5e-6;

  /** Rare draws may cost this many times as much as the dearest that was priced. */
  private static final double MARGIN = 1000;

  public static DrawCost of(FitJob job) {
    List<CulturePlan> plans = CulturePlan.of(job, false);
    double seconds = 0;
    double dearest = 0;
    for (FitModel model : job.models()) {
      List<double[]> probes = model.space().probes(PRICED_DRAWS / plans.size() + 1);
      for (double[] values : probes) {
        double own = forecast(job, plans, Experiment.points(model, values).orElse(List.of()));
        seconds += own > job.drawSeconds() ? 0 : own / probes.size() / job.models().size();
        dearest = Math.max(dearest, own);
      }
    }
    long cells = job.samples().stream().mapToLong(sample -> sample.data().cells()).sum();
    return new DrawCost(
        seconds + cells * SECONDS_FOR_A_SAMPLED_CELL + plans.size() * SECONDS_FOR_A_CULTURE,
        dearest * MARGIN > job.drawSeconds() ? job.drawSeconds() : Double.POSITIVE_INFINITY);
  }

  boolean forbids(FitJob job, List<CulturePlan> plans, List<Point> points) {
    return limit < Double.POSITIVE_INFINITY && forecast(job, plans, points) > limit;
  }

  private static double forecast(FitJob job, List<CulturePlan> plans, List<Point> points) {
    return points.isEmpty()
        ? 0
        : plans.stream()
            .mapToDouble(
                plan ->
                    CpuCost.realisation(points.get(plan.culture()), plan.recording(), job.engine()))
            .sum();
  }
}
