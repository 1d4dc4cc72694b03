package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.exec.Work;
import ecdnasweep.job.FitJob;
import ecdnasweep.random.Streams;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.List;

/** A fit as tasks: each of the first round keeps its best draws, and a last one merges them. */
public final class FitWork implements Work {
  private final FitJob job;
  private final double secondsForDraw;

  public FitWork(FitJob job) {
    this.job = job;
    secondsForDraw = RejectionAbc.secondsForDraw(job);
  }

  public RunIdentity identity() {
    return new PointColumns(job.columns()).identity(FitTables.KIND, job, FitTables.of(job));
  }

  @Override
  public int version() {
    return Streams.VERSION;
  }

  @Override
  public double chunkSeconds(int slots) {
    return SweepPlan.chunkSeconds(job.draws() * secondsForDraw, slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    FitJob seeded = job.withSeed(seed);
    int parts = (int) Math.min(job.draws(), Math.ceil(job.draws() * secondsForDraw / chunkSeconds));
    List<Task> searches = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      int from = (int) (part * job.draws() / parts);
      int to = (int) ((part + 1) * job.draws() / parts);
      searches.add(new Search(seeded, from, to, secondsForDraw));
    }
    return Planner.of(
        List.of(
            searches,
            List.of(new Conclusion(seeded, parts, RejectionAbc.PREDICTIONS * secondsForDraw))));
  }

  private record Search(FitJob job, int from, int to, double secondsForDraw) implements Task {
    @Override
    public double seconds() {
      return (to - from) * secondsForDraw;
    }

    @Override
    public void run(TaskOutput out) {
      Shortlist best =
          new RejectionAbc(job).search(from, to, draws -> out.progress(draws * secondsForDraw));
      out.storeState(best.toBytes());
    }
  }

  private record Conclusion(FitJob job, int searches, double seconds) implements Task {
    @Override
    public void run(TaskOutput out) {
      Shortlist best = new Shortlist(job.keep());
      for (int search = 0; search < searches; search++) {
        best.merge(out.loadState(search));
      }
      FitTables.write(job, new RejectionAbc(job).conclude(best), out::writer);
    }
  }
}
