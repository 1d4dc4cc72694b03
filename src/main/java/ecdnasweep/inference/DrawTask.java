package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.abc.AbcRound;
import ecdnasweep.inference.abc.Candidate;
import ecdnasweep.inference.abc.ScoredDraw;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.JointDistance;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/** Simulates some draws of a round, and stores their {@link DrawBatch}. */
record DrawTask(FitJob job, DrawCost cost, AbcRound part) implements Task {
  private static final int PROGRESS_REPORTS = 100;

  @Override
  public double seconds() {
    return part.draws() * cost.seconds();
  }

  @Override
  public void run(TaskOutput out) {
    out.storeState(simulate(out::progress).toBytes());
  }

  DrawBatch simulate(DoubleConsumer secondsDone) {
    Experiment experiment = new Experiment(job, cost, false);
    JointDistance distance = new JointDistance(job);
    IntFunction<Candidate> candidates = part.candidates();
    DrawBatch batch = new DrawBatch(job);
    int stride = Math.max(1, part.draws() / PROGRESS_REPORTS);
    for (int number = part.from(); number < part.to(); number++) {
      Candidate candidate = candidates.apply(number);
      FitModel model = job.models().get(candidate.model());
      double[] values = model.space().quantiles(candidate.shares());
      DrawOutcome outcome = experiment.run(model, values, number);
      if (outcome == DrawOutcome.SAMPLED) {
        List<Double> parts = distance.parts(experiment);
        batch.add(new ScoredDraw(number, candidate.model(), distance.of(parts), parts));
      } else {
        List<Double> place = Arrays.stream(values).boxed().toList();
        batch.add(new DroppedDraws(candidate.model(), outcome, 1, place, place));
      }
      if (batch.draws() % stride == 0) {
        secondsDone.accept(stride * cost.seconds());
      }
    }
    return batch;
  }
}
