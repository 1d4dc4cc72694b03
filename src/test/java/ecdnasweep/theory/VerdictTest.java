package ecdnasweep.theory;

import static ecdnasweep.model.Subpopulation.RED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.engine.Twin;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.TransitionRates;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.sweep.Sweeps;
import ecdnasweep.sweep.TwinSweeps;
import ecdnasweep.theory.Agreement.Pooled;
import ecdnasweep.theory.solver.Method;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.TheoryValue;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A verdict on a right simulator is a false alarm with a chance of at most 0.001. */
class VerdictTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p_y=0.1, p_r=0.3, start=[3, 1]                                  | stop.cells=200
          cosegregation=0.7, p_y=0.05, start=[3, 4]                       | stop.cells=16
          p_y=0.2, start { counts=[[0, 3], [1, 2], [9, 5]] }              | stop.cells=64, record.sample=20
          p_y=0.3, s_y=3, s_r=0.5, cosegregation=0.5, start=[1, 1]        | stop.time=0.7
          p_y=0.1, p_r=0.1, s_y=2, s_m=1.2, d_0=0.5, d_m=0.3              | stop.time=2
          s_y=3, half_dose=4, cost=0.02, start=[4, 0]                     | stop.time=2
          s_y=2, start=[2, 2], phase2 { at_time=1, d_y=3, d_m=3, p_y=0.2 } | stop.time=2
          """)
  void isQuietOnTheEngines(String grid, String rest) {
    Case problem = Case.of(grid, rest + ", record.transitions=last");
    Verdict verdict = new Verdict();
    judge(problem, problem.solve(), simulated(problem, 1, 30_000), 30_000)
        .forEach(a -> verdict.add(0, a));

    assertThat(verdict.exact().orElseThrow().tests()).isGreaterThan(30);
    assertThat(verdict.disagrees()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start=[2, 1, 1], a.to { b=0.2, c=0.1 }, c { segregation=equal, to.a=0.1 }, b.gain=0.2 | types=[a, b, c], stop.cells=16
          start=[2, 1, 1], a.to.b=0.2, detection=0.6                           | types=[a, b, c], stop.cells=16, record.sample=8
          start=[1, 1, 1, 2], s_0=0.3, d_0=0.4, d.to.a=0.2, passage { every=0.6, share=0.5 } | types=[a, b, c, d], stop.time=1.5
          start=[2, 1], s_m=sum, yellow { s=2, half_dose=2, gain=0.1 }, red { s=1.4, kill=1, kill_dose=2, segregation=never_all } | stop.time=1
          start=[3, 0], doubling_time=2, repeat=phase2, phase2 { after=1, yellow.kill=2 }, phase3 { after=0.5, yellow.kill=0 } | stop.time=5
          start=[1, 1], s_0=0.5, yellow { s=3, cost=0.3 }, p_y=0.2, red { split=0.7, loss=0.1 } | stop.time=1
          start=[2, 1, 1], a { loss=0.2, to.b=0.2 }, c.loss=0.1, founders=4, a.start_sd=1.5 | types=[a, b, c], stop.cells=16
          founders=9, start { counts=[[0, 1], [1, 1], [7, 1]], detection=0.7 }, death="0.1 * copies" | stop.time=1
          """)
  @Tag("system")
  void isQuietOnTheTwinWithTheGeneralKeys(String grid, String rest) {
    Case problem = Case.of(grid, rest);
    Verdict verdict = verdictOnTwin(problem, 20_000, Twin.Bias.NONE);

    assertThat(verdict.exact().orElseThrow().tests()).isGreaterThan(30);
    assertThat(verdict.disagrees()).isFalse();
  }

  /** In each case a plain z-test would raise the alarm, as the last assertion shows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p_y=0.0002                   | stop.cells=64 | 300
          start=[8, 8]                 | stop.cells=32 | 300
          p_y=0.0001, s_r=4            | stop.time=2.5 | 200
          s_y=1.5, d_0=1.5, d_y=2.5    | stop.time=4   | 200
          p_y=0.1, p_r=0.1             | stop.cells=32 | 3
          start=[400, 0]               | stop.time=0.03 | 200
          d_y=2, start { counts=[[1, 50], [200, 1]] } | stop.time=3 | 30
          """)
  void isQuietOnRareCellsAndFewRealisations(String grid, String stop, int realisations) {
    Case problem = Case.of(grid, stop);
    Solution solution = problem.solve();
    double largestZ = 0;
    for (int seed = 0; seed < 40; seed++) {
      Verdict verdict = new Verdict();
      for (Agreement a :
          judge(problem, solution, simulated(problem, seed, realisations), realisations)) {
        verdict.add(0, a);
        if (a.method().equals("exact") && a.tests() > 0 && a.maxZ() > largestZ) {
          largestZ = a.maxZ();
        }
      }
      assertThat(verdict.disagrees()).as("seed %d", seed).isFalse();
    }
    assertThat(largestZ).isGreaterThan(6);
  }

  @Tag("system")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECTION | s_y=3, start=[6, 0]                  | stop.time=0.7 | 150000
          SWITCHING | p_y=0.5, p_r=0, start=[20, 0]        | stop.cells=2  | 150000
          DEATH     | s_y=0.1, d_y=2, start { counts=[[3, 50]] } | stop.time=0.6 | 20000
          SPLIT     | start=[3000, 0]                      | stop.cells=2  | 5000
          SPLIT     | start=[300, 0], yellow.split=0.6     | stop.cells=2  | 5000
          LOSS      | start=[200, 0], yellow.loss=0.3      | stop.cells=4  | 3000
          """)
  void isLoudOnAOnePercentBias(Twin.Bias bias, String grid, String stop, int realisations) {
    Case problem = Case.of(grid, stop + ", record.distributions=none");

    assertThat(verdictOnTwin(problem, realisations, bias).disagrees()).isTrue();
    assertThat(verdictOnTwin(problem, realisations, Twin.Bias.NONE).disagrees()).isFalse();
  }

  private static Verdict verdictOnTwin(Case problem, int realisations, Twin.Bias bias) {
    PointSummary summary =
        TwinSweeps.summarise(problem.point(), problem.recording(), 1, realisations, bias);
    Verdict verdict = new Verdict();
    judge(problem, problem.solve(), summary, realisations).forEach(a -> verdict.add(0, a));
    return verdict;
  }

  /** So many cells leave little noise, so a few realisations show a fault of one in a thousand. */
  @ParameterizedTest
  @ValueSource(strings = {"stop.cells=2e9", "stop.time=0.7"})
  @Tag("system")
  void isSharpOnAStartOfABillionCells(String stop) {
    String grid = "start { counts=[[3, 1000000000]] }, p_y=";
    String rest = stop + ", record { transitions=last, distributions=none }";
    Case problem = Case.of(grid + 0.1, rest);
    PointSummary summary = simulated(problem, 1, 30);

    for (double claimed : List.of(0.1, 0.1001)) {
      Verdict verdict = new Verdict();
      judge(problem, Case.of(grid + claimed, rest).solve(), summary, 30)
          .forEach(a -> verdict.add(0, a));
      assertThat(verdict.disagrees()).as("p_y = %s", claimed).isEqualTo(claimed != 0.1);
    }
  }

  @Test
  void oneCellThatCannotExistIsEnough() {
    Solution solution = Case.of("", "stop.cells=64").solve();
    Verdict verdict = new Verdict();
    Agreement.of(
            solution.values(),
            value ->
                value.subpopulation().equals(RED) && value.statistic().equals("fraction")
                    ? new Pooled(1000, 1e-5, 1e-5)
                    : new Pooled(0, Double.NaN, Double.NaN),
            1000)
        .forEach(a -> verdict.add(0, a));

    assertThat(verdict.disagrees()).isTrue();
  }

  @Test
  void allowsForTheNumberOfComparisons() {
    Verdict verdict = new Verdict();
    verdict.add(0, new Agreement("red", "fraction", "exact", 10, 0, 4, 10, 5e-5));
    assertThat(verdict.disagrees()).isTrue();

    verdict.add(1, new Agreement("red", "fraction", "exact", 11, 0, 1, 11, 0.3));
    assertThat(verdict.disagrees()).isFalse();
  }

  @Test
  void namesALargeGapThatItDoesNotCallADifference() {
    Verdict verdict = new Verdict();
    verdict.add(0, new Agreement("red", "fraction", "exact", 10, 0, 3, 10, 0.01));
    assertThat(verdict.exact().orElseThrow().doubtful()).isEmpty();

    verdict.add(1, new Agreement("free", "fraction", "exact", 10, 0, 5.9, 10, 0.4));
    verdict.add(2, new Agreement("free", "fraction", "exact", 10, 0, 30, 10, 1e-9));
    assertThat(verdict.exact().orElseThrow().doubtful())
        .extracting(Verdict.Finding::point)
        .containsExactly(1);
  }

  @Test
  void aPoorApproximationIsShownButDoesNotCountAgainstTheSimulation() {
    Case problem = Case.of("p_y=0.1, p_r=0.1", "stop.cells=256");
    Verdict verdict = new Verdict();
    judge(problem, problem.solve(), simulated(problem, 1, 5000), 5000)
        .forEach(a -> verdict.add(7, a));

    assertThat(verdict.disagrees()).isFalse();
    assertThat(verdict.standings())
        .filteredOn(standing -> standing.method().equals("paper_two_way"))
        .singleElement()
        .satisfies(
            standing ->
                assertThat(standing.differing())
                    .extracting(Verdict.Finding::point)
                    .containsExactly(7));
  }

  @Test
  void anApproximationThatIsRightIsNotFaultedForRounding() {
    Case problem = Case.of("start=[3, 0]", "stop.cells=256");
    Verdict verdict = new Verdict();
    judge(problem, problem.solve(), simulated(problem, 1, 1000), 1000)
        .forEach(a -> verdict.add(0, a));
    assertThat(verdict.standings())
        .filteredOn(standing -> standing.method().equals("paper_species"))
        .extracting(standing -> standing.differing().size())
        .containsExactly(0);
  }

  @Test
  void meanSquaredErrorAndLargestZSkipWhatIsUndefined() {
    List<TheoryValue> curve =
        List.of(0, 1, 2, 3).stream()
            .map(i -> new TheoryValue(i, RED, "fraction", Method.EXACT, 0.5, 0, 1))
            .toList();
    List<Pooled> observed =
        List.of(
            new Pooled(100, 0.2, 0),
            new Pooled(100, 0.4, 0.02),
            new Pooled(100, 0.7, 0.1),
            new Pooled(0, Double.NaN, Double.NaN));

    Agreement agreement = Agreement.of(curve, value -> observed.get(value.snapshot()), 100).get(0);

    assertThat(agreement.snapshots()).isEqualTo(3);
    assertThat(agreement.mse()).isCloseTo((0.09 + 0.01 + 0.04) / 3, within(1e-12));
    assertThat(agreement.maxZ()).isCloseTo(5, within(1e-12));
  }

  private static PointSummary simulated(Case problem, long seed, int realisations) {
    return Sweeps.summarise(problem.point(), problem.recording(), seed, realisations);
  }

  private static List<Agreement> judge(
      Case problem, Solution solution, PointSummary summary, int realisations) {
    Types types = problem.point().types();
    List<String> mothers = Flows.mothers(types).stream().map(Subpopulation::label).toList();
    List<String> rates =
        Flows.daughters(types).stream().map(cells -> TheoryValue.RATE_TO + cells.label()).toList();
    return Agreement.of(
        solution.values(),
        value -> {
          int snapshot = value.snapshot();
          String group = value.subpopulation().label();
          String statistic = value.statistic();
          if (rates.contains(statistic)) {
            TransitionRates.Rate rate =
                summary
                    .transitions(snapshot)
                    .rate(mothers.indexOf(group), rates.indexOf(statistic));
            return new Pooled(realisations, rate.value(), rate.se());
          }
          Estimate estimate =
              summary.estimate(snapshot, Measures.of(types).find(group, statistic).orElseThrow());
          return new Pooled(estimate.n(), estimate.pooled(), estimate.pooledSe());
        },
        realisations);
  }
}
