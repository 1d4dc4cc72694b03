package ecdnasweep.theory;

import static ecdnasweep.theory.Method.EXACT;
import static ecdnasweep.theory.Method.MEAN_FIELD;
import static ecdnasweep.theory.TwoTypeStatistic.COUNT;
import static ecdnasweep.theory.TwoTypeStatistic.FRACTION;
import static ecdnasweep.theory.TwoTypeStatistic.MEAN_COPIES;
import static ecdnasweep.theory.TwoTypeStatistic.MEAN_RED;
import static ecdnasweep.theory.TwoTypeStatistic.MEAN_YELLOW;
import static ecdnasweep.theory.TwoTypeStatistic.VAR_COPIES;
import static ecdnasweep.theory.TwoTypeStatistic.WEIGHTED_M1;
import static ecdnasweep.theory.TwoTypeStatistic.WEIGHTED_M2;
import static ecdnasweep.theory.TwoTypeSubpopulation.ALL;
import static ecdnasweep.theory.TwoTypeSubpopulation.FREE;
import static ecdnasweep.theory.TwoTypeSubpopulation.MIX;
import static ecdnasweep.theory.TwoTypeSubpopulation.RED;
import static ecdnasweep.theory.TwoTypeSubpopulation.YELLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterEquationTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p_y=0.1, p_r=0.3, s_y=1.5, s_r=0.7, start=[1, 1]",
        "p_y=0.9, p_r=0.6, s_y=0.5, s_r=1.5, start=[2, 0]",
        "p_y=1, p_r=1, s_y=1.5, s_r=1, start=[1, 0]",
        "p_y=0, p_r=1, s_y=1.5, s_r=1, start=[1, 1]",
        "p_y=1, p_r=0, s_y=1.5, s_r=1, start=[1, 1]",
        "p_y=0.2, s_y=1.5, s_r=1.5, d_0=0.5, d_y=0.2, d_r=0.2, d_m=0.2, start=[2, 0]",
        "p_y=0.2, s_y=1.2, s_m=0.5, d_r=0.7, half_dose=2, hill=2, cost=0.05, start=[1, 1]",
        "cosegregation=0.3, s_y=1.2, start=[1, 1]",
        "cosegregation=0.5, p_y=0.1, p_r=0.2, start=[1, 1]",
        "cosegregation=1, p_y=0.1, start=[1, 1], phase2 { at_time=0.2, cosegregation=0 }",
        "s_y=1.5, start=[2, 0], phase2 { at_time=0.2, d_y=2 }, phase3 { at_time=0.4, d_y=0 }",
        "start=[2, 0], phase2 { at_time=0.25, p_y=0.4, s_r=1.5 }",
        "p_y=0.3, s_y=1.2, s_r=1.2, start { counts=[[0, 3], [1, 2], [2, 5]] }",
        "p_y=0.3, s_y=1.2, s_r=0.6, start { counts=[[0, 3], [1, 2], [2, 5]] }"
      })
  void equalsThePlainEquation(String grid) {
    Case problem = Case.of(grid, "stop.time=0.5");
    double[][] cells = PlainEquation.at(problem.point(), 0.5);
    Solution solution = problem.solve();

    double all = sum(cells, ALL, (y, r) -> 1);
    for (TwoTypeSubpopulation group : TwoTypeSubpopulation.values()) {
      double count = sum(cells, group, (y, r) -> 1);
      assertValue(solution, group, COUNT, count);
      assertValue(solution, group, FRACTION, count / all);
      if (group != FREE) {
        double copies = sum(cells, group, (y, r) -> y + r);
        double squares = sum(cells, group, (y, r) -> (y + r) * (y + r));
        assertValue(solution, group, WEIGHTED_M1, copies / all);
        assertValue(solution, group, WEIGHTED_M2, squares / all);
        if (count > 0) {
          assertValue(solution, group, MEAN_COPIES, copies / count);
          assertValue(solution, group, VAR_COPIES, squares / count - Math.pow(copies / count, 2));
        }
      }
    }
    assertValue(solution, ALL, MEAN_YELLOW, sum(cells, ALL, (y, r) -> y) / all);
    assertValue(solution, ALL, MEAN_RED, sum(cells, ALL, (y, r) -> r) / all);
    assertThat(solution.distributions()).hasSizeGreaterThanOrEqualTo(3);
    for (Distribution distribution : solution.distributions()) {
      TwoTypeSubpopulation group = distribution.subpopulation();
      double count = sum(cells, group, (y, r) -> 1);
      for (int k = 0; k < 30; k++) {
        int copies = k;
        assertThat(distribution.frequency(k))
            .isCloseTo(sum(cells, group, (y, r) -> y + r == copies ? 1 : 0) / count, within(1e-8));
      }
    }
  }

  private static void assertValue(
      Solution solution, TwoTypeSubpopulation group, TwoTypeStatistic statistic, double expected) {
    assertThat(Case.last(solution, EXACT, group, statistic).value())
        .as("%s of %s", statistic, group)
        .isCloseTo(expected, within(1e-6 * Math.max(1, expected)));
  }

  private static double sum(
      double[][] cells, TwoTypeSubpopulation group, IntBinaryOperator weight) {
    double sum = 0;
    for (int y = 0; y < cells.length; y++) {
      for (int r = 0; r < cells.length; r++) {
        sum += group.contains(y, r) ? cells[y][r] * weight.applyAsInt(y, r) : 0;
      }
    }
    return sum;
  }

  @Property(tries = 25, seed = "5")
  void theTableAndTheGeneratingFunctionAgreeWithinTheirErrors(
      @ForAll @DoubleRange(min = 0, max = 1) double pY,
      @ForAll @DoubleRange(min = 0, max = 1) double pR,
      @ForAll @DoubleRange(min = 0.2, max = 2) double s,
      @ForAll @IntRange(max = 30) int yellow,
      @ForAll @IntRange(max = 6) int red,
      @ForAll boolean bySize) {
    Point point = Points.of(pY, pR, s, s, yellow, red);
    Recording recording =
        bySize
            ? Recording.of(Clock.CELLS, List.of(1.0, 7.0))
            : Recording.of(Clock.TIME, List.of(0.0, 0.3, 1.0));
    MasterEquation equation = new MasterEquation(point, recording);
    Solution closed = Solver.read(point, recording, equation.solve(), equation.isExact());
    Solution table = Solver.read(point, recording, equation.byCopies(), equation.isExact());

    assertThat(table.predictions()).hasSameSizeAs(closed.predictions());
    for (int i = 0; i < closed.predictions().size(); i++) {
      TheoryValue one = closed.predictions().get(i);
      TheoryValue other = table.predictions().get(i);
      if (!Double.isNaN(one.value() + other.value())) {
        double allowed =
            one.method() == EXACT
                ? one.error() + other.error()
                : 1e-4 * (1 + Math.abs(one.value()));
        assertThat(other.value()).as("%s", one).isCloseTo(one.value(), within(allowed));
      }
    }
    Distribution one = closed.distributions().get(closed.distributions().size() - 1);
    Distribution other = table.distributions().get(table.distributions().size() - 1);
    for (int k : one.copies()) {
      assertThat(other.frequency(k)).isCloseTo(one.frequency(k), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p_y=0.1, p_r=0.1, s_y=2, start=[3, 0]",
        "cosegregation=0.8, s_y=1.2, start=[2, 3]",
        "s_y=3, half_dose=6, hill=4, d_0=0.5, d_y=0.4, start=[2, 0]",
        "s_y=1.5, start=[2, 2], phase2 { at_time=1, s_r=3, d_y=1 }"
      })
  void theErrorCoversWhatACoarseCutOffLoses(String grid) {
    Case problem = Case.of(grid, "stop.time=2");
    Point point = problem.point();
    Budget budget = new Budget(Omission.TOO_MANY_COPIES);
    List<UniformisedRates> paces =
        Reach.ratesOf(point).stream().map(r -> UniformisedRates.of(r, Reach.of(point))).toList();
    CopyTable start = CopyTable.of(point.start(), budget);
    Expectation coarse =
        new PhasedSolution<>(point, paces, start, new Truncation(1e-6, 2, false), budget).at(2);
    ExpectedSums fine =
        new MasterEquation(point, problem.recording()).solve().timeline().at(2).tally();

    assertThat(coarse.tally().cells()).isLessThan(fine.cells() * (1 - 1e-6));
    for (TwoTypeSubpopulation group : TwoTypeSubpopulation.values()) {
      Sums missing = fine.sums(group).plus(-1, coarse.tally().sums(group));
      Sums bound = coarse.loss().sums(group);
      assertThat(missing.cells()).isBetween(0.0, bound.cells());
      assertThat(missing.copies()).isBetween(0.0, bound.copies());
      assertThat(missing.squares()).isBetween(0.0, bound.squares());
    }
  }

  @Test
  void meanFieldIsTheTimeSolutionWhenThatSizeIsExpected() {
    String grid = "p_y=0.1, p_r=0.1, s_y=2, d_0=0.2, phase2 { at_time=1, d_y=3 }";
    Case bySize = Case.of(grid, "stop.cells=20");
    List<SolvedSnapshot> moments =
        new MasterEquation(bySize.point(), bySize.recording()).solve().moments();
    Solution byTime = Case.of(grid, "stop.time=" + moments.get(moments.size() - 1).time()).solve();
    Solution solution = bySize.solve();

    assertValue(byTime, ALL, COUNT, 20);
    assertValue(
        byTime, MIX, WEIGHTED_M2, Case.last(solution, MEAN_FIELD, MIX, WEIGHTED_M2).value());
    assertThat(solution.predictions())
        .allMatch(p -> p.method() == MEAN_FIELD && Double.isNaN(p.error()));
  }

  @ParameterizedTest
  @ValueSource(ints = {9_999, 10_000, 10_001, 10_007, 123_456})
  void depthsInClosedFormEqualTheirRecurrence(int size) {
    double[] expected = new double[100];
    expected[0] = 1;
    for (int n = 3; n < size; n++) {
      for (int depth = expected.length - 1; depth >= 0; depth--) {
        expected[depth] += 2 * ((depth == 0 ? 0 : expected[depth - 1]) - expected[depth]) / (n + 1);
      }
    }
    assertThat(Arrays.copyOf(Depths.grown(new double[] {1}, 3, size), 100))
        .containsExactly(expected, within(1e-13));
  }

  @Test
  void solvesTheLargestNeutralPopulation() {
    Solution solution = Case.of("start=[3, 0]", "stop.cells=1e8").solve();

    // Each division in a line adds k / 2 to k^2, and a line has 2 (H(N) - 1) of them.
    double harmonic = Math.log(1e8) + 0.5772156649015329 + 0.5e-8;
    TheoryValue squares = Case.last(solution, EXACT, ALL, WEIGHTED_M2);
    assertThat(squares.value()).isCloseTo(9 + 3 * (harmonic - 1), within(squares.error()));
    assertThat(squares.error()).isLessThan(1e-7);
  }

  @Test
  void equalRatesNeedNoCutOffForAnyFounder() {
    Solution solution =
        Case.of("p_y=0.999, p_r=1e-9, start=[100000, 3]", "stop.time=2, record.distributions=none")
            .solve();

    double rate = 0.999 + 1e-9;
    double settled = 100_003 * 1e-9 / rate;
    assertValue(solution, ALL, MEAN_YELLOW, settled + (100_000 - settled) * Math.exp(-4 * rate));
    assertValue(solution, ALL, VAR_COPIES, 2 * 100_003);
  }

  @Test
  void theDistributionOfManyCopiesHasTheRightMoments() {
    Solution solution = Case.of("p_y=0.1, p_r=0.1, start=[900, 400]", "stop.time=3").solve();

    Distribution all = solution.distributions().get(solution.distributions().size() - 1);
    double mean = Arrays.stream(all.copies()).mapToDouble(k -> k * all.frequency(k)).sum();
    double variance =
        Arrays.stream(all.copies())
            .mapToDouble(k -> Math.pow(k - 1300, 2) * all.frequency(k))
            .sum();
    assertThat(mean).isCloseTo(1300, withinPercentage(1e-6));
    assertThat(variance).isCloseTo(3 * 1300, withinPercentage(1e-4));
  }

  @Test
  void cellsThatCannotExistAreExactlyAbsent() {
    Solution solution = Case.of("s_y=2, s_r=1000000, half_dose=2", "stop.time=2").solve();

    assertThat(Case.last(solution, EXACT, RED, COUNT).value()).isZero();
    assertThat(Case.last(solution, EXACT, RED, COUNT).error()).isZero();
    assertThat(Case.last(solution, EXACT, MIX, MEAN_COPIES).value()).isNaN();
    assertThat(solution.distributions())
        .extracting(Distribution::subpopulation)
        .doesNotContain(RED, MIX);
  }

  @Test
  void cellsTooRareToResolveHaveNoMeanAndNoDistribution() {
    Solution solution = Case.of("s_y=1.1, start=[60, 60]", "stop.time=0.05").solve();

    assertThat(Case.last(solution, EXACT, YELLOW, FRACTION).value()).isLessThan(1e-12);
    assertThat(Case.last(solution, EXACT, YELLOW, MEAN_COPIES).value()).isNaN();
    assertThat(solution.distributions())
        .extracting(Distribution::subpopulation)
        .contains(MIX)
        .doesNotContain(YELLOW);
  }

  @Test
  void aSampleAtASizeChangesOnlyTheCounts() {
    Solution solution = Case.of("", "stop.cells=10000, record.sample=300").solve();

    assertValue(solution, FREE, FRACTION, 0.8241137906);
    assertValue(solution, FREE, COUNT, 300 * 0.8241137906);
  }
}
