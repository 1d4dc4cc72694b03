package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.method.Guide;
import ecdnasweep.job.FitMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the posteriors of some datasets from the draws so far.
 *
 * @param inputs the tasks that stored those draws
 * @param last whether it writes the tables; if not, it stores the guides of the next round
 */
record AnalysisTask(Study study, List<Subject> subjects, List<Integer> inputs, boolean last)
    implements Task {

  static double secondsOfOne(Study study, boolean last) {
    int draws = study.rounds().last().to();
    return last ? study.conclusionSeconds(draws) : study.analysisSeconds(draws);
  }

  @Override
  public double seconds() {
    return subjects.size() * secondsOfOne(study, last);
  }

  @Override
  public void run(TaskOutput out) {
    Iterable<StoredDraw> draws = draws(out);
    List<Guide> guides = new ArrayList<>();
    for (Subject subject : subjects) {
      if (last) {
        subject.conclude(study, draws, out);
      } else {
        guides.addAll(subject.survey(study, draws).guides());
      }
      out.progress(secondsOfOne(study, last));
    }
    if (!last) {
      out.storeState(Guide.toBytes(guides));
    }
  }

  /** Rejection may have more draws than memory holds, so it loads one batch at a time. */
  Iterable<StoredDraw> draws(TaskOutput out) {
    return study.job().method() == FitMethod.REJECTION
        ? () -> load(out).iterator()
        : load(out).toList();
  }

  private Stream<StoredDraw> load(TaskOutput out) {
    return inputs.stream().flatMap(task -> StoredDraw.fromBytes(out.loadState(task)).stream());
  }
}
