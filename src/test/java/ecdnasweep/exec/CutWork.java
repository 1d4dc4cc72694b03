package ecdnasweep.exec;

import ecdnasweep.store.run.StepFiles;
import java.io.IOException;

/** Work in chunks of another length than it would choose. */
public record CutWork(Work work, double seconds) implements Work {
  @Override
  public double chunkSeconds(int slots) {
    return seconds;
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    return work.plan(seed, chunkSeconds);
  }

  @Override
  public void finish(StepFiles files) throws IOException {
    work.finish(files);
  }
}
