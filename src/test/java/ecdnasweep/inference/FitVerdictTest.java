package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.inference.result.FitTables.FeatureCheck;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fit concludes, in the cases where a careless one is wrong. */
class FitVerdictTest {
  private static final String FILES = "src/test/resources/fit/";
  private static final String START = "start.counts = [[0, 30], [6, 30]]";
  private static final List<String> CONTROL =
      Fits.synthetic(START + ", s_y = 2.5", List.of(150, 400), 150, false, 1);

  private static final String JOB =
      """
      seed = 1, stop.cells = 400
      grid { %s, s_y.uniform = [1, 3] }
      fit {
        draws = 1000
        data = [{ name = early, at = 150, counts = %s }, { name = late, counts = %s }]
      }
      """
          .formatted(START, CONTROL.get(0), CONTROL.get(1));

  private static FitVerdict verdict(String text, String... settings) {
    FitJob job = Jobs.fit(text, settings);
    return Fits.run(job).verdict();
  }

  @ParameterizedTest
  @CsvSource({
    "two-peaks, smc, 2000, '[1, 3]', '[1, 20]'",
    "two-peaks, rejection, 5000, '[1, 3]', '[1, 20]'",
    "many-zeros, smc, 500, '[1.5, 3]', '[10, 40]'",
    "many-zeros, rejection, 2000, '[1.5, 3]', '[10, 40]'"
  })
  void aMisfitIsCaughtAndNamed(String file, String method, int draws, String rates, String copies) {
    FitVerdict verdict =
        verdict(
            "seed = 1, stop.cells = 1000, grid { s_y.uniform = %s, y0.uniform = %s }"
                .formatted(rates, copies),
            "fit={ method = %s, draws = %d, data.file = \"%s.csv\" }"
                .formatted(method, draws, FILES + file));
    assertThat(verdict.grade()).isEqualTo(FitVerdict.Grade.BAD);
    assertThat(verdict.headline()).startsWith("The model does not fit: the ");
    assertThat(String.join(" ", verdict.lines())).contains("share without copies is");
    assertThat(verdict.result().samples().get(0).fits()).isFalse();
  }

  @Test
  void aMisfitComesFirstAndEachModelHasItsOwnVerdict() {
    assertThat(verdict(JOB + "fit.models { Neutral.s_y = 1, Selected {} }").lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo(
                        "The model Neutral does not fit; the data favour the model Selected, firmly."),
            line -> assertThat(line).startsWith("The model Neutral does not fit: in "),
            line -> assertThat(line).startsWith("The model Selected fits"),
            line -> assertThat(line).startsWith("The probabilities are Selected 1.00"));
    assertThat(verdict(JOB, "fit.models={ a.s_y = 0.2, b.s_y = 0.7 }").headline())
        .isEqualTo("The data do not fit any of the 2 models.");
    assertThat(verdict(JOB, "fit.models={ a.s_y = 2.5, b.s_y = 2.5 }").headline())
        .startsWith("The data do not decide");
  }

  @Test
  void aSampleThatIsHeldOutIsPredictedAndChangesNoDraw() {
    String data =
        "fit.data=[{ at = 150, counts = %s }, { name = late, held_out = true, counts = %s }]";
    FitVerdict right = verdict(JOB, data.formatted(CONTROL.get(0), CONTROL.get(1)));
    FitVerdict wrong = verdict(JOB, data.formatted(CONTROL.get(0), "[[0, 100], [3, 50]]"));
    assertThat(right.lines().get(1)).startsWith("The fit predicts late");
    assertThat(wrong.lines().get(1)).startsWith("The fit does not predict late");
    assertThat(List.of(right.grade(), wrong.grade()))
        .containsExactly(FitVerdict.Grade.GOOD, FitVerdict.Grade.DOUBTFUL);
    assertThat(wrong.result().estimates()).isEqualTo(right.result().estimates());
  }

  @Test
  void cellsWithoutCopiesThatWereNotScoredAreNoSignOfSelection() {
    String job =
        """
        seed = 1, stop.time = 14
        grid { start { file = "%1$s", yellow = MYC, where.Day = 0 }, doubling_time = 2, passage { at_cells = 2000, keep = 500 } }
        fit {
          draws = 2000, data { file = "%1$s", yellow = MYC, where.Day = [7, 14], by.at = Day }
          models { neutral {}, selected.s_y.uniform = [1, 3] }
        }
        """
            .formatted(FILES + "no-zeros.csv");
    assertThat(verdict(job).headline()).startsWith("The data favour the model neutral");
    assertThat(Jobs.fit(job).notes()).anyMatch(note -> note.contains("min_copies = 1"));
    assertThat(verdict(job, "fit.min_copies=0").result().rows(ModelOdds.class).get(0).probability())
        .isLessThan(0.1);
  }

