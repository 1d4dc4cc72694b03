package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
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

/** The batch script, under a real Slurm. */
@Tag("system")
final class SlurmIT {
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
  void aRequeuedJobResumesInSpiteOfOverwriteAndLeavesNothingBehind() throws IOException {
    ChunkedJob job = ChunkedJob.runIn(work);
    Path out = work.resolve("my results");
    String id = sbatch("run", "job.conf", "--out", "my results", "--overwrite");
    // Two cores make the chunks, so of three one is stored for good.
    slurm.awaitThat("a chunk is stored", () -> chunkTimes(out).size() >= 3 || slurm.isIdle());
    Map<String, Long> early = chunkTimes(out);
    assertThat(early).as(log()).isNotEmpty();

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
    assertEndsWith(2, sbatch("run", "absent.conf"));
    assertThat(log()).contains("absent.conf");
    assertNothingIsLeft();
  }

  /** Returns the job's number. */
  private String sbatch(Object... arguments) {
    return slurm
        .command("sbatch", "--parsable", "--ntasks=2", "--cpus-per-task=1", "--output=log")
        .args(Path.of("bin/ecdna-slurm").toAbsolutePath(), List.of(arguments))
        .briefSpark()
        .in(work)
        .output()
        .strip();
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
