package ecdnasweep.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Programs that system tests need. The variable {@code ECDNA_TEST_<NAME>} says where each is. */
public enum Installed {
  /** The home folder of Spark 3.5. */
  SPARK3,
  /** The home folder of Spark 4. */
  SPARK4,
  /**
   * A Python with PySpark 3.5, pandas, PyArrow, DuckDB, Matplotlib, Biopython, pytest and Jupyter.
   */
  PYTHON,
  /** A Python with PySpark 4, pandas, PyArrow and pytest. */
  PYTHON4,
  CHROMIUM("chromium", "chromium-browser", "google-chrome"),
  CHROMEDRIVER("chromedriver"),
  FIREFOX("firefox-esr", "firefox"),
  GECKODRIVER("geckodriver"),
  /** SeaweedFS. */
  WEED("weed"),
  /** A folder with the jars of src/test/hadoop/pom.xml. */
  HADOOP,
  /** Slurm's controller. Its node daemon, its commands and MUNGE must be on the PATH. */
  SLURMCTLD("slurmctld"),
  /** An R with the packages arrow and dplyr. */
  RSCRIPT;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> commands;

  Installed(String... commands) {
    this.commands = List.of(commands);
  }

  /** Skips the calling test if the program is missing, or fails it if {@code CI} is set. */
  public Path path() {
    String variable = "ECDNA_TEST_" + name();
    String given = System.getenv(variable);
    if (given != null) {
      if (!Files.exists(Path.of(given))) {
        throw new AssertionError(variable + " is " + given + ", which does not exist");
      }
      return Path.of(given);
    }
    Optional<Path> found = commands.stream().flatMap(name -> onPath(name).stream()).findFirst();
    String advice = this + " was not found: set " + variable;
    if (found.isEmpty() && System.getenv("CI") != null) {
      throw new AssertionError(advice);
    }
    return found.orElseGet(() -> abort(advice));
  }

  /** The first program of this name on the {@code PATH}. */
  public static Optional<Path> onPath(String command) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, command))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
