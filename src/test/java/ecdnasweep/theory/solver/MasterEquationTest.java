package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;
import static ecdnasweep.stats.measure.Statistic.COUNT;
import static ecdnasweep.stats.measure.Statistic.FRACTION;
import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.VAR_COPIES;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M2;
import static ecdnasweep.theory.solver.Method.EXACT;
import static ecdnasweep.theory.solver.Method.MEAN_FIELD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.equation.DepthLaws;
import ecdnasweep.theory.equation.Expectation;
import ecdnasweep.theory.equation.MasterEquation;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterEquationTest {

  private static void assertValue(
      Solution solution, Subpopulation group, Statistic statistic, double expected) {
    assertThat(Case.last(solution, EXACT, group, statistic).value())
        .as("%s of %s", statistic, group)
        .isCloseTo(expected, within(1e-6 * Math.max(1, expected)));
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
    Solution closed = Solver.solve(point, recording, Solver.ALL_CELLS);
    Solution table =
        Solver.solution(
            point, recording, Solver.ALL_CELLS, new MasterEquation(point, recording).byCopies());

    assertThat(table.values()).hasSameSizeAs(closed.values());
    for (int i = 0; i < closed.values().size(); i++) {
      TheoryValue one = closed.values().get(i);
      TheoryValue other = table.values().get(i);
      if (!Double.isNaN(one.value() + other.value())) {
        double allowed =
            one.method().isExact()
                ? one.error() + other.error()
                : 1e-4 * (1 + Math.abs(one.value()));
        assertThat(other.value()).as("%s", one).isCloseTo(one.value(), within(allowed));
      }
    }
    TheoryDistribution one = closed.distributions().get(closed.distributions().size() - 1);
    TheoryDistribution other = table.distributions().get(table.distributions().size() - 1);
    for (int k : one.copies()) {
      assertThat(other.frequency(k)).isCloseTo(one.frequency(k), within(1e-9));
    }
  }

  /** Without selection a type's own law is all that counts, and that has a closed form. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void cosegregationChangesOnlyWhichTypesMeet(double strength) {
    Solution apart = Case.of("start=[2, 5]", "stop.time=1.5").solve();
    Solution bound = Case.of("start=[2, 5], cosegregation=" + strength, "stop.time=1.5").solve();

    for (Subpopulation other : List.of(RED, YELLOW)) {
      assertThat(share(bound, FREE) + share(bound, other))
          .isCloseTo(share(apart, FREE) + share(apart, other), within(1e-6));
    }
    assertThat(share(bound, FREE)).isGreaterThan(1.3 * share(apart, FREE));
  }

  private static double share(Solution solution, Subpopulation group) {
    return Case.last(solution, EXACT, group, FRACTION).value();
  }

  @Test
  void aFormulaThatRestatesTheKeysGivesTheirValues() {
    String start = "types=[a], stop.time=3, grid.start=[6], ";
    Solution keys = Case.of(start + "grid.a { s=2, half_dose=4, kill=0.5, kill_dose=9 }").solve();
    Solution formula =
        Case.of(start + "grid { division=\"1 + a / (a + 4)\", death=\"0.5 - 4.5 / (a + 9)\" }")
            .solve();

    for (Statistic statistic : List.of(COUNT, WEIGHTED_M2)) {
      TheoryValue one = Case.last(keys, EXACT, ALL, statistic);
      TheoryValue other = Case.last(formula, EXACT, ALL, statistic);
      assertThat(other.value()).isCloseTo(one.value(), within(one.error() + other.error()));
    }
  }

  @Test
  void grownIsWhatTheFoundersWouldHaveGivenWithoutPassages() {
    Solution solution =
        Case.of("founders=1e6, y0=4, passage { every=1, share=0.25 }", "stop.time=3").solve();

    assertValue(solution, ALL, COUNT, 1e6 * Math.exp(3) / 64);
    assertValue(solution, ALL, Statistic.GROWN, 1e6 * Math.exp(3));
  }

  @Test
  void meanFieldIsTheTimeSolutionWhenThatSizeIsExpected() {
    String grid = "p_y=0.1, p_r=0.1, s_y=2, d_0=0.2, phase2 { at_time=1, d_y=3 }";
    Case bySize = Case.of(grid, "stop.cells=20");
    List<Expectation> moments =
        new MasterEquation(bySize.point(), bySize.recording()).solve().snapshots();
    Solution byTime = Case.of(grid, "stop.time=" + moments.get(moments.size() - 1).time()).solve();
    Solution solution = bySize.solve();

    assertValue(byTime, ALL, COUNT, 20);
    assertValue(
        byTime, MIX, WEIGHTED_M2, Case.last(solution, MEAN_FIELD, MIX, WEIGHTED_M2).value());
    assertThat(solution.values())
        .allMatch(p -> p.method().equals(MEAN_FIELD) && Double.isNaN(p.error()));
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
    assertThat(Arrays.copyOf(DepthLaws.grown(new double[] {1}, 3, size), 100))
        .containsExactly(expected, within(1e-13));
  }

  @Test
  void solvesTheLargestNeutralPopulation() {
    Solution solution = Case.of("start=[3, 0]", "stop.cells=1e12").solve();

    // Each division in a line adds k / 2 to k^2, and a line has 2 (H(N) - 1) of them.
    double harmonic = Math.log(1e12) + 0.5772156649015329 + 0.5e-12;
    TheoryValue squares = Case.last(solution, EXACT, ALL, WEIGHTED_M2);
    assertThat(squares.value()).isCloseTo(9 + 3 * (harmonic - 1), within(squares.error()));
    assertThat(squares.error()).isLessThan(1e-7);
  }

  /** After k more divisions among N cells, a line has the sum of 2 / (n + 1) of them. */
  @ParameterizedTest
  @ValueSource(longs = {1_000_000_001L, 2_000_000_000L, 1_000_000_000_000L})
  void solvesAStartOfABillionCells(long size) {
    Point point = Points.parse("y0=3 cells=1e9 s_0=2 s_y=2");
    Solution solution = Solver.solve(point, Points.atSizes((double) size), Solver.ALL_CELLS);

    double divisions = 2 * Math.log1p((double) (size - 1_000_000_000) / (1e9 + 0.5));
    TheoryValue variance = Case.last(solution, EXACT, ALL, VAR_COPIES);
    assertThat(variance.value()).isCloseTo(1.5 * divisions, within(variance.error()));
    assertThat(variance.error()).isLessThan(1e-8);
  }

  @Test
  void equalRatesNeedNoCutOffForAnyFounder() {
    Solution solution =
        Case.of("p_y=0.999, p_r=1e-9, start=[100000, 3]", "stop.time=2, record.distributions=none")
            .solve();

    double rate = 0.999 + 1e-9;
    double settled = 100_003 * 1e-9 / rate;
    assertThat(Case.last(solution, EXACT, "all", "mean_yellow").value())
        .isCloseTo(settled + (100_000 - settled) * Math.exp(-4 * rate), withinPercentage(1e-4));
    assertValue(solution, ALL, VAR_COPIES, 2 * 100_003);
  }

  @Test
  void theDistributionOfManyCopiesHasTheRightMoments() {
    Solution solution = Case.of("p_y=0.1, p_r=0.1, start=[900, 400]", "stop.time=3").solve();

    TheoryDistribution all = solution.distributions().get(solution.distributions().size() - 1);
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
        .extracting(TheoryDistribution::subpopulation)
        .doesNotContain(RED, MIX);
  }

  @Test
  void cellsTooRareToResolveHaveNoMeanAndNoDistribution() {
    Solution solution = Case.of("s_y=1.1, start=[60, 60]", "stop.time=0.05").solve();

    assertThat(Case.last(solution, EXACT, YELLOW, FRACTION).value()).isLessThan(1e-12);
    assertThat(Case.last(solution, EXACT, YELLOW, MEAN_COPIES).value()).isNaN();
    assertThat(solution.distributions())
        .extracting(TheoryDistribution::subpopulation)
        .contains(MIX)
        .doesNotContain(YELLOW);
  }

  /**
   * Of the lines of descent, one in 10^13 still has copies, and those are a tenth of the cells. The
   * share is that of a table of one type's copies, which takes no differences.
   */
  @Test
  void theFewLinesThatKeepTheirCopiesAreNotLostInRounding() {
    String keys = "s=3, loss=0.3";
    Case one = Case.of("a { start=8, %s }".formatted(keys), "types=[a], stop.time=17");
    Case three =
        Case.of(
            "start=[5, 2, 1], s_m=3, a { %1$s }, b { %1$s }, c { %1$s }".formatted(keys),
            "types=[a, b, c], stop.time=17");
    double share = 0.1041895593;

    assertValue(one.solve(), Subpopulation.POSITIVE, FRACTION, share);
    TheoryValue blurred = Case.last(three.solve(), EXACT, ALL, COUNT);
    TheoryValue sharp = Case.last(one.solve(), EXACT, ALL, COUNT);
    assertThat(blurred.value()).isCloseTo(sharp.value(), within(blurred.error() + sharp.error()));
  }

  @Test
  void aSampleAtASizeChangesOnlyTheCounts() {
    Solution solution = Case.of("", "stop.cells=10000, record.sample=300").solve();

    assertValue(solution, FREE, FRACTION, 0.8241137906);
    assertValue(solution, FREE, COUNT, 300 * 0.8241137906);
  }
}
