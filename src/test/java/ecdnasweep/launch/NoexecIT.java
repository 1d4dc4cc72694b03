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
  private static final List<String> UNSHARE = List.of("unshare", "--map-root-user", "--mount");

  @TempDir Path folder;
  @TempDir Path noexec;

  @BeforeEach
  void writeJob() throws IOException {
    assumeTrue(Command.of(UNSHARE, "true").run().status() == 0, "namespaces are not allowed here");
    Files.writeString(folder.resolve("job.conf"), "seed = 1, realisations = 4, stop.cells = 16");
  }

  @Test
  void aRunAndAQueryUseAnotherFolder() {
    launcher(folder, "run", "job.conf", "--out", "out").output();
    String csv =
        launcher(folder, "sql", "out", "SELECT sum(y0) n FROM points", "--format=csv").output();
    assertThat(csv.lines()).containsExactly("n", "1");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.conf", "out");
  }

  @Test
  void withNoOtherFolderTheMessageNamesTheSetting() {
    Result result = launcher(noexec, "run", folder + "/job.conf", "--out", folder + "/out").run();
    assertThat(result.err()).contains("noexec", "org.xerial.snappy.tempdir").hasLineCount(2);
    assertThat(result.status()).isEqualTo(2);
  }

  private Command launcher(Path workingFolder, Object... arguments) {
    String script = "mount -t tmpfs -o noexec none \"$1\" && cd \"$2\" && shift 2 && exec \"$@\"";
    return Command.of(UNSHARE, "sh", "-c", script, "sh", noexec, workingFolder)
        .args(Path.of("bin/ecdna-sweep").toAbsolutePath(), List.of(arguments))
        .env(
            "ECDNA_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + noexec + " -Duser.home=" + noexec);
  }
}
