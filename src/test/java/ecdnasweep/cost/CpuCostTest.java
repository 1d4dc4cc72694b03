package ecdnasweep.cost;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What follows from the algorithms. The benchmark's {@code forecast} row holds the figures against
 * a clock.
 */
class CpuCostTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stop.cells = 1e11, grid { start = [10, 10], p_y = 0.01, p_r = 0.01, s_y = 2 } | copy states. Fewer copies or types",
        "stop.cells = 1e10, grid { y0 = 20, p_y = 0.001, d_r = 1000 } | 00 times as fast",
        "stop.cells = 1e7, engine = individual | 10,000,000 divisions and deaths, one by one, as engine = individual needs",
        "stop.time = 40, grid { capacity = 1e6, d_0 = 0.5, d_y = 0.5 } | as capacity needs",
        "stop.time = 1000, grid.passage { at_cells = 2, keep = 1 } | about 1,000 changes of phase and passages",
        "stop.time = 1, record.at = { from = 0, to = 1, count = 500 } | snapshots"
      })
  void namesWhatMakesAJobDear(String text, String cause) {
    SweepJob job = Jobs.sweep(text);

    assertThat(CpuCost.cause(job.points().get(0), job.recording(), job.engine(), job.follow()))
        .contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0 = 1",
        "y0 = 1000, s_y = 2",
        "start = [10, 10], p_y = 0.01, d_0 = 0.3",
        "y0 = 0"
      })
  void autoCostsNoMoreThanEitherEngineAndMoreCellsCostMore(String grid) {
    double smaller = 0;
    for (double cells = 1e6; cells <= 1e8; cells *= 10) {
      String job = "stop.cells = " + cells + ", grid { " + grid + " }";
      assertThat(seconds(job))
          .isGreaterThan(smaller)
          .isLessThan(1.1 * seconds(job + ", engine = individual"))
          .isLessThan(1.1 * seconds(job + ", engine = aggregate"));
      smaller = seconds(job);
    }
  }

  @Test
  void countsWhatTheEventsAloneWouldMiss() {
    String few = "stop.cells = 1000, grid { p_y = 0.01, start = [10, 10] }";
    String phases =
        IntStream.rangeClosed(2, 50)
            .mapToObj(i -> "phase%d { at_cells = %d, s_y = %d }".formatted(i, i, i))
            .collect(Collectors.joining(", "));

    assertThat(seconds(few.replace("10, 10", "5000, 5000"))).isGreaterThan(8 * seconds(few));
    assertThat(seconds("stop.cells = 60, grid { " + phases + " }"))
        .isGreaterThan(3 * seconds("stop.cells = 60"));
  }

  @Test
  void isHugeWhereCellsChurnBelowTheirStop() {
    Point point = Points.parse("capacity=1000 d_0=0.5 d_y=0.5");

    assertThat(CpuCost.realisation(point, Points.atSizes(900), EngineChoice.AUTO, 0))
        .isGreaterThan(1e9);
    assertThat(CpuCost.realisation(point, Points.atSizes(510), EngineChoice.AUTO, 0))
        .isLessThan(1e-2);
  }

  @Test
  void isANumberForAnyRates() {
    double[] rates = {0, 1e-6, 1, 3, 1e6};
    Random random = new Random(3);
    for (int i = 0; i < 1000; i++) {
      Object[] values = random.ints(7, 0, rates.length).mapToObj(pick -> rates[pick]).toArray();
      String more =
          List.of(
                  "p_y=0.1",
                  "capacity=50",
                  "passage_at_cells=90 passage_keep=9",
                  "cost=1 y0=740",
                  "passage_every=1 passage_share=0.5")
              .get(i % 5);
      Point point =
          Points.parse(
              "s_y=%s s_r=%s s_0=%s d_y=%s d_0=%s phase2_after=1 phase2_d_y=%s phase3_at_cells=70 phase3_s_y=%s repeat=phase2 "
                      .formatted(values)
                  + more);
      Recording recording = i % 2 == 0 ? Points.atSizes(1e10) : Points.atTimes(1000);

      assertThat(Forecast.of(point, recording).events())
          .as(point::toString)
          .isNotNegative()
          .isFinite();
      assertThat(Forecast.of(point, recording).peakCells())
          .as(point::toString)
          .isPositive()
          .isFinite();
      assertThat(CpuCost.realisation(point, recording, EngineChoice.AUTO, 0))
          .as(point::toString)
          .isPositive()
          .isFinite();
    }
  }

  private static double seconds(String text) {
    SweepJob job = Jobs.sweep(text);
    return CpuCost.realisation(job.points().get(0), job.recording(), job.engine(), job.follow());
  }
}
