package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.report.data.Columns;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SurvivalCurveTest {
  /** Two events, one realisation that died out, and one that was stopped at this time. */
  private static Survival stoppedAt(double time) {
    return new Survival.Builder()
        .add(Outcome.HAPPENED, 1)
        .add(Outcome.HAPPENED, 3)
        .add(Outcome.DIED_OUT, 0.5)
        .add(Outcome.STOPPED, time)
        .build();
  }

  @Test
  void aStopAtARandomTimePartsTheBounds() {
    Columns curve = SurvivalCurve.of(stoppedAt(2), 0);

    assertThat(curve.get("x")).containsExactly(0, 1, 2, 3);
    assertThat(curve.get("most")).containsExactly(1, 0.75, 0.75, 0.5);
    assertThat(curve.get("least")).containsExactly(1, 0.75, 0.5, 0.25);
  }

  @Test
  void theJobsStopEndsTheCurveAndHidesNothingBeforeIt() {
    Columns curve = SurvivalCurve.of(stoppedAt(10), 10);

    assertThat(curve.get("x")).containsExactly(0, 1, 3, 10);
    assertThat(curve.get("least")).containsExactly(1, 0.75, 0.5, 0.5).isEqualTo(curve.get("most"));
  }

  @Test
  void aThinnedCurveIsExactAtItsSteps() {
    double[] times = new SplittableRandom(1).ints(5000, 0, 100_000).asDoubleStream().toArray();
    Survival.Builder rows = new Survival.Builder();
    DoubleStream.of(times).forEach(time -> rows.add(Outcome.HAPPENED, time));
    Columns curve = SurvivalCurve.of(rows.build(), 0);

    assertThat(5 * curve.get("x").length).isBetween(500, SurvivalCurve.SIZE);
    assertThat(curve.get("most"))
        .containsExactly(
            DoubleStream.of(curve.get("x"))
                .map(x -> 1 - DoubleStream.of(times).filter(time -> time <= x).count() / 5000.0)
                .toArray(),
            within(1e-6));
  }
}
