package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;

/**
 * Fits data sets whose truth is drawn from the prior. They come from the plain simulator, and each
 * fit has its own seed. With {@code -Dcalibration=full} it prints the figures of docs/fit.md.
 */
class CalibrationTest {
  private record Size(int dataSets, int stop, int cells, int draws, int keep) {}

  private static final Size SIZE =
      "full".equals(System.getProperty("calibration"))
          ? new Size(100, 10_000, 300, 4000, 79)
          : new Size(50, 1000, 300, 1000, 39);

  /** The chance that a calibrated fit fails one of these tests. */
  private static final double FALSE_ALARM = 1e-3;

  /** An interval of the prior alone holds 0.95 of it. */
  private static final double CLEARLY_NARROWER = 0.7;

  /** {@code grid} has a place for the parameter; {@code truth} is the prior's quantile function. */
  private record Case(String grid, String prior, DoubleUnaryOperator truth, boolean twoTypes) {}

  private record Trial(boolean covered, double priorShare, boolean calledBad) {}

  private static final Case SELECTION =
      new Case("start = [1, 0], s_y = %s", "{ uniform = [1, 3] }", u -> 1 + 2 * u, false);
  private static final Case SWITCHING =
      new Case(
          "start = [10, 0], p_r = p_y, p_y = %s",
          "{ log_uniform = [0.001, 0.5] }", u -> 0.001 * Math.pow(500, u), true);

  @Test
  void selectionWithOneType() {
    assertCalibrated(SELECTION);
  }

  @Test
  void switchingWithTwoTypes() {
    assertCalibrated(SWITCHING);
  }

  @Test
  void dataThatSwitchFiveTimesAsOftenAsClaimedWouldFail() {
    int dataSets = 10;
    List<Trial> trials =
        IntStream.range(0, dataSets).mapToObj(i -> trial(SWITCHING, i, 5)).toList();
    assertThat(trials.stream().filter(Trial::covered).count()).isLessThan(fewestCovered(dataSets));
  }

  private static void assertCalibrated(Case study) {
    List<Trial> trials =
        IntStream.range(0, SIZE.dataSets()).parallel().mapToObj(i -> trial(study, i, 1)).toList();
    long covered = trials.stream().filter(Trial::covered).count();
    long calledBad = trials.stream().filter(Trial::calledBad).count();
    double width = trials.stream().mapToDouble(Trial::priorShare).average().orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d intervals cover the truth; on average one holds %.0f%% of the prior;"
            + " %d fits are called bad%n",
        study.grid().formatted(study.prior()),
        covered,
        trials.size(),
        100 * width,
        calledBad);
    assertThat(covered).isGreaterThanOrEqualTo(fewestCovered(trials.size()));
    assertThat(width).isLessThan(CLEARLY_NARROWER);
    assertThat(trials.size() - calledBad).isGreaterThanOrEqualTo(fewestCovered(trials.size()));
  }

  private static int fewestCovered(int dataSets) {
    return new BinomialDistribution(dataSets, 0.95).inverseCumulativeProbability(FALSE_ALARM);
  }

  private static Trial trial(Case study, int number, double distortion) {
    double truth = study.truth().applyAsDouble(new SplittableRandom(number).nextDouble());
    double simulated = distortion == 1 ? truth : Math.min(0.5, distortion * truth);
    String counts =
        Fits.synthetic(
            study.grid().formatted(simulated),
            SIZE.stop(),
            SIZE.cells(),
            study.twoTypes(),
            ~number);
    FitJob job =
        Jobs.fit(
            "seed = %d, stop.cells = %d, grid { %s }, fit { draws = %d, keep = %d, data.counts = %s }"
                .formatted(
                    number,
                    SIZE.stop(),
                    study.grid().formatted(study.prior()),
                    SIZE.draws(),
                    SIZE.keep(),
                    counts));
    FitResult result = Fits.run(job);
    PosteriorEstimate estimate = result.estimates().get(0);
    return new Trial(
        estimate.low() <= truth && truth <= estimate.high(),
        estimate.priorShare(),
        result.diagnostics().bestDistance() > result.diagnostics().noiseDistance());
  }
}
