package ecdnasweep.theory.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.theory.Case;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class ExactReferenceTest {
  private static final Map<String, Solution> SOLVED = new HashMap<>();
  private static final Map<String, double[][]> LISTED = new HashMap<>();

  @ParameterizedTest
  @CsvFileSource(
      resources = {"/reference/exact.csv", "/reference/large.csv"},
      numLinesToSkip = 1)
  void matchesToOneInAMillion(ArgumentsAccessor row) {
    String grid = "p_y=%s, p_r=%s, s_y=%s, s_r=%s, y0=%s, r0=%s".formatted(row.toArray());
    String further = row.get(6) == null ? "" : "\n" + row.getString(6).replace(' ', '\n');
    String stop = row.get(7) == null ? "stop.time=" + row.get(8) : "stop.cells=" + row.get(7);
    double expected = row.getDouble(11);
    if ("3".equals(row.getString(7))) {
      Measure measure =
          Measures.of(Types.PAPER).find(row.getString(9), row.getString(10)).orElseThrow();
      double[][] cells =
          LISTED.computeIfAbsent(
              grid, key -> Enumeration.atThreeCells(Case.of(grid, stop).point()));
      assertThat(PlainEquationTest.value(cells, measure))
          .isCloseTo(expected, within(1e-6 * expected));
      return;
    }
    Solution solution =
        SOLVED.computeIfAbsent(grid + further + stop, key -> Case.of(grid + further, stop).solve());

    TheoryValue prediction = Case.last(solution, Method.EXACT, row.getString(9), row.getString(10));

    assertThat(prediction.value()).isCloseTo(expected, within(1e-6 * expected + 1e-14));
    // Within a rare subpopulation, the bound is that of the whole divided by its share.
    double promised = prediction.statistic().endsWith("_copies") ? 1e-4 : 1e-8;
    assertThat(prediction.error()).isLessThanOrEqualTo(promised * Math.max(1, expected));
  }
}
