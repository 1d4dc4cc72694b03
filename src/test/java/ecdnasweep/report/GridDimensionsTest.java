package ecdnasweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.report.GridDimensions.Dimension;
import ecdnasweep.report.GridDimensions.Parameter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridDimensionsTest {
  @Test
  void parametersThatMoveTogetherAreOneDimension() {
    GridDimensions grid =
        new GridDimensions(
            List.of(
                parameter("p_y", 0.5, 0.5, 0.01, 0.01),
                parameter("p_r", 0.5, 0.5, 0.01, 0.01),
                parameter("s_y", 2.0, 2.0, 2.0, 2.0),
                parameter("y0", 10, 2, 10, 2),
                parameter("r0", 10, 0, 10, 0)));

    assertThat(grid.fixed()).containsExactly("s_y = 2");
    assertThat(grid.dimensions())
        .containsExactly(
            new Dimension(
                "p_y = p_r", List.of("0.01", "0.5"), List.of(0.01, 0.5), List.of(1, 1, 0, 0)),
            new Dimension("(y0, r0)", List.of("(2, 0)", "(10, 10)"), null, List.of(1, 0, 1, 0)));
  }

  @Test
  void aParameterThatOnlySomePointsHaveGetsALevelForTheOthers() {
    GridDimensions grid =
        new GridDimensions(
            List.of(
                parameter("start", null, null, null), parameter("phase2_s_y", 0.5, null, 0.25)));

    assertThat(grid.fixed()).isEmpty();
    assertThat(grid.dimensions())
        .containsExactly(
            new Dimension("phase2_s_y", List.of("none", "0.25", "0.5"), null, List.of(2, 0, 1)));
  }

  private static Parameter parameter(String name, Object... values) {
    return new Parameter(name, Arrays.asList(values));
  }
}
