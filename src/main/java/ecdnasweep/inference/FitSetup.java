package ecdnasweep.inference;

import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.method.Rounds;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * What all tasks of a fit share.
 *
 * @param job in a task, with only the samples that it needs
 * @param layout empty for rejection, which needs only distances
 * @param datasets how many are fitted, be they real or planned
 * @param mostDraws the job's, or as many as a task can hold
 */
record FitSetup(
    FitJob job, DrawCost cost, DrawLayout layout, int datasets, int mostDraws, Rounds rounds)
    implements Serializable {

  /** The simulations that the checks of one model want. */
  static final int REPLICATES = 200;

  /** So few still give a 95% band. */
  private static final int FEWEST_FRESH = 40;

  /** A task holds all draws of a sequential fit, in at most so many bytes. */
  private static final long MEMORY = 150_000_000;

  static FitSetup of(FitJob job) {
    FitPower power = job.power();
    Collection<List<FitSample>> datasets =
        power == null
            ? job.samplesByDataset().values()
            : power.plans().stream().map(plan -> plan.samples(job)).toList();
    DrawLayout layout = DrawLayout.of(datasets, job.types());
    boolean inRounds = job.method() == FitMethod.SMC;
    // A draw is held as it was stored, and as the features of one dataset, twice.
    int features = 200 + 3 * datasets.stream().mapToInt(List::size).max().orElseThrow();
    long bytes = 200 + 4L * layout.width() + 16L * Math.min(layout.width(), features);
    int draws = (int) Math.min(job.draws(), inRounds ? MEMORY / bytes : Long.MAX_VALUE);
    List<Integer> parameters = job.models().stream().map(m -> m.priors().size()).toList();
    return new FitSetup(
        job,
        DrawCost.of(job, layout),
        inRounds ? layout : DrawLayout.of(List.of(), job.types()),
        datasets.size() * (power == null ? 1 : power.experiments()),
        draws,
        Rounds.first(parameters, draws, inRounds));
  }

  FitSetup with(FitJob newJob, Rounds newRounds) {
    return new FitSetup(newJob, cost, layout, datasets, mostDraws, newRounds);
  }

  boolean isRejection() {
    return job.method() == FitMethod.REJECTION;
  }

  /** Whether each draw stores its distance from each sample. */
  boolean hasDistances() {
    return job.power() == null && (isRejection() || datasets == 1);
  }

  /** Those of all rounds so far. */
  int draws() {
    return rounds.last().to();
  }

  /**
   * How many replicates of each model and dataset are simulated afresh. Where there are many
   * datasets, stored draws with nearly the same parameters stand in for the rest.
   */
  int freshRuns(int draws) {
    if (job.power() != null || hasDistances()) {
      return job.power() != null ? 0 : REPLICATES;
    }
    return Math.max(FEWEST_FRESH, Math.min(REPLICATES, draws / 6 / datasets / job.models().size()));
  }

  /** The estimated CPU time of one dataset's posteriors from so many draws, and of their checks. */
  double analysisSeconds(int draws, boolean checked) {
    int models = job.models().size();
    double seconds = 0.05 * models + 1e-7 * draws * (20 + Math.min(300, layout.width()));
    return checked ? 2 * seconds + freshRuns(draws) * models * cost.seconds() : seconds;
  }

  /** The estimated CPU time from this draw on, if every draw is used. */
  double secondsFrom(int draw) {
    return (mostDraws - draw) * cost.seconds() + datasets * analysisSeconds(mostDraws, true);
  }
}
