package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitTables.RatePoint;
import ecdnasweep.input.job.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each 95% interval must have 0.85 to 1.2 times the exact width, and lie at the exact place. */
class ExactPosteriorTest {
  /** So many cells grow as exp(s_0 t), to within 2%. */
  private static final String GROWTH =
      """
      seed = 1, stop.time = 1
      grid { founders = 1000, start = [0, 0], s_0.uniform = [0.2, 1.6], let.double = "2 * s_0" }
      fit.draws = 2000
      """;

  private static final double[] LOGS = {0.6, 1.2, 0.75, 1.1, 0.95, 0.65, 1.25, 0.7};

  private static FitResult growth(String error) {
    String rows =
        String.join(
            ", ",
            IntStream.range(0, LOGS.length)
                .mapToObj(
                    i ->
                        "{ name = n, statistic = count, value = %s, %s }"
                            .formatted(1000 * Math.exp(LOGS[i]), error))
                .toList());
    return Fits.run(Jobs.fit(GROWTH, "fit.data=[" + rows + "]"));
  }

  @Test
  void measurementsWithAKnownError() {
    FitResult result = growth("log_sd = 0.3");
    double half = 1.96 * Math.sqrt(0.09 / LOGS.length + 0.6 / 1000);
    assertSharp(result.estimates().get(0), 0.9 - half, 0.9, 0.9 + half);
    assertThat(result.estimates().get(1).parameter()).isEqualTo("let_double");
    assertSharp(result.estimates().get(1), 1.8 - 2 * half, 1.8, 1.8 + 2 * half);
  }

  @Test
  void measurementsWhoseErrorIsEstimated() {
    FitResult result = growth("log_sd.uniform = [0.05, 1]");
    DoubleBinaryOperator likelihood =
        (rate, sd) ->
            IntStream.range(0, LOGS.length)
                .mapToDouble(i -> Math.exp(-Math.pow((LOGS[i] - rate) / sd, 2) / 2) / sd)
                .reduce(1, (a, b) -> a * b);
    int steps = 200;
    double[] rates =
        IntStream.range(0, steps * steps)
            .mapToDouble(i -> 0.2 + 1.4 * (Math.floorDiv(i, steps) + 0.5) / steps)
            .toArray();
    double[] sds =
        IntStream.range(0, steps * steps)
            .mapToDouble(i -> 0.05 + 0.95 * (i % steps + 0.5) / steps)
            .toArray();
    double[] weights =
        IntStream.range(0, rates.length)
            .mapToDouble(i -> likelihood.applyAsDouble(rates[i], sds[i]))
            .toArray();
    assertThat(result.estimates().get(1).parameter()).isEqualTo("n_log_sd");
    for (int i = 0; i < 2; i++) {
      OrderStatistics exact = new OrderStatistics(i == 0 ? rates : sds, weights);
      assertSharp(result.estimates().get(i), exact.low(), exact.median(), exact.high());
    }
  }

  @Test
  void aFractionOfScoredCells() {
    // No cell divides, so the share of positive ones at time 1 is 1 / (1 + exp(d_y)).
    FitResult result =
        Fits.run(
            Jobs.fit(
                """
                seed = 1, stop.time = 1
                grid { start.counts = [[0, 2000], [1, 2000]], s_0 = 0, s_y = 0, d_y.uniform = [0, 3] }
                fit { draws = 2000, data { subpopulation = positive, statistic = fraction, value = 0.25, of = 100 } }
                """));
    double[] rates = IntStream.range(0, 3000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
    double[] weights =
        Arrays.stream(rates)
            .map(d -> 1 / (1 + Math.exp(d)))
            .map(p -> Math.pow(p, 25) * Math.pow(1 - p, 75))
            .toArray();
    OrderStatistics exact = new OrderStatistics(rates, weights);
    assertSharp(result.estimates().get(0), exact.low(), exact.median(), exact.high());
  }

  /**
   * The exact values are the master equation's likelihood, summed over 131,072 parameter sets by a
   * program that shares no code with this one.
   */
  @Test
  @Tag("system")
  void twoSamplesOfALargeCulture() throws IOException {
    FitResult result =
        Fits.run(
            Jobs.fit(
                Files.readString(Path.of("src/test/resources/fit/exact.conf")),
                "seed=1",
                "fit.draws=" + Integer.getInteger("draws", 5000)));
    assertSharp(result.estimates().get(0), 1.78, 2.509, 2.977);
    assertSharp(result.estimates().get(1), 7.1, 18.89, 29.84);
    assertSharp(result.estimates().get(2), 0.006777, 0.01345, 0.01699);
    assertSharp(division(result, 5), 1.172, 1.23, 1.307);
    assertSharp(division(result, 20), 1.297, 1.351, 1.412);
  }

  private static PosteriorEstimate division(FitResult result, int copies) {
    RatePoint rate =
        result.rows(RatePoint.class).stream()
            .filter(own -> own.rate().equals("division") && own.copies() == copies)
            .findFirst()
            .orElseThrow();
    return new PosteriorEstimate(
        "", "division at " + copies, rate.median(), 0, rate.low(), rate.high(), 0, 0);
  }

  private static void assertSharp(PosteriorEstimate found, double low, double median, double high) {
    double ratio = (found.high() - found.low()) / (high - low);
    System.out.println(
        found.parameter() + ": the width is " + (float) ratio + " times the exact one");
    assertThat(ratio).as(found.parameter()).isBetween(0.85, 1.2);
    assertThat(found.median()).as(found.parameter()).isCloseTo(median, within((high - low) / 10));
  }
}
