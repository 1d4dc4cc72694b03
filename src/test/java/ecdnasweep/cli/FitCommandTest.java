package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.inference.result.FitTables;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  private static final String EXAMPLE = "jobs/fit.conf";

  @TempDir Path scratch;

  @Test
  void fitsOtherDataOnSparkAndGivesTheSameValuesToARemoteDriver() throws IOException {
    Path data = Files.copy(Path.of("jobs/synthetic-counts.csv"), scratch.resolve("<i>'é', #1.csv"));
    Path here = scratch.resolve("here");
    Cli fit =
        Cli.run("fit", EXAMPLE, "--set=fit.draws=3000", "--data", data, "--out", here, "--report");
    assertThat(fit.exit()).as(fit.err()).isZero();
    assertThat(fit.out()).contains("s_y", "uniform from 1 to 3", "Made 3,000 draws in");
    assertThat(Files.readString(here.resolve("report.html")))
        .contains("&lt;i&gt;'é', #1.csv")
        .doesNotContain("<i>'é'");

    DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
    ResultsFolder.at(here.toString())
        .read(FitTables.POSTERIOR)
        .forEach(row -> weights.accept(row.getDouble("weight")));
    assertThat(weights.getCount()).isBetween(200L, 2000L);
    assertThat(weights.getSum()).isCloseTo(1, within(1e-12));

    Path there = scratch.resolve("there");
    Cli packed =
        Cli.run(
            "pack",
            "fit",
            EXAMPLE,
            "--set=fit.draws=3000",
            "--data",
            data,
            "--out",
            there,
            "--partitions=1");
    Files.delete(data);
    assertThat(Cli.run(packed.out().strip()).exit()).isZero();
    assertThat(Results.of(there)).isEqualTo(Results.of(here));
    assertThat(Cli.run(packed.out().strip()).out()).contains("already complete");

    Cli other = Cli.run("fit", EXAMPLE, "--set=fit.draws=3000", "--out", here);
    assertThat(other.exit()).isEqualTo(2);
    assertThat(other.err()).contains("--overwrite");
    assertThat(Cli.run("theory", here).exit()).isEqualTo(2);
  }

  @Test
  void sendsAJobOfTheOtherKindToItsCommand() {
    Path out = scratch.resolve("out");
    Cli sweep = Cli.run("fit", "jobs/quickstart.conf", "--out", out);
    Cli fit = Cli.run("run", EXAMPLE, "--out", out);
    assertThat(sweep.exit()).isEqualTo(2);
    assertThat(sweep.err()).contains("the command run");
    assertThat(fit.exit()).isEqualTo(2);
    assertThat(fit.err()).contains("the command fit");
    Cli plan = Cli.run("fit", "jobs/fit-power.conf", "--out", out);
    assertThat(plan.exit()).isEqualTo(2);
    assertThat(plan.err()).contains("the command power");
    assertThat(out).doesNotExist();
  }
}
