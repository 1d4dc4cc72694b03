package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.points;
import static ecdnasweep.input.job.Jobs.sweep;
import static ecdnasweep.input.job.Jobs.values;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Event;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.store.run.RunRecord;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys beyond the paper's model. */
class ExperimentKeysTest {
  private static final String EVERYTHING =
      """
      stop.time = 3
      grid = [{
        p_y = 0.01, p_r = [0.02, p_y], s_y = 1.1, s_r = 1.2, s_m = [sum, 3]
        d_0 = 0.1, d_y = 0.2, d_r = 0.3, d_m = 0.4
        half_dose = 5, hill = 2, cost = 0.001, cosegregation = 0.6
        start = [[1, 2], { name = "a \\"b\\" é", counts = [[3, 4, 5], [0, 0, 2]] }]
        passage { at_cells = [100, 200], keep = 10 }
        phase2 { at_cells = 50, s_y = 2, d_m = d_y, d_y = { from = 0, to = 1, count = 101 } }
        phase3 { at_time = 2, s_y = phase1.s_y }
      }, { y0 = [1, 2] }]
      record.sample = 20
      """;

  @Test
  void everyKeyReachesItsPlace() {
    SweepJob job = sweep(EVERYTHING);
    Point first = job.points().get(0);
    assertThat(job.points()).hasSize(2 * 2 * 2 * 2 * 101 + 2);
    assertThat(first.phases())
        .isEqualTo(
            Points.parse(
                    "p_y=0.01 p_r=0.02 s_y=1.1 s_r=1.2 s_m=1.3 d_0=0.1 d_y=0.2 d_r=0.3 d_m=0.4 half_dose=5"
                        + " hill=2 cost=0.001 cosegregation=0.6 y0=1 r0=2 passage_at_cells=100 passage_keep=10"
                        + " phase2_at_cells=50 phase2_s_y=2 phase2_s_m=2.2 phase2_d_y=0 phase2_d_m=0"
                        + " phase3_at_time=2 phase3_s_y=1.1 phase3_s_m=1.3")
                .phases());
  }

  @Test
  void eachKeyThatIsSetIsAColumn() {
    assertThat(String.join(" ", sweep(EVERYTHING).columns().stream().map(Setting::name).toList()))
        .isEqualTo(
            "p_y p_r s_y s_r y0 r0 start s_m d_0 d_y d_r d_m half_dose hill cost cosegregation"
                + " passage_at_cells passage_keep phase2_s_y phase2_d_y phase2_d_m phase2_at_cells"
                + " phase3_s_y phase3_at_time");
  }

  @Test
  void theResolvedJobReadsBackAsItself() {
    SweepJob job = sweep(EVERYTHING, "seed=-5");
    SweepJob stored =
        (SweepJob) JobReader.stored("job", job.resolved(), RunRecord.FORMAT, -5, false);
    assertThat(stored.points()).isEqualTo(job.points());
    assertThat(stored.recording()).isEqualTo(job.recording());
    assertThat(stored.columns()).isEqualTo(job.columns());
    assertThat(stored.resolved()).isEqualTo(job.resolved());
  }

  @Test
  void mixCellsFollowTheirRule() {
    assertThat(
            values(
                "s_y = 1.1, s_r = 1.2, s_m = [max, sum, product, 5, s_y]",
                p -> p.firstPhase().get(ParameterKind.MIX_DIVISION)))
        .containsExactly(1.2, 1.3, 1.32, 5.0, 1.1);
  }

  @Test
  void aRuleAndATieHoldInLaterPhases() {
    String phase = ", phase2 { at_time = 0.5, s_y = 3 }";
    assertThat(
            values(
                "s_m = [max, 2]" + phase,
                point -> point.phases().get(1).get(ParameterKind.MIX_DIVISION)))
        .containsExactly(3.0, 2.0);
    assertThat(
            values(
                "s_y = 2, s_r = [s_y, phase1.s_y]" + phase,
                point -> point.phases().get(1).get(ParameterKind.DIVISION, 1)))
        .containsExactly(3.0, 2.0);
  }

  @Test
  void anEventKeepsItsSpellingInTheStoredJob() {
    SweepJob job =
        sweep(
            """
            { "stop": { "time": 1 }, "grid": { "phase2": { "at_time": 0.5, "s_y": 2 } },
              "record": { "events": { "MYC- Relapse": { "at_least": 9, "from_phase": 2.0 }, "r\\u00e9cidive 2.5": { "at_most": 0 } } },
              "rank": { "event": "myc- relapse", "best": "highest" } }
            """);
    for (Job own : List.of(job, JobReader.stored("job", job.resolved(), 3, 1, false))) {
      assertThat(own.recording().events())
          .extracting(Event::name)
          .containsExactly("MYC- Relapse", "récidive 2.5");
      assertThat(own.recording().events().get(0).fromPhase()).isEqualTo(2);
      assertThat(((SweepJob) own).rank().event()).isEqualTo("MYC- Relapse");
    }
  }

