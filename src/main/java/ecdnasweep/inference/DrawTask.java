package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawLayout.Slot;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Proposal;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Simulates the draws of the last round from {@code from} up to {@code to}, and stores them.
 *
 * @param earlier the draws that an extension need not simulate again
 */
record DrawTask(FitSetup setup, int from, int to, List<StoredDraw.Batch> earlier) implements Task {
  private static final int PROGRESS_REPORTS = 100;

  @Override
  public double seconds() {
    return (to - from) * setup.cost().seconds();
  }

  @Override
  public void run(TaskOutput out) {
    FitJob job = setup.job();
    // A draw gives what the layout stores, and then each sample that it is compared with.
    List<Slot> slots = List.copyOf(setup.layout().slots().values());
    List<FitSample> samples = new ArrayList<>(slots.stream().map(Slot::design).toList());
    if (setup.hasDistances()) {
      for (List<FitSample> dataset : job.samplesByDataset().values()) {
        samples.addAll(Dataset.of(job, dataset).fittedDesigns());
      }
    }
    Experiment experiment = new Experiment(job, job.engine(), setup.cost(), samples, "draw");
    Streams streams = Experiment.streams(job, "proposal");
    Map<Integer, StoredDraw> known = new HashMap<>();
    earlier.forEach(batch -> batch.load().forEach(draw -> known.put(draw.number(), draw)));
    List<StoredDraw> draws = new ArrayList<>();
    int stride = Math.max(1, (to - from) / PROGRESS_REPORTS);
    for (int number = from; number < to; number++) {
      StoredDraw draw = known.get(number);
      draws.add(draw != null ? draw : simulate(number, streams, experiment, slots));
      if (draws.size() % stride == 0) {
        out.progress(stride * setup.cost().seconds());
      }
    }
    byte[] state = StoredDraw.toBytes(draws);
    out.storeState(state);
    out.keepState(state);
  }

  private StoredDraw simulate(
      int number, Streams streams, Experiment experiment, List<Slot> slots) {
    Proposal.Candidate drawn =
        setup.rounds().last().proposal().draw(streams.block(number).events());
    FitModel model = setup.job().models().get(drawn.model());
    float[] stored = new float[setup.layout().width()];
    Arrays.fill(stored, Float.NaN);
    double[] distances = Algebra.vector(experiment.samples() - slots.size(), i -> Double.NaN);
    Experiment.Taker taker =
        (sample, like, flask) -> {
          if (sample < slots.size()) {
            return like.record(flask, slots.get(sample), stored);
          }
          Observation simulated = like.take(flask);
          if (simulated != null) {
            distances[sample - slots.size()] = like.distanceTo(simulated);
          }
          return simulated != null;
        };
    double[] values = model.space().quantiles(drawn.shares());
    DrawOutcome outcome = experiment.run(model, values, number, setup.datasets() > 1, taker);
    return new StoredDraw(
        number, drawn.model(), outcome, drawn.shares(), stored, distances, experiment.fault());
  }
}
