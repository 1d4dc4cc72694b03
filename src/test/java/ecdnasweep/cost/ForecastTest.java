package ecdnasweep.cost;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Twin;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Start;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.solver.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A forecast is a guide to cost, so a factor of three is near enough. */
class ForecastTest {
  private static final int REALISATIONS = 200;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop.cells = 100, grid.s_y = 2",
        "stop.cells = 100, grid { d_0 = 0.6, d_y = 0.6 }",
        "stop.cells = 100, grid { d_0 = 2, d_y = 2 }",
        "stop.time = 5",
        "stop.time = 2.5, grid { s_y = 2, y0 = 20 }",
        "stop.time = 2.5, grid { s_r = 2, y0 = 10, p_y = 0.2 }",
        "stop.time = 12, grid { y0 = 10, passage { every = 3, share = 0.1 } }",
        "stop.time = 20, grid { doubling_time = 3, s_0 = 0.5, y0 = 20 }",
        "stop.time = 15, grid { d_0 = 0.3, d_y = 0.3, capacity = 50 }",
        "stop.time = 15, grid { phase2 { at_cells = 60, d_0 = 2, d_y = 2 }, phase3 { below_cells = 30, d_0 = 0, d_y = 0 }, repeat = phase2 }",
        "stop.time = 12, grid { y0 = 20, phase2 { after = 2, yellow.kill = 2 }, phase3 { after = 1, yellow.kill = 0 }, repeat = phase2 }",
        "types = [a, b, c], stop.time = 2.5, grid { start = [5, 5, 10], c.s = 2, a.to.b = 0.1 }",
        "stop.time = 12, grid.passage { at_cells = 40, keep = 5 }",
        "stop.time = 3, grid { founders = 20, y0 = 10, yellow.start_sd = 6, division = \"0.05 * yellow\" }",
        "stop.time = 8, grid { y0 = 10, s_0 = 0, yellow.loss = 0.25 }",
        "stop.time = 7, grid { y0 = 20, yellow.split = 0.7, death = \"2 * hill(yellow, 18, 8)\" }",
        "stop.time = 7, grid { start = [2, 1], d_y = 2, d_r = 2, founders = 10 }",
        "stop.time = 6, grid.phase2 { at_time = 4, d_0 = 2, d_y = 2 }"
      })
  void isNearTheEventsOfThePlainSimulator(String text) {
    SweepJob job = Jobs.sweep(text);
    Point point = job.points().get(0);
    Twin twin = new Twin(point, job.recording(), Twin.Bias.NONE, 1);
    for (int i = 0; i < REALISATIONS; i++) {
      twin.run((snapshot, cells, time) -> {});
    }
    double events = (double) twin.happened() / REALISATIONS;
    assertThat(Forecast.of(point, job.recording()).events()).isBetween(events / 3, events * 3);
  }

  /** Over a long time, so that a small error in the rate of growth would show. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop.time = 12, grid.s_y = 2",
        "stop.time = 8, grid { s_y = 2, p_y = 0.3, p_r = 0.3 }",
        "stop.time = 25, grid { y0 = 3, phase2 { at_time = 5, d_y = 3 } }",
        "stop.time = 12, grid { y0 = 0, yellow { gain = 0.001, s = 2 } }",
        "stop.time = 12, grid { y0 = 20, s_y = 2, s_0 = 0.5, yellow.loss = 0.1 }",
        "stop.time = 6, grid { y0 = 20, division = \"1 + 0.01 * yellow\" }"
      })
  void isNearTheSolvedSize(String text) {
    Case job = Case.of(text + ", record.distributions = none");
    double cells = Case.last(job.solve(), Method.EXACT, "all", "count").value();

    assertThat(Forecast.of(job.point(), job.recording()).peakCells())
        .isBetween(cells / 2, cells * 2);
  }

  /** Adding up the cells anew for each state would take minutes. */
  @Test
  @Timeout(10)
  void takesAStartOfManyStatesInOnePass() {
    List<Start.Group> groups =
        IntStream.range(0, 300_000)
            .mapToObj(i -> new Start.Group(CopyState.of(i / 1000, i % 1000), 1))
            .toList();
    Point point = new Point(new Start("many", groups), Points.parse("s_y=1").phases());

    assertThat(Forecast.of(point, Points.atSizes(4e5)).events()).isBetween(99_999.0, 100_001.0);
  }

  /** A fit drops draws by this count. If it changes, raise {@code Work.STREAM_VERSION}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop.time = 9, grid { y0 = 20, s_y = 1.5, half_dose = 9, d_y = 0.2, p_y = 0.01 } | 69321.94182347678
          stop.cells = 1e10, grid { start = [10, 10], s_y = 2, yellow.split = 0.55 }       | 4.2649782909700346E8
          stop.time = 30, engine = scaled, grid { founders = 1e6, capacity = 1e9, d_y = 0.3 } | 637182.6087634308
          """)
  void countsTheSameStepsOnEveryMachine(String text, double steps) {
    SweepJob job = Jobs.sweep(text);

    assertThat(Forecast.of(job.points().get(0), job.recording()).steps(job.engine(), job.follow()))
        .isEqualTo(steps);
  }
}
