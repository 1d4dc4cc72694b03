package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.method.PosteriorSketch;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the posteriors of some datasets from the draws so far.
 *
 * @param datasets their indices among the real ones, or among the planned experiments
 * @param inputs the tasks that stored those draws
 * @param last whether it writes the tables; if not, it stores sketches that guide the next round
 */
record AnalysisTask(FitSetup setup, List<Integer> datasets, List<Integer> inputs, boolean last)
    implements Task {
  private static final int GUIDING_POINTS = 400;

  @Override
  public double seconds() {
    return datasets.size() * setup.analysisSeconds(setup.draws(), last);
  }

  @Override
  public void run(TaskOutput out) {
    Iterable<StoredDraw> draws = draws(out);
    List<PosteriorSketch> sketches = new ArrayList<>();
    FitPower power = setup.job().power();
    for (int index : datasets) {
      var planned = power == null ? null : PlannedExperiment.simulate(setup, power, index);
      var survey = new DrawSurvey(setup, planned == null ? measured(index) : planned.data(), draws);
      if (!last) {
        sketches.addAll(PosteriorSketch.of(survey.posteriors(GUIDING_POINTS), survey.random));
      } else if (planned == null) {
        FitTables.write(new Conclusion(survey).result(), out::writer);
      } else {
        planned.write(survey, out);
      }
      out.progress(seconds() / datasets.size());
    }
    if (!last) {
      out.storeState(PosteriorSketch.toBytes(sketches));
    }
  }

  Dataset measured(int index) {
    FitJob job = setup.job();
    String name = job.datasets().get(index);
    return Dataset.of(job, job.samples().stream().filter(s -> s.dataset().equals(name)).toList());
  }

  /** Rejection may have more draws than memory holds, so it loads one batch at a time. */
  Iterable<StoredDraw> draws(TaskOutput out) {
    return setup.isRejection() ? () -> load(out).iterator() : load(out).toList();
  }

  private Stream<StoredDraw> load(TaskOutput out) {
    return inputs.stream().flatMap(task -> StoredDraw.fromBytes(out.loadState(task)).stream());
  }
}
