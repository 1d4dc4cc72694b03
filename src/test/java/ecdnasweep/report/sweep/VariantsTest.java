package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class VariantsTest {
  @Test
  void keysThatOnlySomePointsHaveMakeOneDimension() {
    List<Dimension> dimensions =
        dimensions(
            parameter("s_y", 1, 2, 1, 2, 1, 2),
            parameter("repeat", null, null, "phase2", "phase2", "phase2", "phase2"),
            parameter("phase2_after", null, null, 21, 21, null, null),
            parameter("phase2_below_cells", null, null, null, null, 500_000_000L, 500_000_000L));

    assertThat(dimensions).extracting(Dimension::label).containsExactly("variant", "s_y");
    assertThat(dimensions.get(0).levels())
        .containsExactly("A", "B (phase2_after = 21)", "C (phase2_below_cells = 5×10⁸)");
    assertThat(dimensions.get(0).levelOf()).containsExactly(0, 0, 1, 1, 2, 2);
    assertThat(dimensions.get(0).words())
        .containsExactly("Variant A: Of 0.", "Variant B: Of 2.", "Variant C: Of 4.");
  }

  @Test
  void aControlBesideDosesIsOneMoreDose() {
    assertThat(
            dimensions(
                parameter("phase2_at_time", null, 4, 4), parameter("phase2_d_y", null, 1, 2)))
        .extracting(Dimension::levels)
        .containsExactly(List.of("none", "1", "2"));
  }

  private static List<Dimension> dimensions(Parameter... parameters) {
    return Variants.dimensions(
        List.of(parameters), point -> List.of("Shared.", "Of " + point + "."));
  }

  private static Parameter parameter(String name, Object... values) {
    return new Parameter(name, "", false, Arrays.asList(values));
  }
}
