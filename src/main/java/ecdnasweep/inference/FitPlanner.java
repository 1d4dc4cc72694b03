package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.inference.abc.AbcRound;
import ecdnasweep.inference.abc.AbcSampler;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts each round of the {@link AbcSampler} into tasks, and ends with a {@link ConclusionTask}. */
final class FitPlanner implements Planner {
  private final FitJob job;
  private final DrawCost cost;
  private final double chunkSeconds;
  private final StoredRounds earlier;
  private final AbcSampler sampler;
  private final List<byte[]> batches = new ArrayList<>();

  /** The round under way; null before the first. */
  private @Nullable AbcRound round;

  private DrawBatch batch;
  private int tasksRead;
  private boolean concluded;

  /** The draws of {@code earlier}, a fit that this one extends, are not simulated again. */
  FitPlanner(FitJob job, DrawCost cost, double chunkSeconds, StoredRounds earlier) {
    this.job = job;
    this.cost = cost;
    this.chunkSeconds = chunkSeconds;
    this.earlier = earlier;
    batch = new DrawBatch(job);
    List<Integer> parameters = job.models().stream().map(m -> m.space().priors().size()).toList();
    sampler =
        new AbcSampler(
            new AbcSampler.Settings(
                job.seed(), parameters, job.method() == FitMethod.SMC, job.draws(), job.keep()));
  }

  @Override
  public List<List<Task>> next(History history) {
    if (concluded) {
      return List.of();
    }
    for (; tasksRead < history.tasks(); tasksRead++) {
      batch.merge(history.state(tasksRead));
    }
    while (true) {
      if (round != null) {
        sampler.absorb(round, batch.nearestFirst());
        batches.add(batch.toBytes());
      }
      round = sampler.next().orElse(null);
      if (round == null) {
        concluded = true;
        return List.of(List.of(ConclusionTask.of(job, cost, sampler, new StoredRounds(batches))));
      }
      batch = new DrawBatch(job);
      if (batches.size() < earlier.batches().size()) {
        batch.merge(earlier.batches().get(batches.size()));
      }
      if (batch.draws() < round.draws()) {
        return List.of(tasks(round, round.from() + batch.draws()));
      }
    }
  }

  private List<Task> tasks(AbcRound whole, int from) {
    long draws = (long) whole.to() - from;
    int parts = (int) Math.min((double) draws, Math.ceil(draws * cost.seconds() / chunkSeconds));
    List<Task> tasks = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int first = from + (int) (part * draws / parts);
      int end = from + (int) ((part + 1) * draws / parts);
      tasks.add(new DrawTask(job, cost, new AbcRound(first, end, whole.proposal(), whole.seed())));
    }
    return tasks;
  }

  @Override
  public double secondsUnplanned() {
    return round == null ? 0 : (job.draws() - round.to() + Predictor.RUNS) * cost.seconds();
  }
}
