package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.sweep;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Points;
import ecdnasweep.model.Setting;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Named types, and the released keys as one spelling of them. */
class TypesKeysTest {
  private static final String THREE =
      """
      types = [MYC, fgfr2, hsr], stop.cells = 100, engine = individual
      grid {
        start = [5, 5, 0]
        myc   { s = 2, half_dose = 10, to.hsr = 0.001, kill_dose = half_dose }
        fgfr2 { s = [1, 1.5], kill = 2, kill_dose = grid.half_dose, d = myc.s }
        hsr   { s = 1.5, segregation = [equal, never_all] }
        s_m = [sum, max], half_dose = 3
        phase2 { after = 1, hsr.segregation = random, myc.to { fgfr2 = 0.5 } }
      }
      record.events.gone { subpopulation = ["hsr+myc", myc], at_most = 0, from_phase = 2 }
      """;

  @Test
  void columnsStartWithEachTypesStartAndRate() {
    assertThat(sweep(THREE).columns())
        .extracting(Setting::name)
        .containsExactly(
            "myc_start",
            "myc_s",
            "fgfr2_start",
            "fgfr2_s",
            "hsr_start",
            "hsr_s",
            "myc_to_hsr",
            "s_m",
            "s_m_rule",
            "fgfr2_d",
            "half_dose",
            "myc_half_dose",
            "fgfr2_kill",
            "myc_kill_dose",
            "fgfr2_kill_dose",
            "hsr_segregation",
            "phase2_myc_to_fgfr2",
            "phase2_hsr_segregation",
            "phase2_after");
  }

  @Test
  void aBareNameInATypesBlockIsThatTypesKey() {
    Phase phase = sweep(THREE).points().get(0).firstPhase();
    assertThat(phase.get(ParameterKind.KILL_DOSE, 0)).isEqualTo(10);
    assertThat(phase.get(ParameterKind.KILL_DOSE, 1)).isEqualTo(3);
    assertThat(phase.get(ParameterKind.DEATH, 1)).isEqualTo(2);
  }

  @Test
  void theResolvedJobReadsBackAsItself() {
    SweepJob job = sweep(THREE, "seed=1");
    assertThat(job.points()).hasSize(8);
    assertThat(Jobs.readBack(job)).isEqualTo(job);
  }

  @Test
  void bothSpellingsAreOneJob() {
    String stop = "seed = 1, stop.cells = 100\n";
    SweepJob paper = sweep(stop + "grid { s_y = 2, p_r = 0.1, d_y = 0.2, y0 = [1, 3] }");
    assertThat(
            sweep(
                stop
                    + "types = [yellow, red], grid { yellow { s = 2, d = 0.2, start = [1, 3] }, red.to.yellow = 0.1 }"))
        .isEqualTo(paper);
    assertThat(
            sweep(
                stop + "grid { yellow.s = 7, p_r = 0.5, d_y = 0.2, y0 = [1, 3] }",
                "s_y=2",
                "red.to.yellow=0.1"))
        .isEqualTo(paper);
    SweepJob named =
        sweep(stop + "types = [a, b], grid { a { s = 2, d = 0.2, start = 3 }, b.to.a = 0.1 }");
    assertThat(PointKey.of(named.points().get(0))).isEqualTo(PointKey.of(paper.points().get(1)));
  }

  @Test
  void everyParameterButDetectionGivesOtherStreams() {
    String types = "types=a,b,c,d,e,f s_m=0.7 ";
    Set<String> keys = new HashSet<>(List.of(Arrays.toString(PointKey.of(Points.parse(types)))));
    for (Parameter parameter : Points.parse(types).types().parameters()) {
      if (parameter.isRate() && !parameter.kind().isFormula()) {
        String value = parameter.kind().choices().isEmpty() ? "0.25" : "equal";
        assertThat(
                keys.add(
                    Arrays.toString(
                        PointKey.of(Points.parse(types + parameter.key() + "=" + value)))))
            .as(parameter.key())
            .isTrue();
      }
    }
    assertThat(keys).contains(Arrays.toString(PointKey.of(Points.parse(types + "detection=0.5"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      types = []                                                  | one to six names
      types = [a, b, c, d, e, f, g]                               | one to six names
      types = [a, A]                                              | the name a twice
      types = ["2x"]                                              | Write a letter
      types = [mix, b]                                            | makes the name mix
      types = [cost]                                              | makes the name cost
      types = [copies]                                            | makes the name copies
      types = [phase2]                                            | makes the name phase2
      types = [a, a_s]                                            | makes the name a_s
      types = [a, b], grid.s_y = 2                                | Did you mean a.s?
      types = [a, b], grid.a_s = 2                                | Did you mean a.s?
      types = [myc, b], grid.myk.s = 2                            | Did you mean myc?
      types = [a, b], grid.a.to.a = 0.1                           | grid.a.to.a is not a known key
      types = [a, b, c], grid.start = [1, 2]                      | such as [10, 0, 0] for [a, b, c]
      types = [a, b, c], grid.a.to { b = 0.6, c = 0.5 }           | a sum above 1
      grid { s_y = 2, yellow.s = 2 }                              | another spelling of s_y
      grid.red.segregation = even                                 | one of random, equal, never_all
      grid { s_0 = 0, s_m = product }                             | divides by s_0
      grid.detection = 0.5                                        | record.sample
      grid = [{ detection = 1 }, { detection = 0.5 }]             | record.sample
      record.trees = true                                         | record.cells
      """)
  void refuses(String keys, String message) {
    assertRefused("stop.cells = 100\n" + keys)
        .hasMessageStartingWith("job:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void aBlockMayAddToAnother() {
    assertThat(
            sweep(
                    "seed = 1, stop.cells = 9, both { s = 2, d = 0.1 }, grid { yellow = ${both}, red = ${both} { s = 3 } }")
                .points())
        .containsExactly(Points.parse("s_y=2 d_y=0.1 s_r=3 d_r=0.1"));
  }
}
