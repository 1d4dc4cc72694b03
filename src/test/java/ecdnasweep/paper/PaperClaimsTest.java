package ecdnasweep.paper;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.POSITIVE;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;
import static ecdnasweep.stats.measure.Statistic.FRACTION;
import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.VAR_COPIES;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M1;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.paper.Claim.Judgement;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up results, so that each claim is seen to follow its numbers both ways. */
class PaperClaimsTest {
  private static final double SE = 0.002;

  @ParameterizedTest
  @CsvSource({
    "0.505, 3, 9, HOLDS",
    "0.55, 3, 9, FAILS",
    "0.5, 3.1, 9, FAILS",
    "0.5, 3, 8.9, FAILS",
    "0.5, NaN, 9, UNDECIDED"
  })
  void invisibleSwitching(double free, double mean, double variance, Judgement expected) {
    Made without = new Made(0, 1).with(FREE, FRACTION, 0.5);
    without.with(POSITIVE, MEAN_COPIES, 3).with(POSITIVE, VAR_COPIES, 9);
    Made with = new Made(0.1, 1).with(FREE, FRACTION, free);
    with.with(POSITIVE, MEAN_COPIES, mean).with(POSITIVE, VAR_COPIES, variance);

    assertThat(PaperClaims.switchingIsInvisible(List.of(with.run, without.run)).judgement())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.2, HOLDS",
    "0.2, 0.35, HOLDS_IN_PART",
    "0.35, 0.5, FAILS",
    "0.3, 0.3, UNDECIDED"
  })
  void intermediateSwitching(double oneFounder, double anotherFounder, Judgement expected) {
    List<PaperRun> runs = new ArrayList<>();
    for (int founder = 1; founder <= 2; founder++) {
      double middle = founder == 1 ? oneFounder : anotherFounder;
      runs.add(new Made(0, founder).with(FREE, FRACTION, 0.4).run);
      runs.add(new Made(0.5, founder).with(FREE, FRACTION, middle).run);
      runs.add(new Made(1, founder).with(FREE, FRACTION, 0.3).run);
    }

    assertThat(PaperClaims.intermediateSwitchingIsBest(runs).judgement()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.05, HOLDS, FAILS", "0.25, UNDECIDED, UNDECIDED", "0.4, FAILS, HOLDS"})
  void mixCells(double lastFraction, Judgement fades, Judgement dominates) {
    Made made = new Made(0.1, 1).with(POSITIVE, FRACTION, 0.5).with(MIX, FRACTION, 0.25);
    made.run.of(MIX, FRACTION).pooled[2] = lastFraction;

    assertThat(PaperClaims.mixCellsFade(List.of(made.run)).judgement()).isEqualTo(fades);
    assertThat(PaperClaims.mixCellsCanDominate(List.of(made.run)).judgement()).isEqualTo(dominates);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.4, HOLDS", "0.95, 0.4, FAILS", "0.2, 0.01, FAILS"})
  void yellowForRed(double yellow, double red, Judgement expected) {
    Made slow = new Made(0.01, 1).with(YELLOW, WEIGHTED_M1, 0.9).with(RED, WEIGHTED_M1, 0.1);
    Made fast = new Made(0.1, 1).with(YELLOW, WEIGHTED_M1, yellow).with(RED, WEIGHTED_M1, red);

    assertThat(PaperClaims.switchingTradesYellowForRed(List.of(slow.run, fast.run)).judgement())
        .isEqualTo(expected);
  }

  /** exp(-p ln 10^4) is 0.1 for p = 0.25. For p = 0.0001, its fall is lost in the noise. */
  @ParameterizedTest
  @CsvSource({"0.25, 0.5, HOLDS", "0.25, 0.3, FAILS", "0.25, 0.7, FAILS", "0.0001, 5, UNDECIDED"})
  void exponentialDecay(double p, double moment, Judgement expected) {
    Made made = new Made(p, 5).with(YELLOW, WEIGHTED_M1, moment);

    assertThat(PaperClaims.yellowDecaysExponentially(List.of(made.run)).judgement())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.65, HOLDS", "0.75, FAILS"})
  void approximations(double predicted, Judgement expected) {
    Made made = new Made(0.1, 1).with(ALL, WEIGHTED_M1, 2).with(MIX, WEIGHTED_M1, 0.5);
    made.run.of(MIX, WEIGHTED_M1).theory.get("paper_upper")[2] = predicted;
    made.run.of(MIX, WEIGHTED_M1).theory.get("mean_field")[2] = 100;

    assertThat(PaperClaims.approximationsMatch(List.of(made.run)).judgement()).isEqualTo(expected);
  }

  private static final class Made {
    final PaperRun run;

    Made(double p, int founder) {
      Snapshots sizes = Snapshots.of(Jobs.sweep("stop.cells = 10000, record.at = [1, 100, 10000]"));
      run = new PaperRun(PaperJob.CLAIMS, p, 1, 1, founder, 0, sizes, new PointResults(sizes));
    }

    Made with(Subpopulation cells, Statistic statistic, double value) {
      Arrays.fill(run.of(cells, statistic).pooled, value);
      Arrays.fill(run.of(cells, statistic).pooledSe, SE);
      return this;
    }
  }
}
