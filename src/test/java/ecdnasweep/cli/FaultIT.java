package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, interrupted, doubled and starved of disk. */
@Tag("system")
class FaultIT {
  @TempDir static Path root;
  private static Unbroken unbroken;

  @BeforeAll
  static void prepare() throws IOException {
    // Points that are split and points that are bundled, a hundredfold apart in cost.
    unbroken =
        Unbroken.run(
            """
            seed = 7, realisations = 6000, stop.cells = 10000
            grid = [
              { p_y = [0.01, 0.1], s_y = 2, start = [3, 3] }
              { s_y = [1, 2, 3], start { counts = [[2, 9900]] } }
            ]
            record.at = [10000]
            """,
            root);
  }

  private static Command run(Path out) {
    return Command.launcher("run", unbroken.job(), "--out", out, "--master", "local[2]");
  }

  private static RunRecord record(Path out) {
    return ResultsFolder.at(out.toString()).record();
  }

  @Test
  void killsAtRandomMomentsEndInTheValuesOfAnUnbrokenRun() throws InterruptedException {
    Path out = root.resolve("killed");
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < 5; kill++) {
      int before = Results.storedChunks(out);
      try (Command.Running run = run(out).start()) {
        if (kill == 0) {
          run.awaitThat("the run has begun", () -> Files.exists(out.resolve("run.json")));
        } else {
          run.awaitThat("a chunk is stored", () -> Results.storedChunks(out) > before);
        }
        Thread.sleep(random.nextInt(300));
      }
      if (Files.exists(out.resolve("_SUCCESS")) || record(out).status() == Status.COMPLETE) {
        assertThat(kill).as("kills before the run ended").isGreaterThanOrEqualTo(2);
        break;
      }
      assertThat(Results.storedChunks(out)).isGreaterThanOrEqualTo(before);
    }

    run(out).output();

    assertThat(Results.of(out)).isEqualTo(unbroken.values());
    assertThat(out.resolve("_tmp")).doesNotExist();
  }

  @Test
  void secondRunIsTurnedAwayAndSignalSaysHowToResume() {
    Path out = root.resolve("interrupted");
    try (Command.Running first = run(out).start()) {
      long pid = first.process().pid();
      first.awaitThat("a chunk is stored", () -> Results.storedChunks(out) > 0);
      Command.of("sh", "-c", "kill -STOP " + pid).output();

      Command.Result second = run(out).args("--overwrite").run();
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("Another run is writing");

      // Java handles SIGINT alike, but a process started in the background inherits it as ignored.
      Command.of("sh", "-c", "kill -TERM " + pid + "; kill -CONT " + pid).output();
      Command.Result result = first.await();
      assertThat(result.status()).isNotZero();
      assertThat(result.err().strip()).endsWith("repeat the command (without --overwrite).");
    }
    assertThat(record(out).status()).isEqualTo(Status.INTERRUPTED);

    assertThat(run(out).run().err()).contains("Resuming");
    assertThat(Results.of(out)).isEqualTo(unbroken.values());
  }

  @Test
  void writeThatTheSystemRefusesEndsInOneClearLineAndResumes(@TempDir Path scratch)
      throws IOException {
    Unbroken large =
        Unbroken.run(
            "seed = 1, realisations = 3000, stop.cells = 500, grid { y0 = 9, p_y = 0.1 }\n"
                + "record.realisations = true",
            scratch);
    Path out = scratch.resolve("out");
    // A limit on file size fails a write as a full disk does, and needs no privilege.
    Command.Result result =
        Command.of("bash", "-c", "ulimit -f 1000; exec \"$@\"", "-")
            .args(
                Path.of("bin/ecdna-sweep").toAbsolutePath(),
                "run",
                large.job(),
                "--out",
                out,
                "--quiet")
            .env("ECDNA_CDS", "off")
            .env("LC_ALL", "C.UTF-8")
            .brief()
            .run();

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).hasLineCount(1).contains("File too large", "resumes");
    assertThat(record(out).status()).isEqualTo(Status.FAILED);

    Command.launcher("run", large.job(), "--out", out).output();
    assertThat(Results.of(out).equals(large.values())).isTrue();
  }
}