  @Test
  void sizeSnapshotsBeginAtTheStartingPopulation() {
    String start = "stop.cells = 20\ngrid.start.counts = [[3, 5]]\n";
    assertThat(sweep(start).recording().at()).containsExactly(5.0, 8.0, 16.0, 20.0);
    assertRefused(start + "record.at = [4]").hasMessageContaining("a start already has 5 cells");
    assertRefused(start, "stop.cells=4").hasMessageContaining("fewer than the 5 cells");
  }

  @Test
  void aPopulationHasANameAndNoFounder() {
    Point point = points("start { name = P4, counts = [[3, 5]] }").get(0);
    assertThat(Setting.START.valueIn(point)).isEqualTo("P4");
    assertThat(Setting.leading(Types.PAPER).get(4).valueIn(point)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop.time = 1  | s_y = 1e6, s_r = 2.0, s_m = sum            | its rule gives 1000001
          stop.time = 1  | s_m = prodcut                              | Did you mean product?
          stop.time = 1  | s_y = s_m                                  | in a circle
          stop.time = 1  | cosegregation = 2                          | from 0 to 1
          stop.time = 1  | phase1 { at_time = 1, s_y = 2 }            | is the grid itself
          stop.time = 1  | phase3 { at_time = 1, s_y = 2 }            | has no phase before it
          stop.time = 1  | phase2 { s_y = 2 }                         | needs at_cells or at_time
          stop.time = 1  | phase2 { at_time = 1, at_cells = 2, s_y = 2 } | Keep one
          stop.time = 1  | phase2 { at_time = 1 }                     | changes nothing
          stop.time = 1  | phase2 { at_time = 1, s_y = s_y }          | phase1.s_y
          stop.time = 1  | phase2 { at_time = 1, y0 = 2 }             | grid.y0
          stop.time = 1  | s_y = phase2.s_y                           | not set
          stop.time = 1  | passage { at_cells = 10, keep = [5, 10] }  | must be less than
          stop.time = 1  | passage { at_cells = 10 }                  | needs keep or share
          stop.time = 1  | start = [{ counts = [[1, 1]] }, { counts = [[2, 1]] }] | Tell them apart
          stop.cells = 9 | passage { at_cells = 5, keep = 2 }         | needs stop.time
          stop.cells = 9 | y0 = 1000, cost = 1                        | can never be reached
          stop.time = 100 | s_y = 1                                   | about 2.7e+43 cells
          stop.time = 1e12 | s_y = 1e6                                | limit of 10^8
          stop.time = 12 | y0 = 50, s_y = [1, 2]                      | s_y = 2
          stop.time = 30 | d_0 = 0.3, d_y = 0.3                       | limit of 10^8
          stop.time = 30 | d_y = 2                                    | limit of 10^8
          stop.time = 30 | d_0 = 1, d_y = 1, phase2 { at_time = 5, d_0 = 0 } | limit of 10^8
          stop.time = 1e10 | passage { at_cells = 1000, keep = 100 }  | limit of 10^12
          """)
  void refusesAtOnce(String stop, String grid, String cause) {
    assertRefused("engine = individual, " + stop + "\ngrid { " + grid + " }")
        .hasMessageMatching("job:[12]: .*")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop.cells = 1e8, grid { d_0 = 5, d_y = 5 }",
        "stop.time = 1e6, grid { d_0 = 5, d_y = 5 }",
        "stop.time = 100, grid { d_0 = 1, d_y = 1 }",
        "stop.time = 100, grid.passage { at_cells = 1000, keep = 100 }",
        "stop.time = 100, grid.phase2 { at_cells = 1000, d_0 = 3, d_y = 3 }",
        "stop.time = 8, grid.s_r = 1e6",
        "stop.cells = 100, grid { y0 = 1000, cost = 1, phase2 { at_time = 1, cost = 0 } }",
        "stop.cells = 1e8, grid { s_y = 1e-6, start = [100000, 100000] }"
      })
  void acceptsAJobThatEndsEvenIfAllDieOut(String text) {
    assertThat(sweep(text).points()).hasSize(1);
  }

  @Test
  void notesWhatIsLegalButProbablyNotMeant() {
    for (List<String> example :
        List.of(
            List.of(
                "stop.time = 1, grid.phase2 { at_time = [2, 3], s_y = 2 }", "never takes effect"),
            List.of("stop.time = 26.5", "may pass 10^12 cells"))) {
      assertThat(sweep(example.get(0)).notes()).singleElement().asString().contains(example.get(1));
    }
  }
}
