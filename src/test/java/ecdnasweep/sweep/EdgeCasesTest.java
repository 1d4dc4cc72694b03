package ecdnasweep.sweep;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.POSITIVE;
import static ecdnasweep.stats.measure.Statistic.CORRELATION;
import static ecdnasweep.stats.measure.Statistic.COUNT;
import static ecdnasweep.stats.measure.Statistic.ELAPSED;
import static ecdnasweep.stats.measure.Statistic.FRACTION;
import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.REACHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.testing.FalseAlarm;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd runs, held against closed forms. */
class EdgeCasesTest {
  @Test
  void aTimeSnapshotIsTheStateAtThatTimeAndNotAtTheNextEvent() {
    PointSummary summary = run("y0=1", Points.atTimes(0.01, 3), 100_000);

    assertMean(summary.estimate(0, Measures.of(Types.PAPER).get(ALL, COUNT)), Math.exp(0.01));
    assertMean(summary.estimate(1, Measures.of(Types.PAPER).get(ALL, COUNT)), Math.exp(3));
  }

  @Test
  void neutralGrowthTakesAHarmonicSumOfTime() {
    PointSummary summary = run("y0=4", Points.inFull(Points.atSizes(500), 0), 20_000);

    assertMean(
        first(summary, ALL, ELAPSED), IntStream.range(1, 500).mapToDouble(n -> 1.0 / n).sum());
  }

  @Test
  void aStopAtOneCellShowsTheFounder() {
    PointSummary summary = run("y0=3 r0=4", Points.atSizes(1), 5);

    assertThat(
            summary.estimate(0, Measures.of(Types.PAPER).find("all", "mean_copies").orElseThrow()))
        .isEqualTo(new Estimate(5, 7, 0, 0, 7, 7, 7, 0));
    assertThat(first(summary, ALL, CORRELATION).n()).isZero();
  }

  @Test
  void oneRealisationHasNoSpread() {
    double none = Double.NaN;

    assertThat(first(run("y0=3", Points.atSizes(9), 1), ALL, COUNT))
        .isEqualTo(new Estimate(1, 9, none, none, none, none, 9, none));
  }

  @Test
  void aFreeFounderLeavesOnlyFreeCells() {
    PointSummary summary = run("y0=0 p_y=0.5 s_y=3", Points.atSizes(100), 10);

    assertThat(first(summary, FREE, FRACTION).mean()).isOne();
    assertThat(first(summary, POSITIVE, MEAN_COPIES).n()).isZero();
    assertThat(first(summary, POSITIVE, MEAN_COPIES).pooled()).isNaN();
  }

  /**
   * A neutral division of one of n cells adds a daughter's worth of copies, and switches two. So
   * the mean excess of yellow over red copies in a cell shrinks by a factor 1 - 4p / (n + 1).
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.999, 1e-9})
  void tensOfThousandsOfCopiesKeepTheirMeans(double p) {
    PointSummary summary = run("y0=40000 r0=3 p_y=" + p + " p_r=" + p, Points.atSizes(3), 200_000);

    double excess = 39_997 * (1 - 4 * p / 2) * (1 - 4 * p / 3);
    assertMean(
        summary.estimate(0, Measures.of(Types.PAPER).find("all", "mean_yellow").orElseThrow()),
        (40_003 + excess) / 2);
    assertMean(
        summary.estimate(0, Measures.of(Types.PAPER).find("all", "mean_red").orElseThrow()),
        (40_003 - excess) / 2);
  }

  @Test
  void aSizeIsReachedAsOftenAsAGamblerEscapesRuin() {
    PointSummary summary = run("y0=0 d_0=0.8", Points.atSizes(20), 50_000);

    Estimate reached = first(summary, ALL, REACHED);
    assertMean(reached, (1 - 0.8) / (1 - Math.pow(0.8, 20)));
    assertThat(reached.n()).isEqualTo(50_000);
    assertThat(first(summary, FREE, FRACTION).n()).isEqualTo(Math.round(50_000 * reached.mean()));
  }

  @Test
  void whereAllDieOnlyReachedIsDefined() {
    Recording recording = Points.atSizes(1000);
    PointSummary summary = run("y0=5 d_0=9 d_y=9", recording, 50);

    for (Measure measure : Measures.of(Types.PAPER).recordedBy(recording)) {
      Estimate estimate = summary.estimate(0, measure);
      boolean reached = measure.statistic() == REACHED;
      assertThat(estimate.n()).isEqualTo(reached ? 50 : 0);
      assertThat(estimate.mean()).isEqualByComparingTo(reached ? 0 : Double.NaN);
      assertThat(estimate.pooled()).isNaN();
    }
  }

  @Test
  void anExtinctRealisationHasACountOfZeroAndNoRatios() {
    PointSummary summary = run("y0=5 d_0=9 d_y=9", Points.atTimes(50), 50);

    assertThat(first(summary, ALL, COUNT)).isEqualTo(new Estimate(50, 0, 0, 0, 0, 0, 0, 0));
    assertThat(first(summary, ALL, REACHED).mean()).isZero();
    assertThat(first(summary, FREE, FRACTION).n()).isZero();
  }

  private static PointSummary run(String columns, Recording recording, int realisations) {
    return Sweeps.summarise(Points.parse(columns), recording, 1, realisations);
  }

  private static Estimate first(PointSummary summary, Subpopulation group, Statistic statistic) {
    return summary.estimate(0, Measures.of(Types.PAPER).get(group, statistic));
  }

  private static void assertMean(Estimate estimate, double expected) {
    assertThat(estimate.mean()).isCloseTo(expected, within(FalseAlarm.zLimit(2) * estimate.se()));
  }
}
