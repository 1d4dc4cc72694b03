package ecdnasweep.sweep;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Work;
import ecdnasweep.job.SweepJob;
import ecdnasweep.random.Streams;
import ecdnasweep.store.run.RunIdentity;

/** A sweep as work. */
public record SweepWork(SweepJob job) implements Work {

  public RunIdentity identity() {
    return new PointColumns(job.columns()).identity(SweepTables.KIND, job, SweepTables.of(job));
  }

  @Override
  public int version() {
    return Streams.VERSION;
  }

  @Override
  public double chunkSeconds(int slots) {
    return SweepPlan.chunkSeconds(job, slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    return Planner.of(SweepPlan.of(job.withSeed(seed), chunkSeconds).rounds());
  }
}
