package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.theory.solver.Method.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.Case;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every value, distribution and transition of the solver against {@link PlainEquation}. */
class PlainEquationTest {

  @Tag("system")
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
        "p_y=0.3, s_y=1.2, s_r=0.6, start { counts=[[0, 3], [1, 2], [2, 5]] }",
        // Rates beyond the paper's.
        "s_0=0, s_y=1.2, s_r=0, p_y=0.3, start=[2, 0]",
        "s_0=0, s_y=0, d_0=1, d_y=1, start=[2, 0]",
        "s_0=1.4, start=[1, 1], s_m=sum, yellow { s=0.2, half_dose=2, hill=2 }, red { s=1.6, cost=0.1 }",
        "s_0=0.8, start=[1, 1], s_m=product, yellow { s=1.1, half_dose=1 }, red { s=1.2 }, half_dose=1",
        "start=[2, 1], d_m=0.2, yellow { kill=2, kill_dose=3, hill=2 }, red { kill=0.5, s=1.3 }",
        // Inheritance, by the generating function and by the table.
        "start=[0, 0], yellow.gain=0.3, red { gain=0.6, segregation=equal, to.yellow=0.2 }",
        "start { counts=[[0, 3], [2, 1]] }, yellow.gain=1, p_y=0.2, d_0=0.3, d_y=0.3, d_r=0.3, d_m=0.3",
        "start=[0, 0], yellow { gain=0.3, s=1.5 }, red.gain=0.2, cosegregation=0.5",
        "start=[2, 1], s_y=1.2, s_r=1.2, p_y=0.3, red.segregation=equal, cosegregation=1",
        "start=[2, 1], s_y=1.2, p_r=0.3, yellow.segregation=never_all, red.segregation=equal",
        "start=[1, 2], red.segregation=never_all, phase2 { at_time=0.25, red.segregation=random }",
        "start=[2, 1], yellow { split=0.4, hub=0.9 }, red { hub=0.5, loss=0.2, segregation=never_all, split=0.7 }",
        "start=[2, 2], yellow { loss=0.3, to.red=0.2 }, red { loss=0.1, gain=0.2 }",
        "start=[2, 2], yellow { loss=0.3, s=1.4 }, p_r=0.2, phase2 { after=0.25, yellow.loss=1 }",
        // Formulas: without a bound, with a narrow peak, and 0 over a range.
        "start=[2, 1], cosegregation=0.6, division=\"1 + 0.03 * yellow + 0.2 * sqrt(min(yellow, red))\", death=\"0.02 * copies\"",
        "start=[8, 0], division=\"0.2 + 2 * (yellow == 13)\", death=\"if(yellow < 7, 1, 0)\"",
        "start=[2, 2], division=\"curve(copies, 2, 0, 5, 1.5, 8, 0)\"",
        // Starts that are drawn.
        "founders=1000, start=[3, 1], yellow.start_sd=1, red.start_sd=0.6",
        "founders=1000, start=[3, 1], yellow.start_sd=1, s_y=1.3",
        "founders=70, p_y=0.1, start { counts=[[0, 3], [1, 2], [2, 5]], detection=0.8 }",
        "founders=70, s_y=1.2, start { counts=[[0, 3], [1, 2], [2, 5]], detection=0.8 }",
        // Protocols. The last changes fall on the snapshot itself.
        "start=[2, 0], doubling_time=1.2, s_y=2, s_r=2, p_y=0.1, passage { every=0.25, share=0.4 }",
        "start=[2, 0], repeat=phase2, phase2 { after=0.125, d_y=2, s_y=0.5 }, phase3 { after=0.25, d_y=0, s_y=1.3 }",
        "start=[1, 1], s_y=1.3, passage { every=0.375, share=0.5 }, phase2 { after=0.125, yellow.gain=0.5 }"
      })
  void twoTypes(String grid) {
    assertPlain(Case.of(grid, "stop.time=0.5, record.transitions=last"), EXACT);
  }

  @Test
  void aFormulaOfOneType() {
    assertPlain(
        Case.of(
            "founders=50, myc { start=3, start_sd=1, split=0.6, loss=0.1 }, division=\"0.6 + hill(myc, 6, 2)\", death=\"0.05 * myc\"",
            "types=[myc], stop.time=0.5, record.transitions=last"),
        EXACT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s=1.5", "s=1.5, gain=0.2, segregation=never_all, kill=1, kill_dose=2"})
  void oneType(String keys) {
    assertPlain(
        Case.of(
            "myc { start=2, %s }".formatted(keys),
            "types=[myc], stop.time=0.5, record.transitions=last"),
        EXACT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "detection=0.6, start=[2, 1], s_y=1.3, s_r=1.3, p_y=0.2",
        "detection=0.6, start=[2, 1], s_y=1.3, p_y=0.2",
        "detection=0.3, start=[0, 0], yellow.gain=0.5, red.gain=0.2"
      })
  void detection(String grid) {
    assertPlain(
        Case.of(grid, "stop.time=0.5, record { sample=10, transitions=last }"), Method.MEAN_FIELD);
  }

  private static void assertPlain(Case problem, Method method) {
    PlainEquation plain = new PlainEquation(problem.point(), problem.recording().stop());
    Solution solution = problem.solve();
    double[][] seen = plain.seen();
    int checked = 0;
    for (Measure measure : Measures.of(problem.point().types()).all()) {
      double expected = value(seen, measure);
      if (!Double.isNaN(expected) && (method.isExact() || measure.statistic() != Statistic.COUNT)) {
        assertValue(
            Case.last(solution, method, measure.subpopulation().label(), measure.label()),
            expected);
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(20);
    assertDistributions(solution, seen);
    assertTransitions(solution, plain, problem.point().types());
  }

  private static void assertDistributions(Solution solution, double[][] cells) {
    assertThat(solution.distributions()).hasSizeGreaterThanOrEqualTo(3);
    for (TheoryDistribution distribution : solution.distributions()) {
      Subpopulation group = distribution.subpopulation();
      for (int k = 0; k < 30; k++) {
        int copies = k;
        assertThat(distribution.frequency(k))
            .isCloseTo(
                sum(cells, group, (y, r) -> y + r == copies ? 1 : 0) / count(cells, group),
                within(1e-8));
      }
    }
  }

  private static void assertTransitions(Solution solution, PlainEquation plain, Types types) {
    for (Subpopulation mother : Flows.mothers(types)) {
      double[][] born = plain.daughtersOf(mother);
      for (Subpopulation daughter : Flows.daughters(types)) {
        assertValue(
            Case.last(solution, EXACT, mother.label(), TheoryValue.RATE_TO + daughter.label()),
            count(born, daughter) / count(plain.cells(), mother));
      }
    }
  }

  private static void assertValue(TheoryValue found, double expected) {
    if (Double.isNaN(expected)) {
      assertThat(found.value()).as("%s", found).isNaN();
    } else {
      assertThat(found.value())
          .as("%s", found)
          .isCloseTo(expected, within(1e-6 * Math.max(1, expected)));
    }
  }

  static double value(double[][] cells, Measure measure) {
    Subpopulation group = measure.subpopulation();
    double all = count(cells, ALL);
    double count = count(cells, group);
    double copies = sum(cells, group, (y, r) -> y + r);
    double squares = sum(cells, group, (y, r) -> (y + r) * (y + r));
    return switch (measure.statistic()) {
      case COUNT -> count;
      case FRACTION -> count / all;
      case WEIGHTED_M1 -> copies / all;
      case WEIGHTED_M2 -> squares / all;
      case MEAN_COPIES -> copies / count;
      case VAR_COPIES -> squares / count - Math.pow(copies / count, 2);
      case MEAN -> sum(cells, ALL, (y, r) -> measure.type() == 0 ? y : r) / all;
      default -> Double.NaN;
    };
  }

  private static double count(double[][] cells, Subpopulation group) {
    return sum(cells, group, (y, r) -> 1);
  }

  private static double sum(double[][] cells, Subpopulation group, IntBinaryOperator weight) {
    double sum = 0;
    for (int y = 0; y < cells.length; y++) {
      for (int r = 0; r < cells.length; r++) {
        sum +=
            group.contains(PlainEquation.classOf(y, r)) ? cells[y][r] * weight.applyAsInt(y, r) : 0;
      }
    }
    return sum;
  }
}