  @Test
  void aColumnOfOneTypeIsThatTypeAlone() {
    FitVerdict verdict =
        verdict(
            "seed = 1, stop.time = 2, grid { start.counts = [[20, 200]], p_y.uniform = [0, 0.6] }, fit.draws = 500",
            "fit.data={ file = \"%sone-colour.csv\", yellow = probeA }".formatted(FILES));
    assertThat(verdict.grade()).isEqualTo(FitVerdict.Grade.GOOD);
    assertThat(verdict.result().estimates().get(0).median()).isBetween(0.2, 0.26);
  }

  @Test
  void typesThatVaryOnTheirOwnDoNotCosegregate() {
    Random random = new Random(1);
    String cells =
        IntStream.range(0, 150)
            .mapToObj(
                i ->
                    "[%d, %d, 1]"
                        .formatted(
                            Math.round(40 + 14 * random.nextGaussian()) & 127,
                            Math.round(40 + 14 * random.nextGaussian()) & 127))
            .collect(Collectors.joining(", "));
    FitVerdict verdict =
        verdict(
            "seed = 1, stop.cells = 1000, grid { start.counts = [[40, 40, 20]], cosegregation.uniform = [0, 1] }",
            "fit={ draws = 800, data.counts = [" + cells + "] }");
    FeatureCheck correlation = verdict.result().checks().get(verdict.result().checks().size() - 1);
    assertThat(correlation.feature()).isEqualTo("correlation of yellow and red");
    assertThat(correlation.observed()).isBetween(correlation.low(), correlation.high());
    // The chance of a common split is about the correlation that it gives.
    assertThat(verdict.result().estimates().get(0).median())
        .isLessThan(Math.max(0, correlation.observed()) + 0.15);
  }

  @Test
  void rangesOfCopiesInformAsTheCountsThatTheyHold() {
    FitVerdict verdict =
        verdict(
            "seed = 1, stop.cells = 300, grid { founders = 100, y0.uniform = [1, 40], yellow.start_sd = 18 }",
            "fit={ draws = 800, data.file = \"%sbins.csv\" }".formatted(FILES));
    // The bins 0-5, 6-20, 21-50 and >50 have 30, 12, 6 and 2 cells. Their low ends have the mean 6.
    assertThat(verdict.grade()).isEqualTo(FitVerdict.Grade.GOOD);
    assertThat(verdict.result().estimates().get(0).median()).isBetween(9.0, 16.0);
  }

  @Test
  void aHeldOutSampleThatFewSimulationsReachHasNoVerdict() {
    FitVerdict verdict =
        verdict(
            "seed = 1, stop.time = 90, grid { founders = 100, start = [0, 0], s_0.uniform = [0.2, 2] }, fit.draws = 500",
            "fit.data=[{ statistic = count, value = 270, sd = 30, at = 1 }, { statistic = count, value = 1e11, log_sd = 1, held_out = true }]");
    assertThat(verdict.result().models().get(0).fits()).isTrue();
    assertThat(verdict.lines().get(1)).startsWith("The fit cannot be tested on count at 90");
    assertThat(verdict.grade()).isEqualTo(FitVerdict.Grade.DOUBTFUL);
  }

  @Test
  void tooFewDrawsClaimNoGoodFit() {
    FitVerdict verdict = verdict(JOB, "fit.draws=80");
    assertThat(verdict.grade()).isEqualTo(FitVerdict.Grade.DOUBTFUL);
    assertThat(verdict.result().findings().warnings())
        .singleElement()
        .asString()
        .contains("Raise fit.draws");
  }

  @Test
  void namesParametersThatTradeOff() {
    // Cells with ecDNA gain only by their rate over that of free cells.
    FitVerdict verdict = verdict(JOB, "s_0.uniform=[0.5, 1.5]");
    assertThat(verdict.result().findings().verdict())
        .last()
        .asString()
        .startsWith("The parameters s_y and s_0 trade off: a higher s_y fits with a higher s_0");
  }
}
