package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void aBandIsCutAtZeroAndKeepsItsGaps() {
    Curve curve = new Curve("mix", "simulation", Ink.MIX, Mark.DOTS);
    curve.add(1, 1, -0.5, 1).add(2, 1, 0.5, 1).add(3, 1, Double.NaN, 1);

    assertThat(curve.low).containsExactly(0.0, 0.5, Double.NaN);
  }
}
