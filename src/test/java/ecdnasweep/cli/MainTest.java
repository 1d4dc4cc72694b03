package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path root;

  @Test
  void everyCommandHasHelpWithExamples() {
    String overview = Cli.run("--help").out();

    assertThat(overview).contains("Examples:").doesNotContain(PackCommand.NAME + " ");
    for (String name : Main.commandLine(null).getSubcommands().keySet()) {
      if (!name.equals(PackCommand.NAME)) {
        Cli help = Cli.run(name, "--help");
        assertThat(overview).contains("  " + name + " ");
        assertThat(help.exit()).isZero();
        assertThat(help.out()).contains("Examples:", "  ecdna-sweep " + name);
        assertThat(Cli.run("help", name)).isEqualTo(help);
      }
    }
  }

  @Test
  void versionIsThatOfTheBuild() {
    assertThat(Cli.run("--version").out().strip())
        .isEqualTo("ecdna-sweep " + Program.version())
        .matches("\\S+ \\d+\\.\\d+\\.\\d+.*");
  }

  @ParameterizedTest
  @CsvSource({
    "rnu job.conf, run",
    "run, JOB",
    "run job.conf --overwite, --overwrite",
    "run @job.conf, @job.conf",
    "sql results --format xml, CSV",
    "sql nowhere SELECT, no folder nowhere",
    "pack run missing.conf, missing.conf"
  })
  void mistakeGetsStatusTwoAndAdvice(String words, String advice) {
    Cli result = Cli.run((Object[]) words.split(" ", -1));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(advice).doesNotContain("Exception", "\tat ");
  }

  @Test
  void packMakesFoldersAbsoluteAndTakesInTheSqlFile() throws IOException {
    Path script = Files.writeString(root.resolve("q.sql"), "-- mine\nSELECT 1");

    assertThat(packed("sql", "results/a", "--file", script, "--format", "csv"))
        .containsExactly(
            "sql",
            "--format=csv",
            "--",
            Path.of("results/a").toAbsolutePath().toString(),
            "-- mine\nSELECT 1");
    assertThat(packed("run", "jobs/quickstart.conf"))
        .contains("--out=" + Path.of("results/quickstart").toAbsolutePath());
    assertThat(packed("run", "jobs/quickstart.conf", "--out", "s3a://b/c"))
        .contains("--out=s3a://b/c");
  }

  @Test
  void packKeepsTheSettingsOfAJobThatItDoesNotTakeIn() {
    assertThat(packed("check", "/shared/job.conf", "--set", "seed=1")).contains("--set=seed=1");
  }

  private static String[] packed(Object... command) {
    Object[] args = new Object[command.length + 1];
    args[0] = "pack";
    System.arraycopy(command, 0, args, 1, command.length);
    return PackCommand.unpack(Cli.run(args).out().strip());
  }

  @Test
  void sparkDefaultsYieldToSystemProperties() throws IOException {
    Path file =
        Files.writeString(
            root.resolve("spark-defaults.conf"),
            "\uFEFFspark.a  file \r\n# spark.c 1\r\nspark.b=file\r\nuser.home /\r\n");
    Properties properties = new Properties();
    properties.put("spark.b", "given");

    SparkDefaults.addMissing(file, properties);

    assertThat(properties).isEqualTo(Map.of("spark.a", "file", "spark.b", "given"));
  }
}
