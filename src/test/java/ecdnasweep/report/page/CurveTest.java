package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void aBandIsCutAtZeroAndKeepsItsGaps() {
    double[] ones = {1, 1, 1};
    Curve curve = Curve.of("mix", "simulation", Ink.MIX, Mark.DOTS, ones, ones);

    assertThat(curve.withBand(new double[] {-0.5, 0.5, Double.NaN}, ones).low())
        .containsExactly(0.0, 0.5, Double.NaN);
  }
}
