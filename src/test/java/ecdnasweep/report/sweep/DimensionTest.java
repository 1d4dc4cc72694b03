package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.report.sweep.SweptColumn.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DimensionTest {
  @Test
  void parametersThatMoveTogetherAreOneDimension() {
    List<SweptColumn> parameters =
        List.of(
            listed("p_y", 0.5, 0.5, 0.01, 0.01),
            listed("p_r", 0.5, 0.5, 0.01, 0.01),
            listed("s_y", 2.0, 2.0, 2.0, 2.0),
            listed("y0", 10, 2, 10, 2),
            listed("r0", 10, 0, 10, 0));

    assertThat(Dimension.of(parameters))
        .containsExactly(
            new Dimension(
                "p_y = p_r",
                "P_Y; P_R",
                Kind.LISTED,
                List.of("0.01", "0.5"),
                List.of(0.01, 0.5),
                List.of(1, 1, 0, 0),
                List.of()),
            new Dimension(
                "(y0, r0)",
                "Y0; R0",
                Kind.LISTED,
                List.of("(2, 0)", "(10, 10)"),
                null,
                List.of(1, 0, 1, 0),
                List.of()));
  }

  @Test
  void aParameterThatOnlySomePointsHaveGetsALevelForTheOthers() {
    assertThat(
            Dimension.of(
                List.of(listed("start", null, null, null), listed("phase2_s_y", 0.5, null, 0.25))))
        .containsExactly(
            new Dimension(
                "phase2_s_y",
                "PHASE2_S_Y",
                Kind.LISTED,
                List.of("none", "0.25", "0.5"),
                null,
                List.of(2, 0, 1),
                List.of()));
  }

  @Test
  void theParametersOfADesignStayApartUnlessTheyAreEqual() {
    List<SweptColumn> design =
        List.of(
            sampled("p_y", 0.5, 0.1, 0.3),
            sampled("p_r", 0.5, 0.1, 0.3),
            sampled("s_y", 1.2, 2.9, 1.7));

    assertThat(Dimension.of(design))
        .extracting(Dimension::label)
        .containsExactly("p_y = p_r", "s_y");
  }

  private static SweptColumn listed(String name, Object... values) {
    return new SweptColumn(name, name.toUpperCase(Locale.ROOT), Kind.LISTED, Arrays.asList(values));
  }

  private static SweptColumn sampled(String name, Object... values) {
    return new SweptColumn(name, name, Kind.SAMPLED, Arrays.asList(values));
  }
}
