package ecdnasweep.inference.experiment;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Forecast;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.BadRateException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.List;

/**
 * The forecast cost of a fit's draws, and the bound on it. It does not depend on the seed.
 *
 * @param seconds of CPU time for one draw from the priors, on average. It changes no value.
 * @param screened whether each draw gets a forecast before it is simulated. That is saved where no
 *     draw comes near a limit.
 */
public record DrawCost(double seconds, boolean screened) implements Serializable {
  private static final int PRICED_CULTURES = 256;
  private static final double SECONDS_FOR_A_SAMPLED_CELL = 2e-7;
  private static final double SECONDS_FOR_A_CULTURE = 2e-5;

  /** Rare draws may cost this many times as much as the dearest that was priced. */
  private static final double MARGIN = 1000;

  /** A culture that is expected to grow so far stays within the limit too rarely to be tried. */
  private static final double SURE_TO_EXPLODE = 1e4 * (double) Limits.CELLS;

  public static DrawCost of(FitJob job, DrawLayout layout) {
    List<CulturePlan> plans =
        CulturePlan.of(job, layout.slots().values().stream().map(DrawLayout.Slot::design).toList());
    double seconds = 0;
    // A capacity can put a size out of reach at once, with no dear draws nearby to warn of it.
    boolean screened =
        job.columns().stream().anyMatch(own -> own.parameter().kind() == ParameterKind.CAPACITY);
    for (FitModel model : job.models()) {
      List<double[]> probes =
          model.space().probes(PRICED_CULTURES / plans.size() / job.models().size() + 1);
      for (double[] values : probes) {
        List<Point> points = model.pointsIfValid(values);
        if (points.isEmpty()) {
          continue;
        }
        screened |= screen(job, plans, points, job.drawSeconds() / MARGIN) != DrawOutcome.SAMPLED;
        if (screen(job, plans, points, job.drawSeconds()) == DrawOutcome.SAMPLED) {
          for (CulturePlan plan : plans) {
            Point point = points.get(plan.culture());
            double own = CpuCost.realisation(point, plan.recording(), job.engine(), job.follow());
            seconds += own / probes.size() / job.models().size();
          }
        }
      }
    }
    long cells = layout.slots().values().stream().mapToLong(own -> own.sizes().get(0)).sum();
    return new DrawCost(
        seconds + cells * SECONDS_FOR_A_SAMPLED_CELL + plans.size() * SECONDS_FOR_A_CULTURE,
        screened);
  }

  /**
   * Why a draw with these points, one for each culture, is not to be simulated; {@code SAMPLED} if
   * it is. The seconds stand for a count of steps, so no machine's speed decides.
   */
  static DrawOutcome screen(
      FitJob job, List<CulturePlan> plans, List<Point> points, double seconds) {
    double steps = 0;
    try {
      for (CulturePlan plan : plans) {
        Forecast forecast = Forecast.of(points.get(plan.culture()), plan.recording());
        if (job.clock() == Clock.CELLS && forecast.obstacle().isPresent()) {
          return DrawOutcome.STALLED;
        }
        if (forecast.peakCells() > SURE_TO_EXPLODE) {
          return DrawOutcome.EXPLODED;
        }
        steps += forecast.steps(job.engine(), job.follow());
      }
    } catch (BadRateException noRate) {
      return DrawOutcome.CONTRADICTORY;
    }
    return steps > seconds * Forecast.STEPS_PER_SECOND ? DrawOutcome.TOO_SLOW : DrawOutcome.SAMPLED;
  }
}
