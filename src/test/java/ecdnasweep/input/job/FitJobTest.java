package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitJobTest {
  private static final String JOB =
      """
      stop.time = 2
      grid { s_y = { uniform = [1, 3] }, s_r = s_y }
      fit.data.counts = [[0, 5], [4, 10]]
      """;

  @Test
  void tiesFollowADrawnValue() {
    assertThat(space(fit(JOB)).point(0, new double[] {2.5}))
        .isEqualTo(Points.of(0, 0, 2.5, 2.5, 1, 0));
  }

  @Test
  void everyNumericKeyTakesAPrior() {
    for (Parameter parameter : Types.PAPER.parameters()) {
      Setting setting = new Setting(parameter.isPhased() ? 2 : 1, parameter);
      if (setting.type() == ValueType.TEXT) {
        continue;
      }
      boolean size =
          parameter.kind() == ParameterKind.PASSAGE_AT_CELLS
              || parameter.kind() == ParameterKind.CAPACITY;
      String bounds = size ? "[100, 200]" : parameter.range().whole() ? "[2, 8]" : "[0.25, 0.75]";
      FitJob job =
          fit(
              JOB,
              "grid={ founders = 9, passage { at_cells = 99, keep = 9 }, phase2 { at_time = 1, d_0 = 1 } }",
              parameter.kind() == ParameterKind.START_DETECTION ? "start.counts=[[1, 9]]" : "r0=1",
              "grid." + setting.key() + "={ log_uniform = " + bounds + " }");
      Prior prior = space(job).priors().get(0);
      Point point = space(job).point(0, new double[] {prior.quantile(0.5)});
      assertThat(job.columns()).contains(setting);
      assertThat(((Number) setting.valueIn(point)).doubleValue())
          .isEqualTo(prior.quantile(0.5))
          .isStrictlyBetween(prior.low(), prior.high());
    }
  }

  @Test
  void priorsAreFlatOnTheirScale() {
    Prior log = prior("p_y.log_uniform=[0.001, 0.1]");
    assertThat(log.quantile(0.5)).isCloseTo(0.01, within(1e-12));
    assertThat(log.share(0.01)).isCloseTo(0.5, within(1e-12));

    Prior whole = prior("y0.uniform=[1, 3]");
    assertThat(
            IntStream.range(0, 300)
                .mapToObj(i -> whole.quantile((i + 0.5) / 300))
                .collect(Collectors.groupingBy(value -> value, Collectors.counting())))
        .isEqualTo(Map.of(1.0, 100L, 2.0, 100L, 3.0, 100L));
  }

  @Test
  void normalPriorsAreCutToTheRangeOfTheirKey() {
    // Half of a normal law: its median is the quartile of the whole, 0.6745 deviations out.
    Prior half = prior("d_y.normal=[0, 2]");
    assertThat(half.quantile(0.5)).isCloseTo(2 * 0.67448975, within(1e-7));
    assertThat(half.quantile(0)).isZero();

    Prior log = prior("half_dose.log_normal=[10, 0.5]");
    assertThat(log.share(10 * Math.exp(0.5))).isCloseTo(0.84134475, within(1e-7));
    assertThat(prior("p_y.log_normal=[1, 2]").quantile(0.5))
        .isCloseTo(Math.exp(-2 * 0.67448975), within(1e-7));
    assertThat(prior("hill.normal=[1, 5]").quantile(0)).isPositive();

    // From -0.5 to 0.5, of all above -0.5: 0.3829 / 0.6915.
    Prior whole = prior("y0.normal=[0, 1]");
    assertThat(List.of(whole.quantile(0.553), whole.quantile(0.555))).containsExactly(0.0, 1.0);
  }

  @Test
  void aPriorThatCannotRunInPartIsNotedAndNotRefused() {
    assertThat(fit(JOB, "s_y.uniform=[0.6, 2]", "p_y=s_y").notes())
        .singleElement()
        .asString()
        .contains("% of the prior may not run", "counted and dropped", "tied to s_y");
  }

  private static Prior prior(String setting) {
    return space(fit(JOB, "s_y=1", setting)).priors().get(0);
  }

  private static PriorSpace space(FitJob job) {
    return job.models().get(0).space();
  }

  @Test
  void minCopiesThinsTheData() {
    FitJob job = fit(JOB, "fit.min_copies=1");
    assertThat(job.samples().get(0).data().cells()).isEqualTo(10);
    assertThat(job.notes()).containsExactly("min_copies = 1 leaves out 5 cells of counts.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s_y=2                       | nothing to estimate
          p_y=[0, 0.1]                | takes one value in a fit
          s_y.uniform=[3, 1]          | low < high
          s_y.uniform=[1]             | two numbers
          hill.uniform=[0, 1]          | above 0
          s_y={ unifrom = [1, 2] }    | Did you mean uniform?
          s_y={ gamma = [1, 2] }      | uniform, log_uniform, normal, log_normal
          s_y.normal=[1, 0]           | above 0
          s_y.normal=[1]              | [mean, sd]
          p_y.normal=[2, 1]           | from 0 to 1
          p_y.log_normal=[0, 1]       | above 0
          fit.method=mcmc             | rejection, smc
          fit.draw_seconds=1e-9       | draw_seconds allows
          fit.data.at=3               | lies after stop.time = 2
          fit.data.held_out=true      | no sample to fit
          fit.data.cultur=a           | Did you mean culture?
          fit.data=[]                 | has no data
          fit.cultures.drug.d_y=1     | has no sample
          fit.models={}               | named blocks
          fit.models.a=1              | a block in braces
          fit.models.a.sy=1           | fit.models.a.sy is not a known key
          p_y.log_uniform=[0, 1]      | cannot begin at 0
          y0.uniform=[1, 2.5]         | a whole number
          p_y=s_y                     | tied to s_y, which is
          stop.time=90                | past the limit
          stop.cells=14               | fewer than the 15 cells of the data
          fit.keep=30000              | more than the 20,000 draws
          fit.min_copies=5            | leaves out every cell
          fit.data=null               | --data FILE
          grid=[{}, {}]               | one block in a fit
          """)
  void refuses(String setting, String cause) {
    assertRefused(JOB, setting).hasMessageContaining(cause);
  }
}
