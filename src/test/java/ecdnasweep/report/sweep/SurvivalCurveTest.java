package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.report.sweep.SurvivalCurve.Interval;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SurvivalCurveTest {
  @Test
  void stepsAtEachEventAndEndsAtTheHorizon() {
    SurvivalCurve curve = new SurvivalCurve(new double[] {3, 1, 3, 0}, 8);
    Map<String, double[]> page = curve.toPage(10);

    assertThat(page.get("x")).containsExactly(0, 1, 3, 10);
    assertThat(page.get("y")).containsExactly(0.875, 0.75, 0.5, 0.5);
    assertThat(curve.median().value()).isEqualTo(3);
    assertThat(curve.median().high()).isNaN();
    assertThat(new SurvivalCurve(new double[] {1, 2, 3}, 7).median().value()).isNaN();
  }

  @Test
  void theEndsOfAnIntervalAreThoseThatTheScoreTestJustAccepts() {
    Interval share = new SurvivalCurve(new double[3], 20).share();

    for (double end : List.of(share.low(), share.high())) {
      assertThat(Math.abs(0.15 - end) / Math.sqrt(end * (1 - end) / 20))
          .isCloseTo(1.96, within(1e-9));
    }
    assertThat(share.low()).isLessThan(share.high());
  }

  @Test
  void aThinnedCurveIsExactAtItsSteps() {
    double[] times = new SplittableRandom(1).ints(5000, 0, 100_000).asDoubleStream().toArray();
    Map<String, double[]> page = new SurvivalCurve(times.clone(), 6000).toPage(0);

    assertThat(4 * page.get("x").length).isBetween(400, SurvivalCurve.SIZE);
    assertThat(page.get("y"))
        .containsExactly(
            DoubleStream.of(page.get("x"))
                .map(x -> 1 - DoubleStream.of(times).filter(time -> time <= x).count() / 6000.0)
                .toArray(),
            within(1e-6));
  }
}
