package ecdnasweep.sweep;

import static ecdnasweep.stats.accumulate.SurvivalTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    Map<String, Survival> events = new HashMap<>();
    Recording recording = Operations.sweepIn(folder).recording();
    new StoredPoints(folder, Operations.sweepIn(folder))
        .forEachEvent(
            point -> true,
            (point, event, survival) -> events.put(recording.events().get(event).name(), survival));
    assertThat(rows(folder, "events", "event", "realisation"))
        .hasSize(6000)
        .doesNotHaveDuplicates();
    assertThat(events.get("never").without(6))
        .as("all were stopped")
        .extracting(Survival.Bounds::least, Survival.Bounds::most)
        .containsExactly(0.0, 1.0);
    assertThat(events.get("never").median().least()).isEqualTo(6);
    assertThat(value(events.get("now").median())).isZero();
    // The first division comes at rate ln 2 / 2: by time 6 in 7 of 8, and by time 2 in half.
    assertThat(Math.abs(value(events.get("two").share()) - 0.875))
        .isLessThan(FalseAlarm.zLimit(2) * Math.sqrt(0.875 * 0.125 / 2000));
    assertThat(Math.abs(value(events.get("two").median()) - 2))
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

  @Test
  void eachWaitSaysHowItEnded() {
    // The founder dies, stalls at once, or doubles; the event needs a third cell.
    ResultsFolder folder =
        run(
            "realisations = 60, stop.cells = 2, record.at = [2], record.events.three.at_least = 3\n"
                + "grid = [{ y0 = 1, d_y = 1 }, { y0 = 1, phase2 { at_time = 1e-9, s_y = 0 } }]");

    List<List<Object>> rows = rows(folder, "events", "point", "outcome", "end_time", "time");
    assertThat(rows)
        .extracting(row -> row.get(0) + " " + row.get(1))
        .containsOnly("0 died_out", "0 stopped", "1 stalled");
    assertThat(rows).allMatch(row -> row.get(3) == null && (double) row.get(2) > 0);
    assertThat(moments(folder, "all", "stalled", "point", "mean")).containsExactly(List.of(1, 1.0));
  }

  private static List<List<Object>> moments(
      ResultsFolder folder, String cells, String statistic, String... columns) {
    List<List<Object>> rows = new ArrayList<>();
    folder
        .read("moments")
        .forEach(
            row -> {
              if (row.get("subpopulation").equals(cells)
                  && row.get("statistic").equals(statistic)) {
                rows.add(Stream.of(columns).map(row::get).toList());
              }
            });
    return rows;
  }

  @Test
  void grownCountsTheCellsThatPassagesThrewAway() {
    ResultsFolder folder =
        run(
            "realisations = 400, stop.time = 6, record { at = [6], sample = 3 }\n"
                + "grid = [{ y0 = 0 }, { y0 = 0, passage { at_cells = 40, keep = 10 } }]");

    List<List<Object>> grown = moments(folder, "all", "grown", "point", "mean", "se");
    assertThat(grown).hasSize(1);
    assertThat(Math.abs((double) grown.get(0).get(1) - Math.exp(6)))
        .isLessThan(FalseAlarm.zLimit(1) * (double) grown.get(0).get(2));
    assertThat(moments(folder, "all", "stands_for", "point")).isEmpty();
  }

  @Test
  void valuesThatWereAlikeHaveAnIntervalOnlyIfTheyCouldHaveDiffered() {
    ResultsFolder folder =
        run(
            "realisations = 50, stop.cells = 8, record.at = [8]\n"
                + "grid = [{ y0 = 30, p_y = 1e-9, d_y = 1e-9 }, { y0 = 30, yellow.segregation = equal }]");
    double unseen = 1 - Math.pow(0.05, 1 / 50.0);

    assertThat(widths(folder, "mix", "fraction"))
        .containsExactly(new double[] {unseen, 0}, within(1e-12));
    assertThat(widths(folder, "mix", "count"))
        .containsExactly(new double[] {8 * unseen, 0}, within(1e-12));
    assertThat(widths(folder, "positive", "fraction"))
        .containsExactly(new double[] {unseen, 0}, within(1e-12));
    assertThat(widths(folder, "all", "reached"))
        .containsExactly(new double[] {unseen, 0}, within(1e-12));
    assertThat(widths(folder, "all", "fraction")).containsExactly(0, 0);
  }

  private static double[] widths(ResultsFolder folder, String cells, String statistic) {
    return moments(folder, cells, statistic, "ci_low", "ci_high").stream()
        .mapToDouble(row -> (double) row.get(1) - (double) row.get(0))
        .toArray();
  }

  @Test
  void aTransitionHasNoErrorUnlessTwoRealisationsHaveItsMothers() {
    // One division in eight gives a free cell. Each s_r only has streams of its own.
    ResultsFolder folder =
        run(
            "realisations = 8, stop.cells = 2, grid { y0 = 2, s_r { from = 1, to = 2, count = 50 } }\n"
                + "record { at = [2], transitions = last }");
    Map<Object, Long> withMothers = new HashMap<>();
    moments(folder, "free", "count", "point", "mean")
        .forEach(row -> withMothers.put(row.get(0), Math.round(8 * (double) row.get(1))));

    assertThat(withMothers.values()).contains(1L, 2L);
    assertThat(rows(folder, "transitions", "point", "mother", "se"))
        .filteredOn(row -> row.get(1).equals("free"))
        .allMatch(row -> (row.get(2) == null) == (withMothers.get(row.get(0)) < 2));
  }

  @Test
  void aScaledRunSaysWhatEachCellStandsForAndWhatItCannotResolve() {
    ResultsFolder folder =
        run(
            "engine = scaled, follow = 2000, realisations = 3, stop.cells = 1e6, record.at = [1000, 1e6]\n"
                + "grid { founders = 1000, start = [12, 0], s_y = 1.5 }");

    List<List<Object>> standsFor = moments(folder, "all", "stands_for", "mean");
    assertThat(standsFor.get(0)).containsExactly(1.0);
    assertThat((double) standsFor.get(1).get(0)).isBetween(500.0, 1001.0);
    assertThat(unresolved(folder)).isEmpty();
    ResultsFolder rare =
        run(
            "engine = scaled, follow = 2000, realisations = 3, stop.cells = 1e6, record.at = [1e6], grid { founders = 1000, start = [200, 0] }");
    assertThat(unresolved(rare)).contains("at some snapshot: free at point 0. Raise follow");
  }

  private static String unresolved(ResultsFolder folder) {
    SweepJob job = Operations.sweepIn(folder);
    return new SweepRemarks(folder, job, new StoredPoints(folder, job)).unresolved(point -> true);
  }
}
