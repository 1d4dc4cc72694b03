package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A temporary folder that is mounted noexec, in a mount namespace that only the run sees. */
@Tag("system")
final class NoexecIT {
  private static final String SETTING = "-Dorg.xerial.snappy.tempdir=";
  private static final List<String> UNSHARE = List.of("unshare", "--map-root-user", "--mount");

  @TempDir Path folder;
  @TempDir Path noexec;

  @BeforeEach
  void writeJob() throws IOException {
    assumeTrue(Command.of(UNSHARE, "true").run().status() == 0, "namespaces are not allowed here");
    Files.writeString(folder.resolve("job.conf"), "seed = 1, realisations = 4, stop.cells = 16");
  }

  @Test
  void theMessageNamesTheSettingWithWhichTheRunResumes() {
    Result result = launcher("", "run", "job.conf", "--out", "out").run();
    assertThat(result.err()).contains("noexec", SETTING).doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(1);

    launcher(SETTING + folder, "run", "job.conf", "--out", "out").output();
    assertThat(folder.resolve("out/_SUCCESS")).exists();
  }

  private Command launcher(String option, Object... arguments) {
    String script = "mount -t tmpfs -o noexec none \"$1\" && shift && exec \"$@\"";
    return Command.of(UNSHARE, "sh", "-c", script, "sh", noexec)
        .args(Path.of("bin/ecdna-sweep").toAbsolutePath(), List.of(arguments))
        .env("ECDNA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + noexec + " " + option)
        .in(folder);
  }
}
