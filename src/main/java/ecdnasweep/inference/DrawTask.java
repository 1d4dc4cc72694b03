package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Flask;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Proposal;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Simulates the draws of the last round from {@code from} up to {@code to}, and stores them. */
record DrawTask(Study study, int from, int to, EarlierDraws earlier) implements Task {
  private static final int PROGRESS_REPORTS = 100;

  @Override
  public double seconds() {
    return (to - from) * study.cost().seconds();
  }

  @Override
  public void run(TaskOutput out) {
    Bench bench = new Bench(study);
    Map<Integer, StoredDraw> known = earlier.byNumber();
    List<StoredDraw> draws = new ArrayList<>();
    int stride = Math.max(1, (to - from) / PROGRESS_REPORTS);
    for (int number = from; number < to; number++) {
      draws.add(known.computeIfAbsent(number, bench::simulate));
      if (draws.size() % stride == 0) {
        out.progress(stride * study.cost().seconds());
      }
    }
    byte[] state = StoredDraw.toBytes(draws);
    out.storeState(state);
    out.keepState(state);
  }

  /** Takes from each draw what the layout stores, and then each sample that it is compared with. */
  private static final class Bench {
    private final Study study;
    private final List<DrawLayout.Slot> slots;
    private final List<Observation> observations = new ArrayList<>();
    private final Experiment experiment;
    private final Streams streams;

    Bench(Study study) {
      this.study = study;
      FitJob job = study.job();
      slots = List.copyOf(study.layout().slots().values());
      List<FitSample> samples =
          new ArrayList<>(slots.stream().map(DrawLayout.Slot::design).toList());
      samples.forEach(design -> observations.add(Observation.of(design.data(), job.types())));
      if (Study.hasDistances(job)) {
        for (List<FitSample> own : job.samplesByDataset().values()) {
          Dataset dataset = Dataset.of(job, own);
          samples.addAll(dataset.fittedSamples());
          IntStream.of(dataset.fitted()).mapToObj(dataset::observation).forEach(observations::add);
        }
      }
      experiment = new Experiment(job, study.cost(), samples, "draw");
      streams = Experiment.streams(job, "proposal");
    }

    StoredDraw simulate(int number) {
      Proposal.Candidate candidate =
          study.rounds().last().proposal().draw(streams.block(number).events());
      FitModel model = study.job().models().get(candidate.model());
      float[] stored = new float[study.layout().width()];
      double[] distances = new double[observations.size() - slots.size()];
      Arrays.fill(stored, Float.NaN);
      Arrays.fill(distances, Double.NaN);
      DrawOutcome outcome =
          experiment.run(
              model,
              model.space().quantiles(candidate.shares()),
              number,
              study.subjects() > 1,
              (index, flask) ->
                  index < slots.size()
                      ? record(index, flask, stored)
                      : compare(index, flask, distances));
      return new StoredDraw(
          number,
          candidate.model(),
          outcome,
          candidate.shares(),
          stored,
          distances,
          experiment.fault());
    }

    private boolean record(int index, Flask flask, float[] stored) {
      DrawLayout.Slot slot = slots.get(index);
      Observation design = observations.get(index);
      design.record(flask, slot.sizes(), stored, slot.at());
      return IntStream.range(0, design.width(slot.sizes()))
          .noneMatch(i -> Float.isNaN(stored[slot.at() + i]));
    }

    private boolean compare(int index, Flask flask, double[] distances) {
      Observation simulated = observations.get(index).take(flask);
      if (simulated != null) {
        distances[index - slots.size()] = observations.get(index).distanceTo(simulated);
      }
      return simulated != null;
    }
  }
}
