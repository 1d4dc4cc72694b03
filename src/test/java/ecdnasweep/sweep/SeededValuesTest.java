package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins what a seed gives, which says nothing of whether it is right. If these must change, raise
 * {@link Streams#VERSION}, so that no resume mixes old values with new.
 */
class SeededValuesTest {
  @ParameterizedTest
  @CsvSource({
    "y0=1, 7.2261256",
    "y0=20 s_y=2, 130.87096727999997",
    "y0=1 r0=1 s_r=2.5, 27.41642484",
    "y0=10 r0=10 p_y=0.1 p_r=0.01 s_y=2, 139.97362564000002",
    "y0=10 r0=10 p_y=0.1 s_y=1e-6, 140.74385644000003",
    "y0=40000 r0=3 p_y=0.999, 267765.81384664006",
    "y0=5 s_y=1.5 d_0=0.3 d_y=0.3, 47.269364708860756",
    "y0=5 r0=5 p_r=0.1 s_m=2 half_dose=5 cost=0.01 d_m=0.1, 67.42761645833333",
    "y0=5 r0=5 p_y=0.1 cosegregation=0.7 phase2_at_time=2 phase2_s_y=3, 493.5424174"
  })
  void aSeedKeepsItsValues(String columns, double pinned) {
    Recording recording = Points.inFull(Points.atSizes(10, 2000), 500);

    double value =
        Sweeps.summarise(Points.parse(columns), recording, 42, 100)
            .estimate(1, Measures.of(Types.PAPER).get(Subpopulation.ALL, Statistic.VAR_COPIES))
            .mean();

    assertThat(Streams.VERSION).isEqualTo(2);
    assertThat(value).isEqualTo(pinned);
  }
}
