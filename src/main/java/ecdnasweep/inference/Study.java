package ecdnasweep.inference;

import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.method.Rounds;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import java.io.Serializable;

/**
 * What all tasks of a fit share.
 *
 * @param job with its samples only if draws are compared with them, or if they are planned
 * @param layout empty for rejection, which needs only distances
 * @param subjects how many datasets or planned experiments are fitted
 * @param mostDraws the job's, or as many as a task can hold
 */
record Study(
    FitJob job, DrawCost cost, DrawLayout layout, int subjects, int mostDraws, Rounds rounds)
    implements Serializable {

  /** The simulations that the checks of one model want. */
  static final int REPLICATES = 200;

  /** So few still give a 95% band. */
  private static final int FEWEST_FRESH = 40;

  /** Whether each draw stores its distance from each sample. */
  static boolean hasDistances(FitJob job) {
    return job.power() == null
        && (job.method() == FitMethod.REJECTION || job.datasets().size() == 1);
  }

  Study with(Rounds other) {
    return new Study(job, cost, layout, subjects, mostDraws, other);
  }

  /**
   * How many replicates of each model and dataset are simulated afresh. Where there are many
   * datasets, stored draws with nearly the same parameters stand in for the rest.
   */
  int freshRuns(int draws) {
    if (job.power() != null || hasDistances(job)) {
      return job.power() != null ? 0 : REPLICATES;
    }
    return Math.max(FEWEST_FRESH, Math.min(REPLICATES, draws / 6 / subjects / job.models().size()));
  }

  /** The estimated CPU time of finding one dataset's posteriors from so many draws. */
  double analysisSeconds(int draws) {
    return 0.05 * job.models().size() + 1e-7 * draws * (20 + Math.min(300, layout.width()));
  }

  /** The same, with its checks. */
  double conclusionSeconds(int draws) {
    return 2 * analysisSeconds(draws) + freshRuns(draws) * job.models().size() * cost.seconds();
  }
}
