package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseMarksTest {
  private static PhaseMarks marks(String stop, String grid, Map<Integer, double[]> shares) {
    SweepJob job = Jobs.sweep("stop.%s, grid { %s }".formatted(stop, grid));
    Point point = job.points().get(0);
    return PhaseMarks.of(
        point, job.recording(), Collections.nCopies(point.phases().size(), ""), shares);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time = 9 | phase2 { at_time = 4, d_y = 1 }, phase3 { at_time = 7, d_y = 0 } | 1:0-4 2:4-7 3:7-9 | true
          time = 9 | phase2 { at_time = 4, d_y = 1 }, phase3 { at_time = 2, d_y = 0 } | 1:0-4 2:4-4 3:4-9 | true
          time = 9 | phase2 { at_time = 12, d_y = 1 } | 1:0-9 | true
          time = 9 | phase2 { after = 4, d_y = 1 }, phase3 { after = 1, d_y = 0 }, repeat = phase2 | 1:0-4 2:4-5 3:5-9 | true
          time = 9 | phase2 { after = 2, d_y = 1 }, phase3 { after = 3, d_y = 0 }, repeat = phase2 | 1:0-2 2:2-5 3:5-7 2:7-9 | true
          time = 9 | phase2 { at_cells = 1, d_y = 1 }, phase3 { after = 3, d_y = 0 } | 1:0-0 2:0-3 3:3-9 | true
          time = 9 | phase2 { at_time = 4, d_y = 1 }, phase3 { below_cells = 5, d_y = 0 } | 1:0-4 | false
          cells = 100 | phase2 { at_cells = 20, d_y = 0.5 } | 1:1-20 2:20-100 | true
          cells = 100 | phase2 { at_time = 2, d_y = 0.5 } | '' | false
          """)
  void shadesWhatIsTheSameInEveryRealisation(
      String stop, String grid, String spans, boolean whole) {
    PhaseMarks marks = marks(stop, grid, Map.of());

    assertThat(
            marks.spans().stream()
                .map(span -> "%d:%.0f-%.0f".formatted(span.phase() + 1, span.from(), span.to()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(spans);
    assertThat(marks.note().isEmpty()).isEqualTo(whole);
  }

  @Test
  void recordedSharesServeOnlyWhereChanceDecides() {
    Map<Integer, double[]> shares = Map.of(0, new double[] {1, 0.25}, 1, new double[] {0, 0.75});

    assertThat(marks("time = 3", "phase2 { at_cells = 9, d_y = 1 }", shares).list().get(1).shares())
        .containsExactly(0.0, 0.75);
    assertThat(marks("time = 3", "phase2 { at_time = 2, d_y = 1 }", shares).list().get(1).shares())
        .isNull();
  }

  @Test
  void phasesWithTheSameRatesHaveTheSameTint() {
    String grid =
        "phase2 { after = 1, d_y = 1 }, phase3 { after = 1, d_y = 0 }, phase4 { after = 1, d_y = 2 }, phase5 { after = 1, d_y = 1 }";

    assertThat(marks("time = 6", grid, Map.of()).list())
        .extracting(PhaseMarks.Entry::tint)
        .containsExactly(0, 1, 0, 2, 1);
  }
}
