package ecdnasweep.inference.experiment;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Feasibility;
import ecdnasweep.cost.Forecast;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/**
 * The forecast CPU time of a fit's draws, and the bound on it. It does not depend on the seed.
 *
 * @param seconds of one draw from the priors, on average
 * @param screened whether each draw gets a forecast before it is simulated. That is saved where no
 *     draw comes near a limit.
 */
public record DrawCost(double seconds, boolean screened) implements Serializable {
  private static final int PRICED_DRAWS = 256;
  private static final double SECONDS_FOR_A_SAMPLED_CELL = 5e-8;
  private static final double SECONDS_FOR_A_CULTURE = 5e-6;

  /** Rare draws may cost this many times as much as the dearest that was priced. */
  private static final double MARGIN = 1000;

  /** A culture that is expected to grow so far stays within the limit too rarely to be tried. */
  private static final double SURE_TO_EXPLODE = 1e4 * (double) Limits.CELLS;

  public static DrawCost of(FitJob job) {
    List<CulturePlan> plans = CulturePlan.of(job, false);
    double seconds = 0;
    boolean screened = false;
    for (FitModel model : job.models()) {
      List<double[]> probes = model.space().probes(PRICED_DRAWS / plans.size() + 1);
      for (double[] values : probes) {
        List<Point> points = Experiment.points(model, values).orElse(null);
        if (points != null && obstacle(job, plans, points).isPresent()) {
          screened = true;
        } else if (points != null) {
          double own = forecast(job, plans, points);
          seconds += own / probes.size() / job.models().size();
          screened |= own * MARGIN > job.drawSeconds();
        }
      }
    }
    // A capacity can put a size out of reach at once, with no dear draws nearby to warn of it.
    screened |=
        job.columns().stream()
            .anyMatch(
                column ->
                    column instanceof PointColumn.Setting setting
                        && setting.parameter().kind() == ParameterKind.CAPACITY);
    long cells = job.samples().stream().mapToLong(sample -> sample.data().cells()).sum();
    return new DrawCost(
        seconds + cells * SECONDS_FOR_A_SAMPLED_CELL + plans.size() * SECONDS_FOR_A_CULTURE,
        screened);
  }

  /** Why a draw with these points, one for each culture, is not to be simulated. */
  static Optional<DrawOutcome> obstacle(FitJob job, List<CulturePlan> plans, List<Point> points) {
    for (CulturePlan plan : plans) {
      Point point = points.get(plan.culture());
      if (job.clock() == Clock.CELLS && !canReachSize(job, plan.recording(), point)) {
        return Optional.of(DrawOutcome.STALLED);
      }
      if (Forecast.of(point, plan.recording()).peakCells() > SURE_TO_EXPLODE) {
        return Optional.of(DrawOutcome.EXPLODED);
      }
    }
    return forecast(job, plans, points) > job.drawSeconds()
        ? Optional.of(DrawOutcome.TOO_SLOW)
        : Optional.empty();
  }

  private static boolean canReachSize(FitJob job, Recording recording, Point point) {
    Stop stop = new Stop(recording.clock(), recording.stop(), new Place(job.name(), 0));
    try {
      new Feasibility(stop, recording, job.engine(), List.of(), 1, new HashSet<>()).check(point);
      return true;
    } catch (BadInputException refusal) {
      return false;
    }
  }

  private static double forecast(FitJob job, List<CulturePlan> plans, List<Point> points) {
    return plans.stream()
        .mapToDouble(
            plan -> CpuCost.realisation(points.get(plan.culture()), plan.recording(), job.engine()))
        .sum();
  }
}
