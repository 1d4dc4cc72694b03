package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.testing.FalseAlarm;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits experiments whose truth is drawn from the prior. They come from the plain simulator, and
 * each fit has its own seed. With {@code -Dcalibration=full} it prints the figures of docs/fit.md.
 */
class CalibrationTest {
  private record Size(int experiments, int choices, int draws, int keep) {}

  private static final Size SIZE =
      "full".equals(System.getProperty("calibration"))
          ? new Size(100, 120, 4000, 80)
          : new Size(8, 12, 1000, 40);

  /** An interval of the prior alone holds 0.95 of it. */
  private static final double CLEARLY_NARROWER = 0.8;

  private static final List<String> MODELS = List.of("constant", "dose", "neutral");
  private static final String START = "start.counts = [[0, 20], [2, 20], [12, 20]]";

  private record Trial(List<Double> truth, FitResult result) {
    boolean covers(int parameter, double value) {
      return estimate(parameter).low() <= value && value <= estimate(parameter).high();
    }

    PosteriorEstimate estimate(int parameter) {
      return result.estimates().get(parameter);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rejection", "smc"})
  void intervalsCoverTheTruth(String method) {
    List<Trial> trials =
        IntStream.range(0, SIZE.experiments()).mapToObj(i -> trial(i, method)).toList();
    int parameters = SyntheticExperiment.PARAMETERS.size();
    double width = 0;
    for (int i = 0; i < parameters; i++) {
      int own = i;
      assertThat(trials.get(0).estimate(i).parameter())
          .isEqualTo(SyntheticExperiment.PARAMETERS.get(i));
      long covered = trials.stream().filter(t -> t.covers(own, t.truth().get(own))).count();
      double share = trials.stream().mapToDouble(t -> t.estimate(own).priorShare()).sum();
      print(
          "%s, %s: %d of %d intervals cover the truth; on average one holds %.0f%% of the prior",
          method,
          SyntheticExperiment.PARAMETERS.get(i),
          covered,
          trials.size(),
          100 * share / trials.size());
      assertThat(covered).isGreaterThanOrEqualTo(fewest(trials.size(), 0.95, parameters));
      width += share / trials.size() / parameters;
    }
    assertThat(width).isLessThan(CLEARLY_NARROWER);

    long misfits =
        trials.stream().flatMap(t -> t.result().samples().stream()).filter(s -> !s.fits()).count();
    print("%s: %d of %d samples are said not to fit", method, misfits, 3 * trials.size());
    assertThat(3L * trials.size() - misfits)
        .isGreaterThanOrEqualTo(fewest(3 * trials.size(), 0.98, 1));

    // The control: a detection that is off by 0.3 must fail the same test.
    assertThat(trials.stream().filter(t -> t.covers(2, t.truth().get(2) + 0.3)).count())
        .isLessThan(fewest(trials.size(), 0.95, parameters));
  }

  private static Trial trial(int number, String method) {
    SyntheticExperiment experiment = SyntheticExperiment.drawn(number);
    FitJob job =
        experiment.job(
            "fit.method=" + method, "fit.draws=" + SIZE.draws(), "fit.keep=" + SIZE.keep());
    return new Trial(experiment.values(), Fits.run(job));
  }

  private static int fewest(int trials, double chance, int comparisons) {
    return new BinomialDistribution(trials, chance)
        .inverseCumulativeProbability(FalseAlarm.RATE / comparisons);
  }

  /** The model that a fit favours, and the probability that it states. */
  private record Choice(String truth, ModelOdds winner) {
    boolean isRight() {
      return truth.equals(winner.model());
    }
  }

  @Test
  void theTrueModelWinsAsOftenAsItsProbabilitySays() {
    List<Choice> choices =
        IntStream.range(0, SIZE.choices()).mapToObj(CalibrationTest::choice).toList();
    for (String model : MODELS) {
      describe("true model " + model, choices.stream().filter(c -> c.truth().equals(model)));
    }
    double[] edges = {0, 0.6, 0.8, 0.95, 1.01};
    for (int i = 1; i < edges.length; i++) {
      double from = edges[i - 1];
      double to = edges[i];
      describe(
          "stated from " + from,
          choices.stream()
              .filter(c -> c.winner().probability() >= from && c.winner().probability() < to));
    }
    describe("all", choices.stream());

    long right = choices.stream().filter(Choice::isRight).count();
    double stated = choices.stream().mapToDouble(c -> c.winner().probability()).sum();
    // A binomial count has at least the spread of one whose trials have unequal chances.
    assertThat(right).isGreaterThanOrEqualTo(fewest(choices.size(), stated / choices.size(), 1));
    assertThat(stated / choices.size()).isGreaterThan(0.6);
  }

  private static void describe(String label, Stream<Choice> some) {
    List<Choice> choices = some.toList();
    print(
        "%s: the true model wins %d of %d; the winners' probabilities sum to %.1f",
        label,
        choices.stream().filter(Choice::isRight).count(),
        choices.size(),
        choices.stream().mapToDouble(c -> c.winner().probability()).sum());
  }

  private static Choice choice(int number) {
    SplittableRandom random = new SplittableRandom(number);
    String truth = MODELS.get(number % MODELS.size());
    String rates =
        (truth.equals("neutral") ? "" : ", s_y = " + (1 + 2 * random.nextDouble()))
            + (truth.equals("dose")
                ? ", half_dose = " + 3 * Math.pow(10, random.nextDouble())
                : "");
    List<String> counts = Fits.synthetic(START + rates, List.of(300, 1000), 200, false, number);
    FitJob job =
        Jobs.fit(
            """
            seed = %d, stop.cells = 1000, grid { %s }
            fit {
              method = smc, draws = %d, keep = %d
              data = [{ at = 300, counts = %s }, { counts = %s }]
              models {
                neutral {}
                constant { s_y.uniform = [1, 3] }
                dose { s_y.uniform = [1, 3], half_dose.log_uniform = [3, 30] }
              }
            }
            """
                .formatted(
                    number, START, SIZE.draws() + 600, SIZE.keep(), counts.get(0), counts.get(1)));
    return new Choice(
        truth,
        Collections.max(
            Fits.run(job).models(), Comparator.comparingDouble(ModelOdds::probability)));
  }

  private static void print(String pattern, Object... values) {
    System.out.println(Phrases.format(pattern, values));
  }
}
