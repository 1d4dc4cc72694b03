package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.exec.Work;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import ecdnasweep.random.Streams;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunIdentity;
import java.util.List;

/** A sweep's chunks as tasks. */
public record SweepWork(SweepJob job) implements Work {

  public RunIdentity identity() {
    return RunIdentity.of("run", job, Table.recordedBy(job.recording()));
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
    return SweepPlan.chunkSeconds(job, slots);
  }

  @Override
  public List<List<Task>> stages(long seed, double chunkSeconds) {
    return SweepPlan.of(job.withSeed(seed), chunkSeconds).stages().stream()
        .map(stage -> stage.stream().map(this::task).toList())
        .toList();
  }

  private Task task(Chunk chunk) {
    return new SweepTask(chunk, job.recording(), job.realisations());
  }

  private record SweepTask(Chunk chunk, Recording recording, int realisations) implements Task {
    @Override
    public double seconds() {
      return chunk.seconds();
    }

    @Override
    public void run(TaskOutput out) {
      chunk.run(new Output(new SweepRows(recording, realisations, out::writer), out));
    }
  }

  private record Output(SummarySink sink, TaskOutput out) implements ChunkOutput {
    @Override
    public void storePartial(byte[] bytes) {
      out.storePartial(bytes);
    }

    @Override
    public byte[] loadPartial(int chunkId) {
      return out.loadPartial(chunkId);
    }

    @Override
    public void progress(double seconds) {
      out.progress(seconds);
    }
  }
}
