package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.inference.result.CohortFindings;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitSummary;
import ecdnasweep.inference.result.FitTables.Diagnostics;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortTest {
  private static final String START = "start.counts = [[0, 150], [6, 150]]";
  private static final String JOB =
      "seed = 1, stop.cells = 1200, grid { %s, s_y.uniform = [1, 3] }, fit.draws = 1500"
          .formatted(START);

  @TempDir Path scratch;

  private static String sample(int patient) {
    String counts =
        Fits.synthetic(
            START + ", s_y = " + (1.2 + patient / 8.0), 1200, 100 + 60 * patient, false, patient);
    return "{ dataset = p%d, counts = %s }".formatted(patient, counts);
  }

  @Test
  void eachDatasetAgreesWithAFitOfItsOwn() {
    String all =
        IntStream.range(0, 12).mapToObj(CohortTest::sample).collect(Collectors.joining(", "));
    List<FitResult> cohort =
        Fits.runAll(Jobs.fit(JOB, "fit.data=[" + all + "]"), 1e9, new Fits.Seconds());
    assertThat(cohort).hasSize(12).allMatch(own -> own.diagnostics().draws() == 1500);
    // The sizes of these two lie between those that the draws store.
    for (int patient : new int[] {1, 7}) {
      PosteriorEstimate shared = cohort.get(patient).estimates().get(0);
      PosteriorEstimate own =
          Fits.run(Jobs.fit(JOB, "fit.data=" + sample(patient))).estimates().get(0);
      double width = own.high() - own.low();
      assertThat(shared.median()).isCloseTo(own.median(), within(width / 8));
      assertThat((shared.high() - shared.low()) / width).isBetween(0.85, 1.2);
    }
  }

  @Test
  void rejectionComparesEachDatasetWithItsOwnSamples() {
    FitJob job =
        Jobs.fit(
            """
            seed = 1, stop.time = 1, grid { founders = 100, start = [0, 0], s_0.uniform = [0, 2] }
            fit { method = rejection, draws = 300, keep = 10 }
            fit.data = [
              { dataset = slow, statistic = count, value = 120, sd = 1, at = 0.5, held_out = true }
              { dataset = slow, statistic = count, value = 150, sd = 1 }
              { dataset = fast, statistic = count, value = 450, sd = 1 }
            ]
            """);
    List<FitResult> cohort = Fits.runAll(job, 1e9, new Fits.Seconds());
    assertThat(cohort.stream().mapToDouble(own -> own.estimates().get(0).median()).toArray())
        .containsExactly(new double[] {Math.log(1.5), Math.log(4.5)}, within(0.15));
  }

  @Test
  void aDatasetIsToldUnderItsMostProbableModelAndOneInDoubtIsNotSaidToFit() {
    FitJob job = Jobs.fit(JOB, "fit.data=" + sample(1), "fit.models={ a {}, b {} }");
    Diagnostics draws = new Diagnostics(9, 0, 0, 9, 0, 0, 0, "draws", null);
    FitResult misfit =
        new FitResult(job, "p1")
            .add(draws)
            .add(new ModelOdds("a", 0.1, 0, true, 0.5, "likelihood", null, 9))
            .add(new ModelOdds("b", 0.9, 0, false, 0, "likelihood", null, 9));
    FitResult unchecked =
        new FitResult(job, "p2")
            .add(draws)
            .add(new ModelOdds("a", 1, 0, null, Double.NaN, "likelihood", null, 9));

    assertThat(new CohortFindings(job, List.of(misfit)).tables().get(0).rows().get(0))
        .containsExactly(
            "p1",
            "b (0.90) does not fit",
            "The model b does not fit, although it is the most probable; the best that fits is a.");
    assertThat(new CohortFindings(job, List.of(unchecked)).verdict())
        .containsExactly("The most probable model is in doubt for 1 of the 1 dataset: p2.");
  }

  @Test
  void aBadFileOrAMisfitDoesNotEndTheRest() throws IOException {
    Files.writeString(
        scratch.resolve("good.csv"), "copies,cells\n0,22\n2,5\n4,9\n5,7\n6,8\n7,6\n9,8\n12,4\n");
    Files.writeString(scratch.resolve("odd.csv"), "copies,cells\n0,50\n40,50\n");
    Files.writeString(scratch.resolve("torn.csv"), "copies,cells\nmany,few\n");
    Files.writeString(scratch.resolve("vast.csv"), "copies,cells\n0,1\n4,5000\n");
    // Its cells without copies were not counted, and no culture has so many others.
    Files.writeString(scratch.resolve("without.csv"), "copies,cells\n3,600\n4,600\n");
    FitJob job =
        Jobs.fit(
            JOB,
            "fit.draws=500",
            "fit.data={ file = \"%s/*.csv\", cells = cells, by.dataset = file }"
                .formatted(scratch));
    ResultsFolder folder = Fits.store(job, scratch.resolve("out"));

    FitSummary summary = FitSummary.read(folder, (FitJob) Operations.jobIn(folder));
    assertThat(summary.verdict())
        .containsExactly("The model does not fit 1 of the 2 datasets: odd.");
    assertThat(summary.warnings())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith("without could not be fitted")
                    .contains("too few cells"),
            line -> assertThat(line).startsWith("torn could not be fitted").contains("torn.csv"),
            line ->
                assertThat(line).startsWith("vast could not be fitted").contains("5,001 cells"));
    assertThat(folder.tables()).allMatch(table -> table.columnNames().get(0).equals("dataset"));
    assertThat(FitResult.read(folder, job, "good").posterior()).isNotEmpty();
  }
}
