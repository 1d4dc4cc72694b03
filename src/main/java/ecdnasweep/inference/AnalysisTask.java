package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.method.PosteriorSketch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the posteriors of some datasets from the draws so far.
 *
 * @param inputs the tasks that stored those draws
 * @param last whether it writes the tables; if not, it stores sketches that guide the next round
 */
record AnalysisTask(FitSetup setup, List<DataSource> sources, List<Integer> inputs, boolean last)
    implements Task {
  private static final int GUIDING_POINTS = 400;

  @Override
  public double seconds() {
    return sources.size() * setup.analysisSeconds(setup.draws(), last);
  }

  @Override
  public void run(TaskOutput out) {
    Iterable<StoredDraw> draws = draws(out);
    List<PosteriorSketch> sketches = new ArrayList<>();
    for (DataSource source : sources) {
      if (last) {
        source.conclude(setup, draws, out);
      } else {
        DrawSurvey survey = new DrawSurvey(setup, source.data(setup), draws);
        sketches.addAll(PosteriorSketch.of(survey.posteriors(GUIDING_POINTS), survey.random));
      }
      out.progress(seconds() / sources.size());
    }
    if (!last) {
      out.storeState(PosteriorSketch.toBytes(sketches));
    }
  }

  /** Rejection may have more draws than memory holds, so it loads one batch at a time. */
  Iterable<StoredDraw> draws(TaskOutput out) {
    return setup.isRejection() ? () -> load(out).iterator() : load(out).toList();
  }

  private Stream<StoredDraw> load(TaskOutput out) {
    return inputs.stream().flatMap(task -> StoredDraw.fromBytes(out.loadState(task)).stream());
  }
}
