package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.fit;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Point;
import ecdnasweep.store.run.RunRecord;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointFitJobTest {
  private static final String JOB =
      """
      seed = 1, stop.time = 4
      grid {
        start = [5, 3], s_y = { uniform = [1, 3] }, s_r = s_y
        passage { at_cells = 400, keep = 100 }
        phase2 { at_cells = 50, d_0 = 0.1 }
      }
      fit {
        data = [
          { counts = [[1, 5]], at = 2, culture = control }
          { counts = [[2, 5]], culture = control }
          { counts = [[3, 5]], culture = drug }
        ]
        cultures { drug { d_y = { uniform = [0, 2] } } }
      }
      """;

  private static final String MODELS =
      "fit.models={ selected {}, neutral { yellow.s = 1, cultures.drug.d_y = 0 } }";

  @Test
  void culturesShareTheGridsPriorsAndHaveTheirOwn() {
    FitJob job = fit(JOB);
    PriorSpace space = job.models().get(0).space();
    assertThat(space.priors()).extracting(Prior::name).containsExactly("s_y", "drug_d_y");
    double[] values = {2.5, 0.75};
    assertThat(space.point(0, values)).isEqualTo(point("s_y=2.5"));
    assertThat(space.point(1, values)).isEqualTo(point("s_y=2.5", "d_y=0.75"));
    assertThat(job.posteriorColumns())
        .extracting(FitColumn::name)
        .endsWith("phase2_at_cells", "drug_d_y")
        .doesNotContain("d_y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yellow.s = 1.5          | s_y=1.5
          y0 = 9                  | start=[9, 3]
          red.start = 0           | start=[5, 0]
          start = [1, 1]          | start=[1, 1]
          start.counts = [[4, 7]] | start={ counts = [[4, 7]] }
          passage.every = 1       | passage.every=1
          passage.share = 0.5     | passage.share=0.5
          phase2.at_time = 1      | phase2.at_time=1
          phase2.d_y = 1          | phase2.d_y=1
          """)
  void aCultureOverridesTheGridKeyByKey(String block, String setting) {
    FitJob job = fit(JOB, "fit.cultures.drug={ " + block + " }");
    for (FitJob read : List.of(job, readBack(job))) {
      PriorSpace space = read.models().get(0).space();
      assertThat(space.point(1, new double[] {2})).isEqualTo(point("s_y=2", setting));
      assertThat(space.point(0, new double[] {2})).isEqualTo(point("s_y=2"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[5, 3] | y0 = 9", "{ counts = [[4, 7]] } | detection = 0.8"})
  void aListOfOneStartIsThatStart(String start, String culture) {
    String block = "fit.cultures.drug={ " + culture + " }";
    double[] values = {2};
    assertThat(fit(JOB, "start=[" + start + "]", block).models().get(0).space().point(1, values))
        .isEqualTo(fit(JOB, "start=" + start, block).models().get(0).space().point(1, values));
  }

  @Test
  void aModelMayOverrideACultureAndHaveNothingToEstimate() {
    FitJob job = fit(JOB, MODELS);
    assertThat(job.models()).extracting(FitModel::name).containsExactly("neutral", "selected");
    assertThat(job.models().get(0).space().priors()).isEmpty();
    assertThat(job.models().get(0).space().point(1, new double[0])).isEqualTo(point("s_y=1"));
    assertThat(job.models().get(1).space().priors()).hasSize(2);
    assertThat(readBack(job).resolved()).isEqualTo(job.resolved());
    assertThat(readBack(job).posteriorColumns()).isEqualTo(job.posteriorColumns());
    assertThat(readBack(job).samples()).isEqualTo(job.samples());
  }

  @Test
  void samplesOfOneNameAreToldApart() {
    assertThat(fit(JOB).samples())
        .extracting(FitSample::name)
        .containsExactly("counts control at 2", "counts control at 4", "counts drug at 4");
    assertThat(fit(JOB, "fit.data.at=1").samples().get(1).name())
        .isEqualTo("counts control at 1 (2)");
  }

  @Test
  void aFaultNamesTheBlockThatHasIt() {
    assertRefused(JOB, "fit.cultures.drug.d_y=-1").hasMessageContaining("fit.cultures.drug.d_y");
    assertRefused(JOB, "fit.cultures.drug.phase2.d_y=-1")
        .hasMessageContaining("fit.cultures.drug.phase2.d_y");
    assertRefused(JOB, "fit.cultures.drug=1").hasMessageContaining("fit.cultures.drug must be");
    assertRefused(JOB, "stop.cells=100", "passage=null")
        .hasMessageContaining("With stop.cells, at is a size");
    assertRefused(JOB, "fit.data.culture=phase2", "fit.cultures={ phase2.d_0 = 1 }")
        .hasMessageContaining("two parameters called phase2_d_0");
  }

  private static FitJob readBack(FitJob job) {
    return (FitJob) JobReader.stored("job", job.resolved(), RunRecord.FORMAT, 1, false);
  }

  /** The grid as a sweep reads it, with these settings. */
  private static Point point(String... settings) {
    String[] all = Stream.concat(Stream.of("fit=null"), Stream.of(settings)).toArray(String[]::new);
    return Jobs.sweep(JOB, all).points().get(0);
  }
}
