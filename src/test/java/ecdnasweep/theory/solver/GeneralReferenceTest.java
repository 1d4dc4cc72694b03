package ecdnasweep.theory.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.testing.FalseAlarm;
import ecdnasweep.theory.Case;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The mean size of two jobs in an independent, plain simulator, with its standard error over 10,000
 * realisations. At a time, only a count has the same {@code mean} and {@code pooled}.
 */
class GeneralReferenceTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          types=[ec, hsr], stop.time=4 | start=[6, 0], s_0=0.7, ec { s=1.8, kill=1.2, kill_dose=8, hill=2, to.hsr=0.02 }, hsr { s=1.3, segregation=equal } | 285.496 | 3.62
          stop.time=12 | start=[4, 4], doubling_time=1.2, s_y=1.4, passage { every=5, share=0.2 }, repeat=phase2, phase2 { after=3, d_m=1.5 }, phase3 { after=1, d_m=0 } | 139.162 | 2.08
          """)
  void theExpectedSizeIsTheSimulatedOne(String rest, String grid, double mean, double se) {
    TheoryValue size = Case.last(Case.of(grid, rest).solve(), Method.EXACT, "all", "count");

    assertThat(size.value()).isCloseTo(mean, within(FalseAlarm.zLimit(2) * se));
    assertThat(size.error()).isLessThan(1e-8 * mean);
  }
}
