package ecdnasweep.exec;

import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/** Runs tasks on the calling thread, serialized as for an executor, so a test needs no Spark. */
public class DirectCluster implements Cluster {
  @Override
  public Site start() {
    return new Site("none", "direct", 2);
  }

  @Override
  public void execute(List<NumberedTask> tasks, Destination destination, DoubleConsumer done)
      throws IOException {
    DoubleAdder seconds = new DoubleAdder();
    for (NumberedTask task : TaskBatch.tasksIn(TaskBatch.deal(tasks, 1).get(0).toBytes())) {
      task.runInto(destination, seconds::add);
      done.accept(seconds.sum());
    }
  }

  @Override
  public void close() {}
}
