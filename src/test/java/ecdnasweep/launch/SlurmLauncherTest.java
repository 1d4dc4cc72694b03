package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The batch script among stand-ins for Slurm and Java. The driver prints its settings. */
class SlurmLauncherTest {
  private FakeInstall install;

  @BeforeEach
  void copyLaunchers(@TempDir Path temporary) throws IOException {
    install = new FakeInstall(temporary).packaged();
    install.program("srun", "echo \"$*\" >srun.new; mv srun.new srun; exec sleep 60");
    install.java(
        "17.0.1+1",
        """
        case "$*" in *master.Master*)
          printf "Starting Spark master at spark://h:1\\nNew state: ALIVE\\n${LOG:-}"
          exec sleep 60
        esac
        until [ -f srun ]; do sleep 0.05; done
        cat ecdna-slurm-7.tmp/spark-defaults.conf
        sleep "${BUSY:-0}"
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          16        | SLURM_MEM_PER_CPU=2048   | --ntasks=4 --cpus-per-task=4  | 8192m
          18(x2),8  | SLURM_MEM_PER_NODE=18432 | --ntasks=10 --cpus-per-task=4 | 4096m
          8         | SLURM_THREADS_PER_CORE=1 | --ntasks=1 --cpus-per-task=4  | 8192m
          """)
  void workersFillTheAllocation(String cpus, String variable, String tasks, String memory) {
    String[] setting = variable.split("=", 2);
    inJob().env("SLURM_JOB_CPUS_PER_NODE", cpus).env(setting[0], setting[1]).output();

    assertThat(install.root.resolve("srun")).content().contains(tasks, "--memory " + memory);
  }

  @Test
  void findsTheProgramFromTheLastElementOfAnArray() throws IOException {
    Path script = install.home.resolve("bin/ecdna-slurm");
    Path copy = Files.copy(script, install.root.resolve("slurm_script"));
    install.program("scontrol", "printf '   Command=%s sql out a\\nb\\n' \"$OWN\" \"$OWN\"");

    assertThat(inJob(copy, "sql", "out", "a\nb").env("OWN", script).output()).contains("spark://h");
  }

  @Test
  void eachCallOverwritesUnlessTheJobWasRequeued() {
    String first = submission(inJob());

    assertThat(submission(inJob())).isNotEqualTo(first);
    String requeued = submission(inJob().env("SLURM_RESTART_COUNT", 1));
    assertThat(requeued).endsWith("/");
    assertThat(first).startsWith(requeued).doesNotEndWith("/");
  }

  @Test
  void workersThatNeverComeAreNoticed() {
    Command impatient = inJob().env("ECDNA_SLURM_WAIT", 1).env("SLURM_NTASKS", 2).env("BUSY", 2);

    Result none = impatient.run();
    assertThat(none.err()).contains("no worker has reached spark://h:1");
    assertThat(none.status()).isEqualTo(1);

    Result some = impatient.env("LOG", "Registering worker h:2\\n").run();
    assertThat(some.err()).contains("only 1 of 2 workers");
    assertThat(some.status()).isZero();
  }

  private static String submission(Command job) {
    return job.output().lines().filter(line -> line.contains("submission")).findAny().orElseThrow();
  }

  private Command inJob() {
    return inJob(install.home.resolve("bin/ecdna-slurm"), "run");
  }

  private Command inJob(Path script, Object... arguments) {
    return install
        .command(script, arguments)
        .env("SLURM_JOB_ID", 7)
        .env("SLURM_JOB_NUM_NODES", 1)
        .env("SLURM_CPUS_PER_TASK", 4);
  }
}
