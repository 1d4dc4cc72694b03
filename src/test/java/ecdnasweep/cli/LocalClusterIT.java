package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar with two executors in JVMs of their own, on 127.0.0.1. */
@Tag("system")
class LocalClusterIT {
  @TempDir static Path root;
  private static Unbroken unbroken;

  @BeforeAll
  static void prepare() throws IOException {
    // All that Spark's workers need of a home folder.
    Files.createDirectory(root.resolve("spark"));
    Files.createFile(root.resolve("spark/RELEASE"));
    Files.createSymbolicLink(root.resolve("spark/jars"), Path.of("target/lib").toAbsolutePath());
    unbroken =
        Unbroken.run(
            """
            seed = 7, realisations = 4000, stop.cells = 10000
            grid { p_y = 0.1, s_y = [1, 2], start = [3, 3] }
            record { at = [100], joint = last }
            """,
            root);
  }

  private static Command onCluster(Path out) {
    return Command.launcher("run", unbroken.job(), "--out", out)
        .args("--master", "local-cluster[2,1,1024]")
        .env("SPARK_HOME", root.resolve("spark"))
        .env("SPARK_SCALA_VERSION", "2.12")
        .env("ECDNA_CDS", "off")
        .env(
            "ECDNA_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1");
  }

  @Test
  void executorsInOtherJvmsGiveTheSameValuesThoughOneIsKilled() {
    Path out = root.resolve("killed executor");
    try (Command.Running run = onCluster(out).start()) {
      run.awaitThat("a chunk is stored", () -> Results.storedChunks(out) > 0);
      List<ProcessHandle> executors = run.process().children().toList();
      assertThat(executors).hasSizeGreaterThanOrEqualTo(2);
      assertThat(executors.get(0).destroyForcibly()).isTrue();
      assertThat(out.resolve("_SUCCESS")).as("ended before the kill").doesNotExist();

      Command.Result result = run.await();

      assertThat(result.status()).as(result.err()).isZero();
    }
    assertThat(Results.of(out)).isEqualTo(unbroken.values());
    assertThat(out.resolve("_tmp")).doesNotExist();
  }
}
