package ecdnasweep.theory.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.equation.Omission;
import java.util.List;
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
          capacity=100                               | stop.time=2    | CAPACITY
          passage { every=1, keep=10 }               | stop.time=9    | PASSAGE
          passage { at_cells=100, share=0.5 }        | stop.time=9    | PASSAGE
          d_y=1, phase2 { below_cells=0, s_y=2 }     | stop.time=2    | PHASE_BY_SIZE
          start=[1, 1, 1], a.s=2                     | stop.time=2, types=[a, b, c] | TOO_MANY_TYPES
          start=[1, 1, 1], cosegregation=0.5         | stop.time=2, types=[a, b, c] | TOO_MANY_TYPES
          start=[1, 1, 1], b.split=0.6               | stop.time=2, types=[a, b, c] | TOO_MANY_TYPES
          start=[1, 1, 1], half_dose=3, a.s=2        | stop.time=2, types=[a, b, c] | TOO_MANY_TYPES
          y0=9, division="2 - 0.1 * yellow"          | stop.time=2    | NO_RATE
          passage { every=0.001, share=0.999 }       | stop.time=3    | TOO_MANY_CYCLES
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
    assertThat(solution.values()).extracting(TheoryValue::snapshot).containsOnly(0);
  }

  @Test
  void samplesAtATimeAreNotCalledExact() {
    Solution solution = Case.of("s_y=2", "stop.time=3, record.sample=10").solve();

    assertThat(solution.omissions()).containsExactly(Omission.SAMPLED_AT_TIME);
    assertThat(solution.values()).extracting(TheoryValue::method).containsOnly(Method.MEAN_FIELD);
    assertThat(solution.values()).noneMatch(p -> p.statistic().equals("count"));
  }

  /** The solver would pass over a new key in silence, and then blame the simulation. */
  @Test
  void theSolverHasBeenTaughtEveryKey() {
    assertThat(ParameterKind.values())
        .extracting(ParameterKind::key)
        .as("teach the solver the new key, and then list it here")
        .isSubsetOf(
            """
            name phase1.name let division death to s start start_sd founders start.detection s_m
            s_m_rule s_0 d_0 d d_m d_m_rule half_dose hill cost cosegregation kill kill_dose gain
            segregation split loss hub capacity at_cells at_time below_cells after passage.at_cells
            passage.every passage.keep passage.share repeat doubling_time detection sd"""
                .split("\\s", -1));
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
      String later =
          random.nextInt(4) > 0
              ? ""
              : " phase2_at_time=" + pick(random, 0, 0.5, 1e12) + extremeRates(random, "phase2_");
      Point point =
          Points.parse(
              "y0="
                  + pick(random, 0, 1, 3)
                  + " r0="
                  + pick(random, 0, 0, 2)
                  + extremeRates(random, "")
                  + later);
      Recording recording =
          random.nextBoolean()
              ? Recording.of(Clock.CELLS, List.of(1.0, pick(random, 2, 4, 30)))
              : Recording.of(Clock.TIME, List.of(0.0, pick(random, 1e-9, 0.3, 1.5)));

      Solution solution = Solver.solve(point, recording, Solver.ALL_CELLS);

      String where = point + " " + recording;
      assertThat(solution.values().size() + solution.omissions().size()).as(where).isPositive();
      for (TheoryValue p : solution.values()) {
        if (p.statistic().equals("fraction") && p.method().isExact()) {
          assertThat(p.value()).as(where).isBetween(0.0, 1 + p.error());
          assertThat(p.error()).as(where).isLessThan(1e-5);
        }
        assertThat(Double.isInfinite(p.value())).as(where).isFalse();
      }
    }
  }

  private static String extremeRates(Random random, String prefix) {
    StringBuilder columns = new StringBuilder();
    for (String key :
        ("p_y p_r s_y s_r s_m d_0 d_y d_r d_m half_dose hill cost cosegregation s_0 yellow_gain"
                + " red_gain yellow_kill yellow_kill_dose red_half_dose red_cost")
            .split(" ", -1)) {
      if (random.nextInt(3) == 0) {
        double high = Types.PAPER.find(key).orElseThrow().range().high();
        columns.append(
            " " + prefix + key + "=" + Math.min(high, pick(random, 1e-9, 0.3, 0.7, 1, 2, high)));
      }
    }
    return columns.toString();
  }

  private static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
