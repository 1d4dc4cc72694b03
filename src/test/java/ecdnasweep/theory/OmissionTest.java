package ecdnasweep.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.Statistic;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OmissionTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          passage { at_cells=100, keep=10 }          | stop.time=9    | PASSAGE
          phase2 { at_cells=10, s_y=2 }              | stop.cells=100 | PHASE_BY_SIZE
          p_y=0.1, s_y=2, start=[100000, 100000]     | stop.cells=1e4 | TOO_MANY_COPIES
          d_0=1, d_y=1                               | stop.time=5000 | TOO_MANY_GENERATIONS
          """)
  void aPointOutOfReachHasNoValuesAndSaysWhy(String grid, String stop, Omission reason) {
    assertThat(Case.of(grid, stop).solve()).isEqualTo(Solution.skipped(reason));
  }

  @Test
  @Tag("system")
  void aTableThatFitsInMemoryIsGivenUpWhenItsWorkDoesNot() {
    assertThat(Case.of("p_y=0.1, s_y=2, start=[2000, 2000]", "stop.time=4").solve())
        .isEqualTo(Solution.skipped(Omission.TOO_MANY_COPIES));
  }

  @Test
  void aShrinkingPopulationHasValuesOnlyAtItsFirstSize() {
    Solution solution = Case.of("d_0=1.2, d_y=1.2", "stop.cells=8").solve();

    assertThat(solution.omissions()).containsExactly(Omission.SIZE_NOT_EXPECTED);
    assertThat(solution.predictions()).extracting(TheoryValue::snapshot).containsOnly(0);
  }

  @Test
  void samplesAtATimeAreNotCalledExact() {
    Solution solution = Case.of("s_y=2", "stop.time=3, record.sample=10").solve();

    assertThat(solution.omissions()).containsExactly(Omission.SAMPLED_AT_TIME);
    assertThat(solution.predictions())
        .extracting(TheoryValue::method)
        .containsOnly(Method.MEAN_FIELD);
    assertThat(solution.predictions()).noneMatch(p -> p.statistic() == Statistic.COUNT);
  }

  @Test
  void stopsWhenInterrupted() {
    Case problem = Case.of("p_y=0.1, s_y=2", "stop.time=3");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(problem::solve).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /** Extreme values, also those that a job would refuse as never ending. */
  @Test
  @Tag("system")
  void anyPointGetsSoundValuesOrAReason() {
    Random random = new Random(Long.getLong("seed", 3));
    for (int i = 0; i < Integer.getInteger("tries", 25); i++) {
      List<Phase> phases =
          random.nextInt(4) > 0
              ? List.of()
              : List.of(new Phase(Clock.TIME, pick(random, 0, 0.5, 1e12), extremeRates(random)));
      Start start = Start.founder((int) pick(random, 0, 1, 3), (int) pick(random, 0, 0, 2));
      Point point = new Point(start, extremeRates(random), phases, null);
      Recording recording =
          random.nextBoolean()
              ? Recording.of(Clock.CELLS, List.of(1.0, pick(random, 2, 4, 30)))
              : Recording.of(Clock.TIME, List.of(0.0, pick(random, 1e-9, 0.3, 1.5)));

      Solution solution = Solver.solve(point, recording);

      String where = point + " " + recording;
      assertThat(solution.predictions().size() + solution.omissions().size())
          .as(where)
          .isPositive();
      for (TheoryValue p : solution.predictions()) {
        if (p.statistic() == Statistic.FRACTION && p.method() == Method.EXACT) {
          assertThat(p.value()).as(where).isBetween(0.0, 1 + p.error());
          assertThat(p.error()).as(where).isLessThan(1e-5);
        }
        assertThat(Double.isInfinite(p.value())).as(where).isFalse();
      }
    }
  }

  private static Rates extremeRates(Random random) {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      if (parameter.isRate() && random.nextInt(3) == 0) {
        double high = parameter.range().high();
        values.put(parameter, Math.min(high, pick(random, 1e-9, 0.3, 0.7, 1, 2, high)));
      }
    }
    return Rates.of(values);
  }

  private static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
