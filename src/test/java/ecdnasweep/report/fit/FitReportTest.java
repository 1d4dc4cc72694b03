package ecdnasweep.report.fit;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.inference.FitWork;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.report.Browser;
import ecdnasweep.report.Reports;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.store.run.ResultsFolder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitReportTest {
  private static final String JOB =
      """
      seed = 1, stop.cells = 500
      grid { y0.uniform = [1, 30], r0.log_uniform = [1, 100], p_y.log_uniform = [0.001, 0.5] }
      fit { draws = 2000, keep = 100
        data { name = "<img src=x>", counts = [[0, 0, 50], [10, 12, 50]] } }
      """;

  @TempDir Path scratch;

  @Test
  void aPriorIsDrawnOnTheScaleOnWhichItIsFlat() {
    String job = JOB.replace("r0.log_uniform = [1, 100]", "r0.log_uniform = [1, 10]");
    assertThat(Jobs.fit(job).space().priors())
        .extracting(prior -> FitReport.axis(prior))
        .containsExactly(ChartAxis.log("p_y"), ChartAxis.linear("y0"), ChartAxis.log2("r0"));
  }

  @Test
  @Tag("system")
  void drawsEveryChartAndShowsTheWarnings() {
    ResultsFolder folder = ResultsFolder.at(scratch.resolve("fit").toString());
    FitWork work = new FitWork(Jobs.fit(JOB));
    new Runner(new DirectCluster(), Progress.SILENT).run(folder, work.identity(), false, work);
    try (Browser browser = Browser.start(scratch)) {
      browser.open(Path.of(Reports.write(folder, List.of())));
      assertThat(browser.count("figure svg")).as("3 priors, 3 quantities, 3 pairs").isEqualTo(9);
      assertThat(browser.texts("tbody td:first-child")).containsExactly("p_y", "y0", "r0");
      assertThat(browser.text(".notice")).startsWith("Even the best draws fit badly");
      assertThat(browser.count("img")).isZero();
      assertThat(browser.errors()).isEmpty();
    }
  }
}
