package ecdnasweep.cost;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.sweep;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.JobReader;
import ecdnasweep.store.run.RunRecord;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs that could never end are refused, and protocols that would surprise are noted. */
class FeasibilityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      stop.cells = 2, grid { start = [740, 0], cost = 1 }                              | no cell divides
      stop.cells = 9, grid { s_y = 0, phase2 { at_cells = 2, s_y = 1 } }               | no cell divides
      stop.cells = 501, grid.capacity = 500                                            | capacity holds the population below 501 cells
      stop.cells = 900, grid { capacity = 1000, d_0 = 0.5, d_y = 0.5 }                 | capacity holds
      stop.cells = 900, grid.phase2 { at_cells = 100, capacity = 500 }                 | capacity holds
      stop.cells = 1e9, engine = individual                                            | because engine = individual needs individual cells
      stop.cells = 1e9, grid.capacity = 1e10                                           | because capacity needs
      stop.cells = 1e9, record { cells = 5, trees = true }                             | because record.trees needs
      stop.cells = 1e12, realisations = 1e7                                            | more than the column cells can hold
      stop.cells = 1e9, types = [a, b, c, d], grid.start = [60, 60, 60, 60]            | copy states where
      stop.cells = 1e7, types = [a, b, c, d], grid.start = [600, 600, 600, 600], engine = aggregate | with engine = auto
      stop.cells = 1e10, grid.p_y = 1e-10, record.events.some { subpopulation = [red, mix], at_least = 100 } | Use at_least = 1 or at least 100,000, or stay within 100,000,000 cells
      stop.time = 9, grid { y0 = 100, division = "0.05 * yellow" }                     | past the limit of 10^12
      stop.time = 20, grid.founders = 1e6                                              | past the limit of 10^12
      stop.cells = 1e6, engine = scaled, record { cells = 5, trees = true }            | family tree
      stop.time = 40                                                                   | past the limit of 10^12
      stop.time = 1, grid.passage { every = 1e-9, share = 0.5 }                        | cycles or passages away
      stop.time = 1, grid { phase2 { after = 1e-9, s_y = 2 }, repeat = phase2 }        | cycles or passages away
      stop.time = 1, grid { phase2 { at_time = 0.5, s_y = 2 }, repeat = phase2 }       | without time passing
      stop.time = 1, grid { phase2 { at_cells = 5, s_y = 2 }, phase3 { below_cells = 5, s_y = 1 }, repeat = phase2 } | without time passing
      stop.time = 1, grid { phase2 { after = 1, s_y = 2 }, repeat = phase3 }           | which this grid does not have
      stop.time = 1, grid.passage { at_cells = 9, share = 1 }                          | must be less than 1
      stop.cells = 99, grid.passage { every = 1, keep = 5 }                            | needs stop.time
      """)
  void refuses(String job, String message) {
    assertRefused(job).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      stop.time = 9, grid { phase2 { at_cells = 2000, d_y = 3 }, phase3 { at_cells = 1000, d_y = 0 } } | only fires upward. To wait until the population has shrunk, write below_cells
      stop.time = 9, grid.phase2 { below_cells = 100, d_y = 3 }                                        | phase2 begins at once at the start
      stop.time = 9, grid { phase2 { at_cells = 200, s_y = 2 }, phase3 { below_cells = 100, s_y = 1 } } | phase3 never takes effect, as no cell dies
      stop.time = 9, grid { phase2 { after = 5, s_y = 2 }, phase3 { after = 4, s_y = 1 } }             | phase3 never takes effect, as it begins too late
      stop.time = 9, grid { phase2 { at_time = 5, s_y = 2 }, phase3 { at_time = 4, s_y = 1 } }         | write after
      stop.time = 9, grid { capacity = 100, phase2 { at_cells = 101, s_y = 2 } }                       | above the capacity
      stop.time = 2, grid.phase2 { at_cells = 1e6, s_y = 2 }                                           | seldom or never takes effect
      stop.time = 2, grid.passage { at_cells = 1e6, keep = 10 }                                        | passage is seldom or never reached
      stop.time = 2, grid.passage { every = 3, keep = 10 }                                             | passage is never reached
      stop.time = 2, grid { start.counts = [[1, 50]], passage { at_cells = 50, keep = 10 } }           | cuts the start at time 0
      stop.cells = 99, record.events.big.at_least = 100                                                | can never happen
      stop.cells = 1e5, types = [a, b, c, d, e, f], grid.start = [20, 20, 20, 20, 20, 20], record.joint = last | record.joint needs about 20 GB
      stop.cells = 1e5, grid { y0 = 10000, yellow.split = 0.9 }                                        | over 10^7 copies
      stop.cells = 1e6, grid { phase2 { at_cells = 1000, d_y = 3, d_0 = 3 }, phase3 { below_cells = 100, d_y = 0, d_0 = 0 }, repeat = phase2 } | after 10,000 cycles
      stop.cells = 99, engine = aggregate, grid.capacity = 1000                                        | engine = aggregate is not used
      """)
  void notes(String job, String message) {
    assertThat(sweep(job).notes()).singleElement().asString().contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop.cells = 1e12",
        "stop.cells = 1e9, grid { y0 = 200, yellow.split = 0.55 }",
        "stop.cells = 1e6, grid { phase2 { at_cells = 1000, d_y = 3 }, phase3 { below_cells = 100, d_y = 0 }, repeat = phase2 }",
        "stop.cells = 500, grid.capacity = 500",
        "stop.cells = 1e9, types = [a, b, c, d], grid.start = [60, 60, 60, 60], engine = scaled",
        "stop.time = 300, grid { capacity = 1e11, d_0 = 0.3, d_y = 0.3 }, engine = scaled",
        "stop.cells = 1e10, grid.p_y = 0.001, record.events.some { subpopulation = red, at_least = 100 }",
        "stop.time = 40, grid { y0 = 20, s_0 = 0, yellow.loss = 0.5 }",
        "stop.time = 9, grid { phase2 { at_cells = 200, yellow.kill = 3 }, phase3 { below_cells = 100, yellow.kill = 0 }, repeat = phase2 }",
        "stop.time = 9, grid { phase2 { after = 4, d_y = 2 }, phase3 { after = 3, d_y = 0 }, repeat = phase2 }",
        "stop.cells = 1e11, record.events.first { subpopulation = free, at_least = 1 }"
      })
  void hasNoDoubtAboutASoundJob(String job) {
    assertThat(sweep(job).notes()).isEmpty();
  }

  @Test
  void offersTheScaledEngineOnlyWhereThatWouldRun() {
    String offer = "With engine = scaled, which is approximate, a realisation would take about 0.";

    assertRefused("stop.cells = 1e9, types = [a, b, c, d], grid.start = [60, 60, 60, 60]")
        .hasMessageContaining(offer);
    assertRefused("stop.cells = 1e9, grid.capacity = 1e10").hasMessageContaining(offer);
    assertRefused("stop.cells = 1e9, record { cells = 5, trees = true }")
        .hasMessageNotContaining("scaled");
    assertRefused("stop.time = 40").hasMessageNotContaining("scaled");
  }

  @Test
  void aMessageStaysShortHoweverManyPhasesThereAre() {
    String phases =
        IntStream.rangeClosed(2, 48)
            .mapToObj(n -> "phase%d { at_time = %d, d_y = 0.1, d_0 = 0.1 }".formatted(n, n))
            .collect(Collectors.joining("\n"));
    assertRefused("stop.time = 60\ngrid {" + phases + "}", "s_y=2").message().hasSizeLessThan(350);
    assertRefused("stop.time = 1\ngrid { zzzzzz = 1, phase2 { at_time = 1, s_y = 2 } }")
        .message()
        .containsOnlyOnce("phase2");
  }

  @Test
  void noForecastKeepsAStoredJobFromOpening() {
    String resolved = sweep("stop.time = 4").resolved().replaceFirst("(\"time\" ?: ?)4", "$140");
    assertRefused(resolved).hasMessageContaining("past the limit");
    assertThat(JobReader.stored("job", resolved, RunRecord.FORMAT, 1, false).recording().stop())
        .isEqualTo(40);
  }
}
