package ecdnasweep.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.engine.Twin;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.inference.Fits;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the twin's data, through a fit, to a prediction that the twin then puts to the test. */
@Tag("system")
class PredictionCoverageTest {
  private static final int EXPERIMENTS = 200;
  private static final String FLASK = "founders = 100, y0 = 2";
  private static final String LATER =
      "seed = 1, realisations = 300, stop.time = 1.5, record { at = [1.5], distributions = none, intervals = true }, grid { founders = 60, y0 = 8 }";

  @TempDir Path folder;

  @Test
  void intervalsHoldAFreshOutcome95TimesIn100AndThoseOfTheMedianAloneDoNot() {
    Random random = new Random(1);
    double[] truths = random.doubles(EXPERIMENTS, 1, 2.5).toArray();
    List<String> data = new ArrayList<>();
    for (int i = 0; i < EXPERIMENTS; i++) {
      String counts =
          Fits.synthetic(FLASK + ", s_y = " + truths[i], List.of(1000), 100, false, i).get(0);
      data.add("{ dataset = d%d, counts = %s }".formatted(i, counts));
    }
    FitJob fit =
        Jobs.fit(
            "seed = 1, stop.cells = 1000, grid { %s, s_y = { uniform = [1, 2.5] } }, fit { draws = 3000, keep = 300, min_copies = 0, data = %s }"
                .formatted(FLASK, data));
    ResultsFolder fitted = Fits.store(fit, folder.resolve("fit"));
    var results = FitResult.readAll(fitted, fit);
    int covered = 0;
    int coveredByMedian = 0;
    for (int i = 0; i < EXPERIMENTS; i++) {
      SweepJob truth = Jobs.sweep(LATER, "s_y=" + truths[i]);
      long[] fresh = {0};
      new Twin(truth.points().get(0), truth.recording(), Twin.Bias.NONE, EXPERIMENTS + i)
          .run((snapshot, cells, time) -> cells.forEachState((copies, count) -> fresh[0] += count));
      String dataset = results.get(i).dataset();
      assertThat(dataset).isEqualTo("d" + i);
      covered +=
          holds(
              "posterior={ folder = \"%s\", dataset = %s, anyway = true }"
                  .formatted(fitted, dataset),
              fresh[0]);
      coveredByMedian += holds("s_y=" + results.get(i).estimates().get(0).median(), fresh[0]);
    }
    System.out.printf(
        "Covered: %d, and by the median alone %d, of %d%n", covered, coveredByMedian, EXPERIMENTS);
    double tolerance = FalseAlarm.zLimit(1) * Math.sqrt(EXPERIMENTS * 0.95 * 0.05);
    assertThat((double) covered).isCloseTo(0.95 * EXPERIMENTS, within(tolerance));
    assertThat((double) coveredByMedian).isLessThan(0.95 * EXPERIMENTS - tolerance);
  }

  private int holds(String setting, long cells) {
    ResultsFolder results = ResultsFolder.at(folder.resolve("prediction").toString());
    new Operations(new DirectCluster(), Progress.SILENT)
        .run(Jobs.sweep(LATER, setting), results, true);
    List<Boolean> inside = new ArrayList<>();
    results
        .read("intervals")
        .forEach(
            row -> {
              if (row.getText("subpopulation").equals("all")
                  && row.getText("statistic").equals("count")) {
                inside.add(row.getDouble("low") <= cells && cells <= row.getDouble("high"));
              }
            });
    assertThat(inside).hasSize(1);
    return inside.get(0) ? 1 : 0;
  }
}
