package ecdnasweep.exec.spark;

import ecdnasweep.exec.Failures;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.TaskBatch;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;

/** One stage as one Spark job. Only progress and refusals come back to the driver. */
final class FanOut {
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
  private static final long POLL_MILLIS = 100;

  /** An accumulator moves only when a task ends. Tasks in the driver's JVM also report here. */
  private static final Map<UUID, DoubleAdder> LIVE_PROGRESS = new ConcurrentHashMap<>();

  private FanOut() {}

  static void run(
      JavaSparkContext spark, List<TaskBatch> batches, Destination destination, DoubleConsumer done)
      throws IOException {
    List<byte[]> partitions = new ArrayList<>();
    for (TaskBatch batch : batches) {
      partitions.add(batch.toBytes());
    }
    Worker worker =
        new Worker(
            destination,
            UUID.randomUUID(),
            spark.sc().doubleAccumulator(),
            spark.sc().collectionAccumulator());
    DoubleAdder live = new DoubleAdder();
    LIVE_PROGRESS.put(worker.key(), live);
    try {
      await(
          submit(spark, partitions, worker),
          () -> {
            worker.throwAnyRefusal();
            done.accept(Math.max(live.sum(), worker.finished().value()));
          });
    } finally {
      LIVE_PROGRESS.remove(worker.key());
    }
  }

  private static Future<Void> submit(
      JavaSparkContext spark, List<byte[]> partitions, Worker worker) {
    String callersChoice = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      return spark.parallelize(partitions, partitions.size()).foreachAsync(worker);
    } finally {
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, callersChoice);
    }
  }

  private static void await(Future<Void> job, Runnable poll) throws IOException {
    try {
      while (!ends(job)) {
        poll.run();
      }
      poll.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } catch (ExecutionException e) {
      poll.run();
      throw new IOException(Failures.describe(e), e);
    } finally {
      job.cancel(true);
    }
  }

  private static boolean ends(Future<Void> job) throws InterruptedException, ExecutionException {
    try {
      job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    }
  }

  /**
   * Runs a batch on an executor.
   *
   * @param refusals messages of bad input. Thrown, they would have Spark retry a task that cannot
   *     succeed.
   */
  private record Worker(
      Destination destination,
      UUID key,
      DoubleAccumulator finished,
      CollectionAccumulator<String> refusals)
      implements VoidFunction<byte[]> {

    @Override
    public void call(byte[] batch) throws IOException {
      DoubleAdder live = LIVE_PROGRESS.getOrDefault(key, new DoubleAdder());
      try {
        for (NumberedTask task : TaskBatch.tasksIn(batch)) {
          if (TaskContext.get().isInterrupted()) {
            throw new CancellationException("Spark has killed this attempt.");
          }
          task.runInto(destination, live::add);
          finished.add(task.seconds());
        }
      } catch (BadInputException e) {
        refusals.add(e.getMessage());
      } catch (OutOfMemoryError e) {
        // With the error as its cause, Spark would end the JVM: in local mode, the driver's.
        throw new IOException(Failures.describe(e));
      }
    }

    void throwAnyRefusal() {
      if (!refusals.isZero()) {
        throw new BadInputException(refusals.value().get(0));
      }
    }
  }
}
