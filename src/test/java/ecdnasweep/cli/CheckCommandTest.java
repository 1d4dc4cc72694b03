package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.testing.Command;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CheckCommandTest {
  private static final String QUICKSTART = "jobs/quickstart.conf";

  @Test
  void showsTheJobItsSizeAndItsCost() {
    Cli check = Cli.run("check", QUICKSTART, "--set", "realisations=1e9", "--set", "s_r=0.05");
    assertThat(check.exit()).isZero();
    assertThat(check.out())
        .contains("seed = 42", "s_r = 0.05", "distributions = last")
        .contains("16 points x 1,000,000,000 realisations")
        .containsPattern("Cost: +about \\d+ days of CPU time");
    assertThat(check.err()).startsWith("Note: ").contains("neutral is 1");
  }

  @Test
  void whatItShowsIsTheSameJob() {
    String shown = Cli.run("check", "jobs/drug.conf", "--set", "record.at=[1, 2]").out();
    assertThat(Jobs.sweep(shown.substring(0, shown.indexOf("Size:"))).resolved())
        .isEqualTo(Jobs.sweep("include \"jobs/drug.conf\"", "record.at=[1, 2]").resolved());
  }

  @Test
  void understandsAFit() {
    assertThat(Cli.run("check", "jobs/fit.conf").out())
        .contains("uniform = [1, 3]", "draws from 2 priors, against 300 cells", "posterior");
  }

  @Test
  void refusesABadJobInOneLine() {
    Cli check = Cli.run("check", QUICKSTART, "--set", "p_y=2");
    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.out()).isEmpty();
    assertThat(check.err()).hasLineCount(1).contains("from 0 to 1");
  }

  @Test
  void loadsNoClassOfSparkOrHadoopNorJacksonsMapper() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    String loaded =
        Command.of(java, "-verbose:class", "-cp", classPath, Main.class.getName())
            .args("check", "jobs/passaging.conf")
            .output();
    assertThat(loaded)
        .contains("ecdnasweep.input.counts.CountsFile")
        .doesNotContain("databind.ObjectMapper ");
    assertThat(loaded.lines())
        .noneMatch(line -> line.matches(".*] (org.apache.(spark|hadoop|parquet)|scala)\\..*"));
  }
}
