package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The batch script, under a real Slurm. */
@Tag("system")
final class SlurmIT {
  private static final Path SCRIPT = Path.of("bin/ecdna-slurm").toAbsolutePath();

  @TempDir static Path folder;
  private static SlurmCluster slurm;

  @TempDir Path work;

  @BeforeAll
  static void startSlurm() throws IOException {
    slurm = new SlurmCluster(folder);
    slurm.start();
  }

  @AfterAll
  static void stopSlurm() {
    if (slurm != null) {
      slurm.close();
    }
  }

  @Test
  void aRequeuedScriptResumesInSpiteOfOverwriteAndLeavesNothingBehind() throws IOException {
    ChunkedJob job = ChunkedJob.runIn(work);
    Path out = work.resolve("my results");
    Path own = Files.writeString(work.resolve("own.sh"), "#!/bin/sh\n\"$@\"\n");
    String id =
        sbatch(
            "--exclusive",
            "--requeue",
            "--open-mode=append",
            "--mem-per-cpu=2G",
            own,
            SCRIPT,
            "run",
            "job.conf",
            "--out",
            "my results",
            "--overwrite");
    // Two cores make the chunks, so of three one is stored for good.
    slurm.awaitThat("a chunk is stored", () -> chunkTimes(out).size() >= 3 || slurm.isIdle());
    Map<String, Long> early = chunkTimes(out);
    assertThat(early).as(log()).isNotEmpty();
    assertPagesAreClosed(id);

    slurm.command("scontrol", "requeue", id).output();

    assertEndsWith(0, id);
    assertThat(log()).contains("DUE TO JOB REQUEUE", "on 2 workers of 1 cores", "Resuming");
    assertThat(chunkTimes(out).entrySet()).containsAnyElementsOf(early.entrySet());
    assertThat(Results.of(out)).isNotEmpty().isEqualTo(job.values());
    assertThat(out.resolve("run.json")).content().contains("spark://127.0.0.1:");
    assertNothingIsLeft();
  }

  @Test
  void theJobEndsWithTheCommandsStatus() throws IOException {
    assertEndsWith(2, sbatch(SCRIPT, "run", "absent.conf"));
    assertThat(log()).contains("absent.conf");
    assertNothingIsLeft();
  }

  /** Returns the job's number. */
  private String sbatch(Object... arguments) {
    return slurm
        .command("sbatch", "--parsable", "--cpus-per-task=1", "--output=log", List.of(arguments))
        .briefSpark()
        .in(work)
        .output()
        .strip();
  }

  private void assertPagesAreClosed(String id) throws IOException {
    String log = Files.readString(work.resolve("ecdna-slurm-" + id + ".tmp/master.log"));
    Matcher port = Pattern.compile("service 'MasterUI' on port (\\d+)").matcher(log);
    assertThat(port.find()).as(log).isTrue();
    for (String page : List.of("/", "/json/", "/workers/kill/", "/metrics/master/json/")) {
      URI uri = URI.create("http://127.0.0.1:" + port.group(1) + page);
      assertThat(((HttpURLConnection) uri.toURL().openConnection()).getResponseCode())
          .as(page)
          .isEqualTo(403);
    }
  }

  private void assertEndsWith(int status, String id) throws IOException {
    slurm.awaitThat("the job ends", slurm::isIdle);
    assertThat(slurm.command("scontrol", "show", "job", id).output())
        .as(log())
        .contains(" ExitCode=" + status + ":0");
  }

  private static Map<String, Long> chunkTimes(Path out) {
    return ChunkedJob.chunkTimes(out.toString(), new Configuration());
  }

  private String log() throws IOException {
    return Files.readString(work.resolve("log"));
  }

  private void assertNothingIsLeft() {
    assertThat(work).isDirectoryNotContaining("glob:**/ecdna-slurm*");
    assertThat(ProcessHandle.allProcesses().filter(this::worksInOurFolder)).isEmpty();
  }

  private boolean worksInOurFolder(ProcessHandle process) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/cwd")).startsWith(work);
    } catch (IOException endedOrNotOurs) {
      return false;
    }
  }
}
