package ecdnasweep.cost;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Twin;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import org.junit.jupiter.params.ParameterizedTest;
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
}
