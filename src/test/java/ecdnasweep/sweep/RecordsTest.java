package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables that follow single realisations, phases and flows. */
class RecordsTest {
  @TempDir Path root;

  private ResultsFolder run(String job) {
    ResultsFolder folder = ResultsFolder.at(root.resolve("run" + job.hashCode()).toString());
    new Operations(new DirectCluster(), Progress.SILENT)
        .run(Jobs.sweep("seed = 1\n" + job), folder, false);
    return folder;
  }

  private static List<List<Object>> rows(ResultsFolder folder, String table, String... columns) {
    List<List<Object>> rows = new ArrayList<>();
    folder.read(table).forEach(row -> rows.add(Stream.of(columns).map(row::get).toList()));
    return rows;
  }

  @Test
  void everyRealisationHasARowForEachEvent() {
    ResultsFolder folder =
        run(
            "realisations = 2000, stop.time = 6, grid { start = [0, 0], doubling_time = 2 }\n"
                + "record.events { two { at_least = 2 }, never { at_least = 1e6 }, now { at_most = 1 } }");
    Map<String, EventTimes> events = EventTimes.read(folder, Set.of(0)).get(0);
    assertThat(rows(folder, "events", "event", "realisation"))
        .hasSize(6000)
        .doesNotHaveDuplicates();
    assertThat(events.get("never")).isEqualTo(new EventTimes(0, Double.NaN));
    assertThat(events.get("now")).isEqualTo(new EventTimes(1, 0));
    // The first division comes at rate ln 2 / 2: by time 6 in 7 of 8, and by time 2 in half.
    assertThat(Math.abs(events.get("two").share() - 0.875))
        .isLessThan(FalseAlarm.zLimit(2) * Math.sqrt(0.875 * 0.125 / 2000));
    assertThat(Math.abs(events.get("two").median() - 2))
        .isLessThan(FalseAlarm.zLimit(2) * 2 / Math.log(2) / Math.sqrt(2000));
  }

  @Test
  void listsCellsAndChangesNoOtherValue() {
    String job =
        "types = [myc, hsr], realisations = 3, stop.cells = 600, grid { start = [4, 2] }\n";
    ResultsFolder folder = run(job + "record.cells = 50");
    assertThat(rows(folder, "cells", "realisation", "at_cells", "cell", "myc", "hsr"))
        .hasSize(150)
        .doesNotHaveDuplicates()
        .allMatch(row -> row.get(1).equals(600L) && (int) row.get(2) < 50);
    assertThat(Results.of(folder).get("moments")).isEqualTo(Results.of(run(job)).get("moments"));
  }

  @Test
  void detectionChangesWhatIsSeenAndNeverTheCells() {
    ResultsFolder folder =
        run(
            "realisations = 5, stop.cells = 200, grid { y0 = 9, detection = [0, 1] }, record { sample = 20, cells = 20, transitions = last }");
    assertThat(rows(folder, "cells", "detection", "yellow"))
        .filteredOn(row -> row.get(0).equals(0.0))
        .hasSize(100)
        .allMatch(row -> row.get(1).equals(0));
    assertThat(new HashSet<>(rows(folder, "transitions", "mother", "daughter", "rate")))
        .hasSize(20);
  }

  @Test
  void theFoundersRatesAreExactInTheJobsUnit() {
    ResultsFolder folder =
        run(
            "realisations = 4, stop.cells = 1, grid { s_y = 3, doubling_time = 0.1 }, record.transitions = all");
    double born = 2 * 3 * Math.log(2) / 0.1;
    Map<String, Object> rates = new HashMap<>();
    rows(folder, "transitions", "mother", "daughter", "rate")
        .forEach(row -> rates.put(row.get(0) + ">" + row.get(1), row.get(2)));
    assertThat((double) rates.get("positive>free")).isCloseTo(born / 4, within(1e-12));
    assertThat((double) rates.get("yellow>yellow")).isCloseTo(born * 3 / 4, within(1e-12));
    assertThat(rates).containsEntry("yellow>mix", 0.0).containsEntry("red>red", null);
  }

  @Test
  void cyclesFollowTheCalendarToTheDigit() {
    ResultsFolder folder =
        run(
            "realisations = 2, stop.time = 0.7, record.at = [0, 0.1, 0.3, 0.4, 0.6]\n"
                + "grid { phase2 { after = 0.1, s_y = 2 }, phase3 { after = 0.2, s_y = 1 }, repeat = phase2 }");
    assertThat(rows(folder, "phases", "at_time", "phase", "share"))
        .filteredOn(row -> row.get(2).equals(1.0))
        .extracting(row -> row.get(0) + " " + row.get(1))
        .containsExactly("0.0 1", "0.1 2", "0.3 3", "0.4 2", "0.6 3", "0.7 2");
  }
}
