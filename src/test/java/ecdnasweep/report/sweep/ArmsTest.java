package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.report.sweep.SweptColumn.Kind;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArmsTest {
  @Test
  void keysThatOnlySomePointsHaveMakeOneDimension() {
    List<Dimension> dimensions =
        dimensions(
            parameter("s_y", 1, 2, 1, 2, 1, 2),
            parameter("repeat", null, null, "phase2", "phase2", "phase2", "phase2"),
            parameter("phase2_after", null, null, 21, 21, null, null),
            parameter("phase2_below_cells", null, null, null, null, 500_000_000L, 500_000_000L));

    assertThat(dimensions).extracting(Dimension::label).containsExactly("arm", "s_y");
    assertThat(dimensions.get(0).levels())
        .containsExactly(
            "arm 1", "arm 2 (phase2_after = 21)", "arm 3 (phase2_below_cells = 5×10⁸)");
    assertThat(dimensions.get(0).levelOf()).containsExactly(0, 0, 1, 1, 2, 2);
    assertThat(dimensions.get(0).words())
        .startsWith("arm 1: Of 0.", "arm 2 (phase2_after = 21): Of 2.");
  }

  @Test
  void aControlBesideDosesIsOneMoreDose() {
    assertThat(
            dimensions(
                parameter("phase2_at_time", null, 4, 4), parameter("phase2_d_y", null, 1, 2)))
        .extracting(Dimension::levels)
        .containsExactly(List.of("none", "1", "2"));
  }

  @Test
  void namedArmsKeepTheJobsOrderAndTakeInWhatTheyDecide() {
    assertThat(
            dimensions(
                parameter("arm", "low", "low", "high", "high", "none", "none"),
                parameter("d_y", 1, 1, 2, 2, 1, 1),
                parameter("s_y", 1, 2, 1, 2, 1, 2)))
        .extracting(Dimension::levels)
        .containsExactly(List.of("low", "high", "none"), List.of("1", "2"));
  }

  @Test
  void eachDoseOfOneArmCanBeComparedWithTheControl() {
    assertThat(
            dimensions(
                parameter("arm", "control", "drug", "drug"),
                parameter("d_y", null, 1, 2),
                parameter("d_m", null, 1, 2)))
        .extracting(Dimension::levels)
        .containsExactly(List.of("control", "drug, d_y = 1", "drug, d_y = 2"));
  }

  private static List<Dimension> dimensions(SweptColumn... parameters) {
    return Arms.dimensions(List.of(parameters), point -> List.of("Shared.", "Of " + point + "."));
  }

  private static SweptColumn parameter(String name, Object... values) {
    return new SweptColumn(
        name, "", name.equals("arm") ? Kind.ARM : Kind.LISTED, Arrays.asList(values));
  }
}
