package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.fit;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.design.Prior;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.job.FitSample;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.text.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measurements, datasets and planned samples. */
class FitSamplesTest {
  private static final String JOB =
      """
      seed = 1, stop.time = 4, grid.s_y.uniform = [1, 3]
      fit.data { statistic = mean_yellow, value = 3, sd = 1 }
      """;

  private static final String PLAN =
      """
      seed = 1, stop.time = 4
      fit {
        data = [{ at = 2, cells = 50, culture = Drug }, { statistic = grown, log_sd = 0.1 }]
        cultures.drug.d_y.uniform = [0, 1]
        models { neutral {}, Selected.s_y.uniform = [1, 3] }
      }
      power { truth { model = [neutral, selected], yellow.s = [1, 2], drug_d_y = 0.5 }, cells = [10, 20] }
      """;

  @Test
  void aFileIsPartedIntoCulturesWhateverTheirCase(@TempDir Path scratch) throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("bulk.csv"),
            "Day,Arm,Copies\n1,10 nM,5.5\n2,10 NM,6\n2,DRUG,7\n2,drug,8\n");
    FitJob job =
        fit(
            JOB + "fit.cultures { Drug.d_y.uniform = [0, 1], \"10 nM\".y0 = 9 }",
            "fit.data={ name = ddPCR, file = \"%s\", statistic = mean_yellow, value = Copies, sd.uniform = [0.1, 2], by { at = Day, culture = Arm } }"
                .formatted(file));
    assertThat(job.cultures()).containsExactly("10 nM", "Drug");
    assertThat(job.samples())
        .extracting(FitSample::name)
        .containsExactly(
            "ddPCR 10 nM at 1", "ddPCR 10 nM at 2", "ddPCR Drug at 2", "ddPCR Drug at 2 (2)");
    assertThat(job.models().get(0).space().priors())
        .extracting(Prior::name)
        .containsExactly("s_y", "Drug_d_y", "ddPCR_sd");
    assertReadsBack(job);
  }

  @Test
  void aSampleWithoutADatasetBelongsToEachAndEachHasItsOwnMinCopies() {
    FitJob job =
        fit(
            JOB,
            "fit.data=[{ dataset = a, counts = [[0, 1], [2, 3]] }, { dataset = b, counts = [[2, 3]] }, { statistic = count, value = 9, sd = 1 }]");
    assertThat(job.samplesByDataset().values()).extracting(List::size).containsExactly(2, 2);
    assertThat(job.samples())
        .filteredOn(own -> own.data() instanceof FitData.Cells)
        .extracting(own -> ((FitData.Cells) own.data()).minCopies())
        .containsExactly(0, 1);
    assertReadsBack(job);
  }

  @Test
  void theListsOfAPlanAreCrossedAndAModelTakesOnlyItsOwnPriors() {
    FitJob job = fit(PLAN);
    assertThat(job.power().plans())
        .hasSize(6)
        .startsWith(new Plan("neutral", Map.of("drug_d_y", 0.5), 10, 1))
        .endsWith(new Plan("Selected", Map.of("drug_d_y", 0.5, "s_y", 2.0), 20, 1));
    assertThat(((FitData.Cells) job.samples().get(0).data()).counts().countedTypes())
        .as("no cell has red")
        .isEqualTo(1);
    assertReadsBack(job);
  }

  @Test
  void aScaledFitFollowsMoreCellsTheLongerTheyGrow() {
    FitJob job =
        fit(JOB, "engine=scaled", "founders=1e6", "fit.data=[{ counts = [[0, 100], [2, 150]] }]");
    FitJob longer = fit(job.resolved(), "follow=null", "stop.time=8");
    assertThat(job.follow()).isBetween(7000, 20_000);
    assertThat((double) longer.follow() / job.follow()).isBetween(1.6, 2.4);
    assertThat(fit(job.resolved(), "follow=1000").notes())
        .anyMatch(note -> note.contains("more noise than the data have"));
    assertReadsBack(job);
  }

  private static void assertReadsBack(FitJob job) {
    FitJob read = (FitJob) JobReader.stored("job", job.resolved(), RunRecord.FORMAT, 1, false);
    assertThat(ResolvedJson.read(read.resolved(), new Place("", 0)))
        .isEqualTo(ResolvedJson.read(job.resolved(), new Place("", 0)));
    assertThat(read.samples()).isEqualTo(job.samples());
    assertThat(read.power()).isEqualTo(job.power());
    assertThat(read.follow()).isEqualTo(job.follow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit.data.statistic=mean_yelow    | Did you mean mean_yellow?
          fit.data.statistic=null          | needs the key statistic
          fit.data.statistic=fraction      | always 1 for all cells
          fit.data.sd=null                 | needs one error
          fit.data.log_sd=1                | needs one error
          fit.data.sd=0                    | No measurement is exact
          fit.data.value=Copies            | a number, or a column of a file
          fit.data.counts=[[1, 2]]         | not a known key
          fit.data=[{ statistic = count, value = 0, log_sd = 1 }] | no logarithm
          fit.data=[{ statistic = count, value = 3, of = 9 }]     | behind statistic = fraction
          fit.data=[{ statistic = fraction, subpopulation = free, value = 62, of = 99 }] | is no fraction
          fit={ min_copies = 3, data = [{ counts = [["0-5", 3], [9, 1]] }] } | cuts the range 0-5
          power.truth.s_z=1                | Did you mean s_y?
          power.truth.s_y=-1               | from 0 to
          power.truth.model=a              | is no model of the fit
          power.cells=[]                   | an empty list
          power={ experiments = 1e5, flasks = [1, 2] } | over 100,000 experiments
          """)
  void refuses(String setting, String cause) {
    assertRefused(JOB, setting).hasMessageContaining(cause);
  }
}
