package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.exec.Work;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.PointColumn;
import ecdnasweep.random.Streams;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.List;

/** A fit as tasks: each of the first stage keeps its best draws, and a last one merges them. */
public final class FitWork implements Work {
  private final FitJob job;
  private final double secondsForDraw;

  public FitWork(FitJob job) {
    this.job = job;
    secondsForDraw = RejectionAbc.secondsForDraw(job);
  }

  public RunIdentity identity() {
    return RunIdentity.of(FitTables.KIND, job, FitTables.TABLES);
  }

  @Override
  public int version() {
    return Streams.VERSION;
  }

  @Override
  public List<PointColumn> columns() {
    return job.columns();
  }

  @Override
  public double chunkSeconds(int slots) {
    return SweepPlan.chunkSeconds(job.draws() * secondsForDraw, slots);
  }

  @Override
  public List<List<Task>> stages(long seed, double chunkSeconds) {
    FitJob seeded = job.withSeed(seed);
    int parts = (int) Math.min(job.draws(), Math.ceil(job.draws() * secondsForDraw / chunkSeconds));
    List<Task> searches = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      int from = (int) (part * job.draws() / parts);
      int to = (int) ((part + 1) * job.draws() / parts);
      searches.add(new Search(seeded, from, to, secondsForDraw));
    }
    return List.of(
        searches,
        List.of(new Conclusion(seeded, parts, RejectionAbc.PREDICTIONS * secondsForDraw)));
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
      out.storePartial(best.toBytes());
    }
  }

  private record Conclusion(FitJob job, int searches, double seconds) implements Task {
    @Override
    public void run(TaskOutput out) {
      Shortlist best = new Shortlist(job.keep());
      for (int search = 0; search < searches; search++) {
        best.merge(out.loadPartial(search));
      }
      FitTables.write(job, new RejectionAbc(job).conclude(best), out::writer);
    }
  }
}
