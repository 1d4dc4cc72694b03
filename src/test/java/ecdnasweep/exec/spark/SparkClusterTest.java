package ecdnasweep.exec.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.exec.ToyWork;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.network.TransportContext;
import org.apache.spark.network.client.TransportClient;
import org.apache.spark.network.server.NoOpRpcHandler;
import org.apache.spark.network.util.MapConfigProvider;
import org.apache.spark.network.util.TransportConf;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fan-out on real Spark, in this JVM, with up to three attempts at a task. */
class SparkClusterTest {
  private static final AtomicInteger runs = new AtomicInteger();
  private static final CountDownLatch taskInterrupted = new CountDownLatch(1);
  private static volatile Thread driver;
  private static Cluster engine;

  @TempDir Path path;
  private ResultsFolder folder;

  @BeforeAll
  static void start() {
    engine = new SparkCluster("local[2,3]", 2, line -> {});
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  @BeforeEach
  void reset() {
    runs.set(0);
    folder = ResultsFolder.at(path.toString());
  }

  private void run(ToyWork work, Progress progress) {
    new Runner(engine, progress).run(folder, ToyWork.identity("a", 10, false), false, work);
  }

  @Test
  void retriedPartitionRepeatsOnlyItsUnfinishedChunk() {
    run(
        new ToyWork(
            8,
            task -> {
              runs.incrementAndGet();
              if (task == 7 && TaskContext.get().attemptNumber() == 0) {
                throw new IOException("a passing fault");
              }
            }),
        Progress.SILENT);

    assertThat(runs).hasValue(9);
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(8, 10));
  }

  @Test
  void aContextThatIsAlreadyRunningIsUsedAndLeftRunning() {
    engine.start();
    try (Cluster guest = new SparkCluster("local", 0, line -> {})) {
      assertThat(guest.start().master()).isEqualTo("local[2,3]");
    }

    run(ToyWork.of(2), Progress.SILENT);
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(2, 10));
  }

  @Test
  void bothPortsOfALocalSparkAskForTheSecret() throws IOException, InterruptedException {
    engine.start();
    SparkEnv spark = SparkEnv.get();
    TransportConf plain = new TransportConf("rpc", MapConfigProvider.EMPTY);
    try (var transport = new TransportContext(plain, new NoOpRpcHandler());
        var clients = transport.createClientFactory()) {
      for (int port :
          List.of(spark.rpcEnv().address().port(), spark.blockManager().blockManagerId().port())) {
        TransportClient client = clients.createClient("127.0.0.1", port);
        assertThatThrownBy(() -> client.sendRpcSync(ByteBuffer.allocate(8), 30_000))
            .hasMessageContaining("Expected SaslMessage");
      }
    }
  }

  @Test
  void progressRisesToTheTotal() {
    List<Double> totals = new ArrayList<>();
    List<Double> steps = new ArrayList<>();
    run(
        ToyWork.of(4),
        new Progress() {
          @Override
          public void advance(double done, double total) {
            totals.add(total);
            steps.add(done);
          }
        });

    double total = totals.get(totals.size() - 1);
    assertThat(steps.stream().map(done -> Math.rint(1e6 * done / total) / 1e6).toList())
        .isSorted()
        .endsWith(1.0)
        .anyMatch(share -> share > 0 && share < 1);
  }

  @Test
  void badInputOnAnExecutorReachesTheCallerWithNoRetry() {
    ToyWork work =
        new ToyWork(
            1,
            task -> {
              runs.incrementAndGet();
              throw new BadInputException("too many cells");
            });

    assertThatThrownBy(() -> run(work, Progress.SILENT))
        .isInstanceOf(BadInputException.class)
        .hasMessage("too many cells");
    assertThat(runs).hasValue(1);
    assertThat(folder.record().state().error()).isEqualTo("too many cells");
  }

  @Test
  void lastingFaultIsToldWithoutSparksWrapping() {
    assertThatThrownBy(() -> run(ToyWork.failingAt(2, 1), Progress.SILENT))
        .hasMessageContaining("has stopped: the disk is on fire. ");
  }

  @Test
  void lackOfMemorySaysHowToGetMore() {
    ToyWork work = new ToyWork(1, task -> runs.set(new long[Integer.MAX_VALUE].length));

    assertThatThrownBy(() -> run(work, Progress.SILENT)).hasMessageContaining("--executor-memory");
  }

  @Test
  void interruptingTheCallerStopsTheTasks() throws InterruptedException {
    driver = Thread.currentThread();
    ToyWork work =
        new ToyWork(
            1,
            task -> {
              driver.interrupt();
              try {
                Thread.sleep(60_000);
              } catch (InterruptedException e) {
                taskInterrupted.countDown();
                throw new CancellationException();
              }
            });

    assertThatThrownBy(() -> run(work, Progress.SILENT)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(taskInterrupted.await(30, TimeUnit.SECONDS)).isTrue();
    assertThat(folder.record().status()).isEqualTo(Status.INTERRUPTED);
  }
}
