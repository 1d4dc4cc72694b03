package ecdnasweep.api;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("system")
class PySparkIT {
  @TempDir Path root;

  @ParameterizedTest
  @EnumSource(names = {"PYTHON", "PYTHON4"})
  void runsOnTheCallersSessionAndHandsBackDataFrames(Installed python) {
    String out =
        Command.of(
                python.path(), Path.of("src/test/resources/api/from_pyspark.py").toAbsolutePath())
            .args(System.getProperty("ecdnasweep.jar"))
            .args(Path.of("jobs/quickstart.conf").toAbsolutePath(), root.resolve("odd [1] a:b"))
            .unset("SPARK_HOME")
            .briefSpark()
            .in(root)
            .output();

    assertThat(out)
        .contains(
            "counts {(7, 16.0)} 32", "IllegalArgumentException", "another job", "still open 3");
  }
}
