package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;
import static ecdnasweep.stats.measure.Statistic.FRACTION;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.theory.Case;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperCurvesTest {

  /** The values are from a numerical integration of the corrected equations. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s_y=2, s_r=2, start=[1, 1]           | PAPER_SPECIES | 2.3448 | 2.3448 | 0.8903  | 1e-4
          p_y=0.01                             | PAPER_UPPER   | 1.0008 | 0.0952 | -0.0960 | 1e-4
          p_y=0.01                             | PAPER_LOWER   | 0.7651 | 0.0227 | 0.2122  | 1e-4
          p_r=0.01, start=[0, 1]               | PAPER_UPPER   | 0.0952 | 1.0008 | -0.0960 | 1e-4
          p_r=0.01, start=[0, 1]               | PAPER_LOWER   | 0.0227 | 0.7651 | 0.2122  | 1e-4
          p_y=0.01, s_y=2, s_r=2               | PAPER_UPPER   | 5.611  | 0.880  | -1.636  | 1e-3
          p_y=0.01, s_y=2, s_r=2               | PAPER_LOWER   | 2.491  | 0.263  | 2.100   | 1e-3
          p_y=0.1, p_r=0.1                     | PAPER_TWO_WAY | 0.5162 | 0.1484 | 0.3354  | 1e-4
          """)
  void weightedMomentsAtTimeFive(
      String grid, Method method, double yellow, double red, double mix, double lastDigit) {
    assertThat(moments(Case.of(grid, "stop.time=5").solve(), method))
        .containsExactly(new double[] {yellow, red, mix}, within(lastDigit));
  }

  @Test
  void twoWaySwitchingFollowsThePapersClosedFormAtTheLogarithmOfTheSize() {
    double p = 0.2;
    double t = Math.log(1000);
    double common = (p - 1) / (2 * p - 3) - Math.exp((4 * p - 6) * p * t) / (4 * p - 6);
    double apart = Math.exp(-2 * p * t) / 2;

    assertThat(
            moments(Case.of("p_y=0.2, p_r=0.2", "stop.cells=1000").solve(), Method.PAPER_TWO_WAY))
        .containsExactly(
            new double[] {common + apart, common - apart, 1 - 2 * common}, within(1e-9));
  }

  @Test
  void theNeutralFreeFractionIsTimeOverTwoPlusTime() {
    Solution solution = Case.of("", "stop.time=6").solve();

    assertThat(Case.last(solution, Method.PAPER_FREE, FREE, FRACTION).value()).isEqualTo(0.75);
  }

  @Test
  void noOtherDeltaFitsTheFreeFractionBetter() {
    List<TheoryValue> free =
        Case.of("s_y=2, s_r=2", "stop.time=4, record.at={from=0.125, to=4, count=32}")
            .solve()
            .values()
            .stream()
            .filter(p -> p.subpopulation().equals(FREE) && p.statistic().equals("fraction"))
            .toList();
    double delta = Math.log((4 / free.get(63).value() - 2) / 4) / 4;

    assertThat(misfit(free, delta))
        .isLessThan(misfit(free, delta - 1e-4))
        .isLessThan(misfit(free, delta + 1e-4));
  }

  private static double misfit(List<TheoryValue> exact, double delta) {
    return IntStream.range(0, 32)
        .mapToDouble(
            i -> {
              double t = (i + 1) / 8.0;
              return Math.pow(t / (2 + t * Math.exp(delta * t)) - exact.get(i).value(), 2);
            })
        .sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start=[1, 0]                    | exact paper_free paper_species
          start=[1, 1], s_y=2, s_r=2      | exact paper_species
          s_y=0.5, s_r=0.5                | exact paper_species
          start=[5, 0], p_y=0.1           | exact paper_upper paper_lower
          p_y=0.1, p_r=0.2                | exact paper_free paper_two_way
          p_y=0.1, p_r=0.2, s_y=2, s_r=2  | exact paper_free
          s_y=2                           | exact
          d_0=0.1                         | exact
          s_m=2                           | exact
          cost=0.1                        | exact
          start=[1, 1], cosegregation=0.5 | exact
          yellow.split=0.6                | exact
          yellow.loss=0.1                 | exact
          founders=5                      | exact
          division="1 + copies / 10"      | exact
          division="1 + (copies > 0)"     | exact paper_free paper_species
          s_0=2                           | exact
          yellow.gain=0.1                 | exact
          passage { every=0.2, share=0.5 } | exact
          start=[0, 0]                    | exact
          """)
  void eachAppearsOnlyWhereItApplies(String grid, String methods) {
    assertThat(
            Case.of(grid, "stop.time=0.5").solve().values().stream()
                .map(p -> p.method().label())
                .distinct()
                .collect(Collectors.joining(" ")))
        .isEqualTo(methods);
  }

  private static double[] moments(Solution solution, Method method) {
    return Stream.of(YELLOW, RED, MIX)
        .mapToDouble(kind -> Case.last(solution, method, kind, WEIGHTED_M1).value())
        .toArray();
  }
}
