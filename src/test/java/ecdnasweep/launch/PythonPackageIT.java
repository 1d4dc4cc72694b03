package ecdnasweep.launch;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the Python package as users do, and runs src/test/python on it, outside this clone. */
@Tag("system")
final class PythonPackageIT {
  private static final Path TESTS = Path.of("src/test/python").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void fromAWheelOnSpark3() throws IOException {
    Path python = newEnvironment(Installed.PYTHON);
    Path wheels = folder.resolve("wheels");
    pip(
        python,
        "wheel",
        "--no-deps",
        "--wheel-dir",
        wheels,
        Path.of("src/main/python").toAbsolutePath());
    pip(python, "install", "--find-links", wheels, "ecdna-sweep");

    pytest(python, TESTS);
  }

  /** pip clones the last commit, and builds the jar there. */
  @Test
  void fromAGitUrlOnSpark4() throws IOException {
    Path python = newEnvironment(Installed.PYTHON4);
    pip(python, "install", "git+" + Path.of("").toUri() + "#subdirectory=src/main/python");

    pytest(python, TESTS.resolve("test_own_spark.py"));
  }

  /** It sees the dependencies, and leaves their environment as it is. */
  private Path newEnvironment(Installed python) {
    Command.of(python.path(), "-m", "venv", "--system-site-packages", "--without-pip", "venv")
        .in(folder)
        .output();
    return folder.resolve("venv/bin/python");
  }

  private void pip(Path python, String command, Object... arguments) {
    Command.of(python, "-m", "pip", command, "--no-index", "--no-cache-dir")
        .args("--no-build-isolation", List.of(arguments))
        .in(folder)
        .output();
  }

  private void pytest(Path python, Path tests) {
    Command.of(python, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", tests)
        .args("-o", "tmp_path_retention_policy=failed")
        .args("--basetemp", folder.resolve("tests"))
        .unset("SPARK_HOME")
        .env("ECDNA_CDS", "off")
        .env("PYSPARK_SUBMIT_ARGS", "--driver-java-options -XX:TieredStopAtLevel=1 pyspark-shell")
        .brief()
        .in(folder)
        .output();
  }
}
