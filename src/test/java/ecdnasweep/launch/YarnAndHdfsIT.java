package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HDFS and YARN must give exactly the values of local mode, whatever is killed on the way. */
@Tag("system")
final class YarnAndHdfsIT {
  @TempDir static Path folder;
  private static HadoopCluster cluster;
  private static Configuration hadoop;
  private static ChunkedJob job;

  @BeforeAll
  static void startCluster() throws IOException {
    cluster = new HadoopCluster(Files.createDirectory(folder.resolve("hadoop")));
    job = ChunkedJob.runIn(folder);
    cluster.awaitStart();
    hadoop = cluster.settings();
  }

  @AfterAll
  static void stopCluster() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void theLocalLauncherFindsTheNameServiceThroughHadoopConfDir() throws IOException {
    var remoteJob = new org.apache.hadoop.fs.Path("hdfs:///jobs/job.conf");
    try (var stream = remoteJob.getFileSystem(hadoop).create(remoteJob)) {
      Files.copy(job.file(), stream);
    }
    launcher("run", "hdfs:///jobs/job.conf", "--out", "hdfs:///launcher").output();
    assertSameAsLocal("hdfs:///launcher");

    // A plain path stays on the local disk, although the site's default is HDFS.
    for (String results : List.of("hdfs://lab/launcher", "local")) {
      String csv =
          launcher("sql", results, "SELECT count(*) n FROM points", "--format", "csv").output();
      assertThat(csv.lines()).containsExactly("n", "60");
    }
  }

  @Test
  void clientModeOutlivesAnExecutorUnderDynamicAllocation() {
    String out = "hdfs:///client";
    try (Running submit =
        onYarn(Installed.SPARK4, "client")
            .args("--conf", "spark.dynamicAllocation.enabled=true")
            .args("--conf", "spark.dynamicAllocation.maxExecutors=1")
            .args("--", "run", job.file(), "--out", out)
            .start()) {
      awaitChunks(submit, out);
      assertThat(cluster.kill("YarnCoarseGrainedExecutorBackend")).isEqualTo(1);
      Result result = submit.await();
      assertThat(result.err()).contains("Lost executor");
      assertThat(result.status()).as(result.err()).isZero();
    }
    assertSameAsLocal(out);
  }

  @Test
  void aSecondAttemptResumesInSpiteOfOverwriteAndAFinishedJobSucceedsAgain() {
    String out = "hdfs:///cluster";
    Map<String, Long> early;
    try (Running submit = inClusterMode("run", job.file(), "--out", out, "--overwrite").start()) {
      early = awaitChunks(submit, out);
      assertThat(cluster.kill("yarn.ApplicationMaster")).isEqualTo(1);
      assertThat(Results.at(out, hadoop).isComplete()).isFalse();
      assertSucceeded(submit.await());
    }
    assertSameAsLocal(out);
    Map<String, Long> all = ChunkedJob.chunkTimes(out, hadoop);
    assertThat(all.entrySet())
        .as("the first attempt's work")
        .containsAnyElementsOf(early.entrySet());

    assertSucceeded(inClusterMode("run", job.file(), "--out", out).run());
    assertThat(ChunkedJob.chunkTimes(out, hadoop)).isEqualTo(all);

    Result refused =
        onYarn(Installed.SPARK3, "cluster")
            .args("--conf", "spark.yarn.maxAppAttempts=1")
            .args("--", "run", job.file(), "--out", out, "--set", "seed=4")
            .run();
    assertThat(refused.err()).contains("with seed 3, not 4");
    assertThat(refused.status()).isEqualTo(1);
  }

  /** One core makes the chunks in turn, so of two the first is stored for good. */
  private static Map<String, Long> awaitChunks(Running submit, String out) {
    submit.awaitThat("a chunk is stored", () -> ChunkedJob.chunkTimes(out, hadoop).size() >= 2);
    return ChunkedJob.chunkTimes(out, hadoop);
  }

  private static Command launcher(Object... arguments) {
    return Command.launcher(arguments).env("HADOOP_CONF_DIR", cluster.conf()).in(folder);
  }

  private static Command inClusterMode(Object... arguments) {
    return onYarn(Installed.SPARK3, "cluster").args("--", List.of(arguments));
  }

  private static Command onYarn(Installed spark, String mode) {
    return Command.of(Path.of("bin/ecdna-submit").toAbsolutePath())
        .args("--properties-file", Path.of("conf/yarn.conf").toAbsolutePath())
        .args("--deploy-mode", mode, "--conf", "spark.executor.instances=1")
        .args("--executor-cores", 1, "--executor-memory", "512m", "--driver-memory", "512m")
        .args("--conf", "spark.yarn.jars=local:" + spark.path() + "/jars/*")
        .args("--conf", "spark.ui.enabled=false", "--conf", "spark.yarn.am.waitTime=5min")
        .env("SPARK_HOME", spark.path())
        .env("HADOOP_CONF_DIR", cluster.conf())
        .briefSpark()
        .in(folder);
  }

  private static void assertSucceeded(Result result) {
    assertThat(result.err()).contains("final status: SUCCEEDED", "the driver has finished");
    assertThat(result.status()).isZero();
  }

  private static void assertSameAsLocal(String out) {
    assertThat(Results.of(Results.at(out, hadoop))).isNotEmpty().isEqualTo(job.values());
  }
}
