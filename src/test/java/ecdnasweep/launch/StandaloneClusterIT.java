package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to submit to real Spark must give exactly the values of local mode. */
@Tag("system")
@ParameterizedClass(name = "Spark {1}")
@CsvSource({"SPARK3, 3.5.", "SPARK4, 4."})
final class StandaloneClusterIT {
  private static final Path JAR = Path.of(System.getProperty("ecdnasweep.jar"));
  private static final String COUNT_MOMENTS = "SELECT count(*) AS n FROM moments";

  @TempDir static Path shared;
  private static Path local;
  private static StandaloneCluster cluster;

  private final String version;
  @TempDir Path client;

  StandaloneClusterIT(@SuppressWarnings("unused") Installed spark, String version) {
    this.version = version;
  }

  @BeforeAll
  static void runLocally() throws IOException {
    local = shared.resolve("local");
    writeJob(shared);
    Command.launcher("run", shared.resolve("job.conf"), "--out", local).output();
  }

  @BeforeParameterizedClassInvocation
  static void startCluster(Installed spark) throws IOException {
    cluster = new StandaloneCluster(spark.path(), shared.resolve(spark.name()));
    cluster.start();
  }

  @AfterParameterizedClassInvocation
  static void stopCluster() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void clientModeThroughSparkSubmit() throws IOException {
    writeJob(client);
    onCluster(cluster.sparkSubmit())
        .args("--conf", "spark.scheduler.minRegisteredResourcesRatio=1")
        .args(JAR, "run", "job.conf", "--partitions", 5)
        .output();

    assertSameAsLocal(client.resolve("results/job"));
    for (Path worker : cluster.workFolders()) {
      assertThat(latestExecutorLog(worker)).contains("Finished task", "-XX:-UseFPUForSpilling");
    }
  }

  @Test
  void clientModeThroughTheLauncher() throws IOException {
    writeJob(client);
    Result result =
        onCluster(cluster.ecdnaSubmit()).args("--", "run", "job.conf", "--out", "my results").run();

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("INFO");
    assertThat(result.out()).containsPattern("Try: .*/bin/ecdna-sweep'? sql 'my results'");
    assertSameAsLocal(client.resolve("my results"));
  }

  @Test
  void clusterModeThroughSparkSubmit() {
    onCluster(cluster.sparkSubmit())
        .args("--properties-file", Path.of("conf/standalone.conf").toAbsolutePath())
        .args(
            "--deploy-mode", "cluster", "--conf", "spark.standalone.submit.waitAppCompletion=true")
        .args(JAR, "run", shared.resolve("job.conf"), "--out", client.resolve("out"))
        .output();

    assertSameAsLocal(client.resolve("out"));
  }

  @Test
  void clusterModeThroughTheLauncherNeedsNoFileOfTheClient() throws IOException {
    List<Path> files = writeJob(client);
    try (Running submit =
        onCluster(cluster.ecdnaSubmit())
            .args("--deploy-mode", "cluster", "--", "run", "job.conf")
            .start()) {
      submit.awaitThat("the driver is submitted", () -> submit.err().contains("ClientEndpoint"));
      for (Path file : files) {
        Files.delete(file);
      }
      Result result = submit.await();
      assertThat(result.err()).contains("the driver has finished");
      assertThat(result.status()).isZero();
    }
    assertSameAsLocal(client.resolve("results/job"));
  }

  @Test
  void aFailedRemoteDriverIsReportedAndRecorded() throws IOException {
    Files.writeString(
        client.resolve("huge.conf"),
        "realisations = 1, stop.cells = 1e8, grid { s_y = 2, start = [100, 100] }");
    Result result =
        onCluster(cluster.ecdnaSubmit())
            .args("--deploy-mode", "cluster", "--executor-memory", "512m")
            .args("--conf", "spark.task.maxFailures=1", "--", "run", "huge.conf", "--out", "out")
            .run();

    assertThat(result.err()).contains("the driver ended as FAILED");
    assertThat(result.status()).isEqualTo(1);
    RunRecord record = ResultsFolder.at(client.resolve("out").toString()).record();
    assertThat(record.status()).isEqualTo(RunRecord.Status.FAILED);
    assertThat(record.state().error()).contains("out of memory");
  }

  @Test
  void queriesRunOnTheClustersSpark() {
    String csv =
        onCluster(cluster.ecdnaSubmit())
            .args("--", "sql", local, COUNT_MOMENTS, "--format", "csv")
            .output();
    assertThat(csv.lines()).containsExactly("n", "" + Results.of(local).get("moments").size());
  }

  private Command onCluster(Command submit) {
    return submit
        .in(client)
        .args("--master", cluster.url(), "--total-executor-cores", 2)
        .args("--conf", "spark.ui.enabled=false");
  }

  private void assertSameAsLocal(Path out) {
    RunRecord record = ResultsFolder.at(out.toString()).record();
    assertThat(record.state().error()).isNull();
    assertThat(record.sparkVersion()).startsWith(version);
    assertThat(record.plan().master()).isEqualTo(cluster.url());
    assertThat(out.resolve("_SUCCESS")).exists();
    assertThat(Results.of(out)).hasSize(5).isEqualTo(Results.of(local));
  }

  private static String latestExecutorLog(Path worker) throws IOException {
    try (Stream<Path> files = Files.walk(worker)) {
      return Files.readString(
          files
              .filter(file -> worker.relativize(file).toString().matches("app-.*/stderr"))
              .max(Path::compareTo)
              .orElseThrow());
    }
  }

  /** A job with an include, a counts file, every table and several chunks. */
  private static List<Path> writeJob(Path folder) throws IOException {
    return List.of(
        Files.writeString(
            folder.resolve("job.conf"),
            """
            include "grid.conf"
            seed = 7
            realisations = 200
            stop.cells = 100000
            record { at = [100], joint = last, realisations = true, elapsed = true }
            """),
        Files.writeString(
            folder.resolve("grid.conf"),
            """
            grid = [
              { p_y = [0, 0.1], p_r = p_y, s_y = 2, start = [[1, 0], [10, 10]] }
              { s_y = 1.5, d_y = 0.2, half_dose = 5, start { file = "counts.csv" } }
            ]
            """),
        Files.writeString(folder.resolve("counts.csv"), "ecDNA\n0\n3\n12\n40\n"));
  }
}
