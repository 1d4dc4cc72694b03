package ecdnasweep.exec.spark;

import ecdnasweep.exec.Failures;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.TaskBatch;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;

/**
 * Runs the batches of one wave on executors. Only progress and refusals come back to the driver.
 *
 * @param refusals messages of bad input. Thrown, they would have Spark retry a task that cannot
 *     succeed.
 */
record BatchRunner(
    Destination destination, DoubleAccumulator finished, CollectionAccumulator<String> refusals)
    implements VoidFunction<byte[]>, AutoCloseable {

  /** An accumulator moves only when a task ends. Tasks in the driver's JVM also report here. */
  private static final Map<Long, DoubleAdder> LIVE_PROGRESS = new ConcurrentHashMap<>();

  BatchRunner(Destination destination, SparkContext spark) {
    this(destination, spark.doubleAccumulator(), spark.collectionAccumulator());
    LIVE_PROGRESS.put(finished.id(), new DoubleAdder());
  }

  @Override
  public void call(byte[] batch) throws IOException {
    try {
      for (NumberedTask task : TaskBatch.tasksIn(batch)) {
        if (TaskContext.get().isInterrupted()) {
          throw new CancellationException("Spark has killed this attempt.");
        }
        task.runInto(destination, live()::add);
        finished.add(task.seconds());
      }
    } catch (BadInputException e) {
      refusals.add(e.getMessage());
    } catch (OutOfMemoryError e) {
      // With the error as its cause, Spark would end the JVM: in local mode, the driver's.
      throw new IOException(Failures.describe(e));
    }
  }

  private DoubleAdder live() {
    return LIVE_PROGRESS.getOrDefault(finished.id(), new DoubleAdder());
  }

  /** On the driver: the tasks' seconds that are done, unless one has refused its input. */
  double poll() {
    if (!refusals.isZero()) {
      throw new BadInputException(refusals.value().get(0));
    }
    return Math.max(live().sum(), finished.value());
  }

  @Override
  public void close() {
    LIVE_PROGRESS.remove(finished.id());
  }
}
