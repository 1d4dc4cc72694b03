package ecdnasweep.report.fit;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.Operations;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitReportTest {
  @TempDir Path folder;

  private String page(String job) throws IOException {
    return Files.readString(Path.of(Operations.report(Fresh.ofFit(folder, job), List.of())));
  }

  @Test
  void aMisfitLooksBadAndAScaledFitIsCalledApproximate() throws IOException {
    assertThat(page("engine = scaled\n" + Samples.MISFIT))
        .contains(
            "finding bad\">The model does not fit", "caveat\">Approximate", "&lt;img src=x&gt;")
        .doesNotContain("<img src=x");
  }

  @Test
  void aCohortNamesTheDatasetsThatCouldNotBeFitted() throws IOException {
    assertThat(page(Samples.COHORT.replace("[[20, 50]]", "[[20, 5000]]")))
        .contains("1 dataset could not be fitted: P3.", "✕ P3: could not be fitted", "P1: fits")
        .containsPattern("myc_start runs from .* in P1 to .* in P2");
  }

  @Test
  void aModelWithNothingToEstimateDoesNotLeadWithTheParameterOfALoser() throws IOException {
    String job =
        """
        seed = 1, stop.time = 1, grid { founders = 300, start = [0, 0] }
        fit { draws = 700, data { statistic = count, value = 815, log_sd = 0.1 } }
        fit.models { plain {}, fast.s_0.uniform = [2, 3] }
        """;

    assertThat(page(job))
        .contains("favour the model plain")
        .containsPattern("id=\"charts-0\">[^<]*Number of cells");
  }

  @Test
  void anEstimatedErrorBelongsToNoCulture() throws IOException {
    String job =
        """
        seed = 1, stop.time = 1, grid { founders = 300, start = [0, 0] }
        fit { draws = 200, data { name = n, statistic = count, value = 815, log_sd.uniform = [0.1, 1] } }
        """;

    assertThat(page(job)).contains("n_log_sd: error of a measurement").doesNotContain("culture n");
  }

  @Test
  void thePowerOfOneDesignLeadsWithHowOftenIntervalsHoldTheTruth() throws IOException {
    String job = Samples.POWER.replaceAll("power \\{.*", "power.experiments = 5");

    assertThat(page(job))
        .containsPattern("finding \\w+\">The 95% intervals hold the truth")
        .contains("How often a 95% interval holds the truth")
        .doesNotContain("Effort");
  }

  @Test
  void rangesOfCopiesKeepTheirNamesAndTheOpenBinItsCells() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("bins.csv"), "copies,cells\n0,15\n1-5,20\n6-20,12\n>20,3\n");
    String job =
        """
        types = [myc], seed = 1, stop.cells = 100, grid.myc.start.uniform = [1, 20]
        fit { draws = 600, data { file = "%s", myc = copies, cells = cells } }
        """;

    assertThat(page(job.formatted(data)))
        .contains(
            "\"levels\":[\"0\",\"1 to 5\",\"6 to 20\",\"21 or more\"]", "[0.3,0.4,0.24,0.06]");
  }
}
