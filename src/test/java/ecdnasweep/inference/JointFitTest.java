package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.abc.WeightedDraw;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.JointDistance;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointFitTest {
  private static final String START = "start.counts = [[0, 30], [6, 30]]";
  private static final List<String> CONTROL =
      Fits.synthetic(START + ", s_y = 2", List.of(150, 400), 100, false, 1);

  private static final String JOB =
      """
      seed = 1, stop.cells = 400
      grid { %s, s_y.uniform = [1, 3] }
      fit {
        method = smc, draws = 1500, keep = 80
        data = [{ name = early, at = 150, counts = %s }, { name = late, counts = %s }]
      }
      """
          .formatted(START, CONTROL.get(0), CONTROL.get(1));

  private static final String MODELS = "fit.models={ neutral.s_y = 1, selected {} }";

  @Test
  void theLengthOfAChunkChangesNothing() {
    FitJob job = Jobs.fit(JOB, MODELS);
    List<DrawTask> tasks = new ArrayList<>();
    double chunk = 70 * DrawCost.of(job).seconds();
    assertThat(Fits.conclusion(job, chunk, StoredRounds.NONE, tasks).result())
        .isEqualTo(Fits.run(job));
    assertThat(tasks).hasSizeGreaterThan(20);
  }

  @ParameterizedTest
  @CsvSource({"smc, 1500, 40", "smc, 800, 200", "rejection, 1500, 40", "rejection, 800, 200"})
  void anExtensionSimulatesOnlyNewDrawsAndGivesTheValuesOfAFreshFit(
      String method, int draws, int keep) {
    FitJob first = Jobs.fit(JOB, "fit.method=" + method, "fit.draws=800");
    FitJob more = Jobs.fit(JOB, "fit.method=" + method, "fit.draws=" + draws, "fit.keep=" + keep);
    StoredRounds stored = Fits.conclusion(first, 1, StoredRounds.NONE, new ArrayList<>()).stored();
    List<DrawTask> tasks = new ArrayList<>();
    assertThat(Fits.conclusion(more, 1, stored, tasks).result()).isEqualTo(Fits.run(more));
    assertThat(tasks.stream().mapToInt(task -> task.part().draws()).sum()).isEqualTo(draws - 800);
  }

  @Test
  void parametersThatTheDataCannotSeeKeepTheirPriors() {
    // No cell has a red copy.
    FitResult result =
        Fits.run(
            Jobs.fit(
                JOB,
                "s_r.normal=[0.5, 2]",
                "d_r.log_normal=[1, 1]",
                "fit.draws=4000",
                "fit.keep=400"));
    double[] weights = FitResult.weights(result.posterior());
    double se = Math.sqrt(0.25 / WeightedDraw.effectiveSize(weights));
    for (int i = 1; i <= 2; i++) {
      Prior prior = result.estimates().get(i).prior();
      double[] values = FitResult.values(result.posterior(), i);
      double middle =
          IntStream.range(0, values.length)
              .filter(draw -> Math.abs(prior.share(values[draw]) - 0.5) < 0.25)
              .mapToDouble(draw -> weights[draw])
              .sum();
      assertThat(middle).isCloseTo(0.5, within(FalseAlarm.zLimit(2) * se));
    }
    assertThat(result.estimates().get(0).priorShare()).isLessThan(0.85);
  }

  @Test
  void saysWhichModelIsFavouredAndThatItFits() {
    assertThat(findings(MODELS).verdict())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("The data favour the model selected, firmly."),
            line -> assertThat(line).startsWith("The models fit early"),
            line -> assertThat(line).startsWith("The models fit late"));
    assertThat(findings("fit.models={ a.s_y = 2, b.s_y = 2 }").verdict().get(0))
        .startsWith("The data do not decide");
  }

  @Test
  void namesTheSampleThatDoesNotFit() {
    Findings findings = findings(withLate("counts = [[40, 100]]"));
    assertThat(findings.verdictOf(1)).startsWith("The model does not fit late");
    assertThat(findings.warnings().get(0)).contains("fit badly");
  }

  @Test
  void aSampleThatIsHeldOutIsPredictedAndChangesNoDraw() {
    Findings right = findings(withLate("held_out = true, counts = " + CONTROL.get(1)));
    Findings wrong = findings(withLate("held_out = true, counts = [[40, 100]]"));
    assertThat(right.verdictOf(1)).startsWith("The model predicts late");
    assertThat(wrong.verdictOf(1)).startsWith("The model does not predict late");
    assertThat(wrong.result().posterior()).isEqualTo(right.result().posterior());
  }

  private static String withLate(String keys) {
    return "fit.data=[{ at = 150, counts = %s }, { name = late, %s }]"
        .formatted(CONTROL.get(0), keys);
  }

  @Test
  void samplesOfOneCultureShareARealisationAndOthersDoNot() {
    String all = "counts = [[1, 50]]";
    FitJob job =
        Jobs.fit(
            "seed = 1, stop.cells = 50, grid { y0 = 9, s_y.uniform = [1, 2] }",
            "fit.data=[{ %s }, { %s }, { culture = other, %s }]".formatted(all, all, all));
    Experiment experiment = new Experiment(job, DrawCost.of(job), false);
    experiment.run(job.models().get(0), new double[] {1}, 0);
    List<Double> distances = new JointDistance(job).parts(experiment);
    assertThat(distances.get(1)).isEqualTo(distances.get(0)).isNotEqualTo(distances.get(2));
  }

  @Test
  void namesParametersThatTradeOff() {
    // Cells with ecDNA gain only by their rate over that of free cells.
    assertThat(findings("s_0.uniform=[0.5, 1.5]", "fit.draws=2500").verdict())
        .last()
        .asString()
        .startsWith("The parameters s_y and s_0 trade off: a higher s_y fits with a higher s_0");
  }

  private static Findings findings(String... settings) {
    FitJob job = Jobs.fit(JOB, settings);
    return new Findings(job, Fits.run(job));
  }
}
