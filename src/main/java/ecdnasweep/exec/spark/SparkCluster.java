package ecdnasweep.exec.spark;

import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.Failures;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.TaskBatch;
import ecdnasweep.exec.spark.SparkStarter.InUse;
import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs tasks on Spark's core, which starts in far less time than Spark SQL. */
public final class SparkCluster implements Cluster {
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";
  private static final long POLL_MILLIS = 100;
  private static final long EXECUTOR_PATIENCE_NANOS = 20_000_000_000L;

  private final String master;
  private final int partitions;
  private final Consumer<String> notes;
  private @Nullable InUse inUse;
  private boolean warnedOfNoExecutors;

  /**
   * Starts Spark when it is first needed, unless it is running, and then stops it on {@link
   * #close}.
   *
   * @param partitions 0 for one for each task
   */
  public SparkCluster(String master, int partitions, Consumer<String> notes) {
    this.master = master;
    this.partitions = partitions;
    this.notes = notes;
  }

  /** Uses the caller's context, and leaves it open. */
  public static Cluster on(JavaSparkContext context) {
    SparkCluster cluster = new SparkCluster(context.master(), 0, line -> {});
    cluster.inUse = new InUse(context, false);
    return cluster;
  }

  private JavaSparkContext context() {
    if (inUse == null) {
      inUse = SparkStarter.open(master);
    }
    return inUse.context();
  }

  @Override
  public Site start() {
    JavaSparkContext spark = context();
    int registered = spark.defaultParallelism();
    int cores = spark.isLocal() ? registered : ExpectedCores.of(spark.getConf(), registered);
    return new Site(spark.version(), spark.master(), Math.max(partitions, cores));
  }

  @Override
  public void execute(List<NumberedTask> tasks, Destination destination, DoubleConsumer done)
      throws IOException {
    List<TaskBatch> batches = TaskBatch.deal(tasks, partitions > 0 ? partitions : tasks.size());
    long begun = System.nanoTime();
    try (BatchRunner runner = new BatchRunner(destination, context().sc())) {
      Future<Void> job = submit(batches, runner);
      try {
        boolean ended = false;
        while (!ended) {
          ended = ends(job);
          double seconds = runner.poll();
          done.accept(seconds);
          if (seconds == 0 && System.nanoTime() - begun > EXECUTOR_PATIENCE_NANOS) {
            warnIfNoExecutors();
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      } catch (ExecutionException e) {
        // A refusal says more.
        done.accept(runner.poll());
        throw new IOException(Failures.describe(e), e);
      } finally {
        job.cancel(true);
      }
    }
  }

  /** One wave is one Spark job. */
  private Future<Void> submit(List<TaskBatch> batches, BatchRunner runner) {
    JavaSparkContext spark = context();
    List<byte[]> packed = batches.stream().map(TaskBatch::toBytes).toList();
    String callersChoice = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      return spark.parallelize(packed, packed.size()).foreachAsync(runner);
    } finally {
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, callersChoice);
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

  // Spark waits for ever, and says so only in its log. The driver is always in the list.
  private void warnIfNoExecutors() {
    JavaSparkContext spark = context();
    if (!warnedOfNoExecutors
        && !spark.isLocal()
        && spark.sc().statusTracker().getExecutorInfos().length <= 1) {
      warnedOfNoExecutors = true;
      notes.accept(
          "Still waiting for executors from %s. Check that it has the cores and memory free."
              .formatted(spark.master()));
    }
  }

  @Override
  public void close() {
    if (inUse != null) {
      inUse.close();
    }
  }
}
