package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseMarksTest {
  private static PhaseMarks marks(String stop, String grid, Map<Integer, double[]> shares) {
    SweepJob job = Jobs.sweep("stop.%s, grid { %s }".formatted(stop, grid));
    return PhaseMarks.of(job.points().get(0), job, shares, 100);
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
    assertThat(marks.fixed()).isEqualTo(whole);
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

  @Test
  void aDrugIsShadedAlsoIfItIsOnFromTheStart() {
    String grid = "d_y = 2, phase2 { after = 1, d_y = 0 }, phase3 { after = 1, d_y = 2 }";

    assertThat(marks("time = 6", grid, Map.of()).list())
        .extracting(PhaseMarks.Entry::tint, PhaseMarks.Entry::changes)
        .containsExactly(
            tuple(1, List.of()), tuple(0, List.of("d_y = 0")), tuple(1, List.of("d_y = 2")));
  }

  @Test
  void ratesFollowTheCopiesInTheJobsUnitOfTime() {
    String grid =
        "start = [5, 5], doubling_time = 2, division = \"1 + yellow / 100\", death = \"0.3 * (red > 0) * (60 - red) / 59\"";
    List<RateCurve> curves = marks("time = 1", grid, Map.of()).rates().get(0);
    double perUnit = Math.log(2) / 2;

    assertThat(curves).extracting(RateCurve::cells).containsExactly("free", "yellow", "red", "mix");
    assertThat(curves).extracting(RateCurve::immortal).containsExactly(true, true, false, false);
    RateCurve yellow = curves.get(1);
    assertThat(yellow.x()).startsWith(1, 2).endsWith(100);
    assertThat(yellow.division())
        .containsExactly(
            IntStream.of(yellow.x()).mapToDouble(k -> (1 + k / 100.0) * perUnit).toArray(),
            within(1e-12));
    RateCurve red = curves.get(2);
    assertThat(red.division()[0]).isCloseTo(perUnit, within(1e-12));
    assertThat(red.death()[0]).isCloseTo(0.3 * perUnit, within(1e-12));
    assertThat(red.death()[red.x().length - 1]).as("below 0").isNaN();
  }
}
