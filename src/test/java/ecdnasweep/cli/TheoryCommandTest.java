package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TheoryCommandTest {
  private static final String JOB =
      """
      seed = 1, realisations = 2000, stop.time = 2
      grid = [
        { p_y = [0, 0.1], p_r = p_y, s_y = [1, 2] }
        { start = [3, 0], passage { at_cells = 10, keep = 2 } }
      ]
      """;

  @TempDir Path temporary;

  private final Operations direct = new Operations(new DirectCluster(), Progress.SILENT);

  @Test
  void addsTheTablesOnSparkAndEndsWithTheVerdict() {
    ResultsFolder folder = sweep("my results", JOB);

    Cli first = Cli.run("theory", folder, "--master", "local[2]", "--quiet");

    assertThat(first.exit()).as(first.err()).isZero();
    assertThat(first.out())
        .containsPattern("exact +4 +0")
        .containsPattern("paper_two_way +1 +1 +0 +weighted_m1 of")
        .contains("1 point was skipped: the master equation does not cover passages");
    assertThat(first.out().lines().toList())
        .last()
        .asString()
        .startsWith("Verdict: the simulation agrees with the exact solution at 4 exactly solved");
    assertThat(Cli.run("theory", folder, "--quiet")).isEqualTo(first);
  }

  @Test
  void theTablesAreConsistentWithEachOtherAndTheMoments() {
    ResultsFolder folder = sweep("results", JOB);
    direct.theory(folder);

    Map<List<Object>, Double> pooled = new HashMap<>();
    folder
        .read(SweepTables.MOMENTS)
        .forEach(row -> pooled.put(place(row), row.getDouble("pooled")));
    Map<List<Object>, List<Double>> squares = new HashMap<>();
    folder
        .read(TheoryTables.THEORY)
        .forEach(
            row -> {
              double gap = row.getDouble("value") - pooled.get(place(row));
              List<Double> curve = squares.computeIfAbsent(curve(row), key -> new ArrayList<>());
              if (!Double.isNaN(gap)) {
                curve.add(gap * gap);
              }
            });
    folder
        .read(TheoryTables.AGREEMENT)
        .forEach(
            row -> {
              List<Double> curve = squares.remove(curve(row));
              assertThat(row.getInt("snapshots")).isEqualTo(curve.size());
              assertThat(row.getDouble("mse"))
                  .isCloseTo(
                      curve.stream().mapToDouble(x -> x).average().orElse(Double.NaN),
                      within(1e-12));
            });
    assertThat(squares).isEmpty();

    Map<String, Double> totals = new HashMap<>();
    folder
        .read(TheoryTables.THEORY_DISTRIBUTIONS)
        .forEach(
            row ->
                totals.merge(
                    row.get("point") + row.getText("subpopulation"),
                    row.getDouble("frequency"),
                    Double::sum));
    assertThat(totals.values())
        .hasSize(3 + 3 + 5 + 5)
        .allSatisfy(total -> assertThat(total).isCloseTo(1, within(1e-9)));
    List<String> skipped = new ArrayList<>();
    folder
        .read(TheoryTables.THEORY_SKIPPED)
        .forEach(row -> skipped.add(row.get("point") + " " + row.get("reason")));
    assertThat(skipped).containsExactly("4 passage");
  }

  @Test
  void isLoudWhenTheMomentsAreThoseOfAnotherModel() throws IOException {
    String job = "seed = 1, realisations = 2000, stop.time = 2, grid.s_y = ";
    ResultsFolder folder = sweep("claimed", job + 1);
    sweep("actual", job + 1.3);
    try (Stream<Path> files = Files.list(temporary.resolve("actual/moments"))) {
      for (Path file : files.toList()) {
        Path target = temporary.resolve("claimed/moments").resolve(file.getFileName());
        Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Results.asReleased(temporary.resolve("claimed"));

    assertThat(summary(folder))
        .contains("DISAGREES with the exact solution at 1 of 1 exactly", "at point 0");
  }

  @Test
  void saysWhenThereIsNothingOrLittleToJudge() {
    assertThat(summary(sweep("selection", "realisations = 9, stop.cells = 50, grid.s_y = 2")))
        .contains("mean_field", "No verdict: no point has an exact solution");
    assertThat(summary(sweep("one", "realisations = 1, stop.cells = 50")))
        .contains("No verdict: a comparison needs at least two realisations");
    assertThat(summary(sweep("few", "seed = 1, realisations = 9, stop.cells = 50")))
        .contains("says little with only 9 realisations");
  }

  /** Mix cells did not die there, and a tie ended with phase 1. */
  @Test
  void solvesAnOlderFolderWithTheMeaningThatItWasRunWith() throws IOException {
    ResultsFolder folder = stored("ties");
    Map<List<Object>, Double> before = solved(folder);
    direct.theory(folder);

    assertThat(temporary.resolve("ties/run.json")).content().doesNotContain("0.1.0/2/3ec16f51");
    assertThat(summary(folder)).contains("agrees with the exact solution at 2 exactly solved");
    Map<List<Object>, Double> after = solved(folder);
    assertThat(after).hasSameSizeAs(before);
    before.forEach(
        (place, value) ->
            assertThat(after.get(place)).as("%s", place).isCloseTo(value, within(1e-7)));
  }

  @Test
  void skipsThePointsOfTheOldCosegregation() throws IOException {
    ResultsFolder folder = stored("cosegregation");

    assertThat(summary(folder))
        .contains(
            "1 point was skipped: the run had the cosegregation of version 0.1", "(first: point 1)")
        .contains("agrees with the exact solution at 1 exactly solved point");
    assertThat(solved(folder).keySet()).allMatch(place -> place.get(0).equals(0));
  }

  @Test
  void comparesTheExpectedCountsOfAScaledRun() {
    ResultsFolder folder =
        sweep(
            "results",
            """
            seed = 1, realisations = 200, stop.time = 3, engine = scaled, follow = 1000
            grid { founders = 1e9, y0 = 3, yellow.start_sd = 2, s_y = 1.5, passage { every = 1, share = 0.5 } }
            """);

    assertThat(summary(folder)).contains("engine = scaled", "agrees with the exact solution at 1");
    List<List<Object>> compared = new ArrayList<>();
    folder
        .read(TheoryTables.AGREEMENT)
        .forEach(
            row -> {
              if (row.getDouble("max_z") < 4) {
                compared.add(values(row, "subpopulation", "statistic"));
              }
            });
    assertThat(compared).contains(List.of("free", "count"), List.of("all", "grown"));
  }

  @Test
  void leavesOutAPointThatTheRunGaveUp() {
    String job =
        """
        seed = 1, realisations = 200, stop.time = 3, record.distributions = none
        grid { y0 = 100000, yellow.split = [0.5, 1] }
        """;
    ResultsFolder folder = sweep("results", job);
    assertThat(StoredPoints.failuresIn(folder)).containsOnlyKeys(1);

    assertThat(summary(folder)).contains("agrees with the exact solution at 1 exactly");
  }

  @Test
  void skipsAJobWithAPosterior() {
    String job =
        """
        seed = 1, realisations = 4, stop.time = 1
        posterior.models = [{ name = a, grid.s_y = fit.s_y, parameters = [s_y], draws = [[1, 1.5], [1, 2]] }]
        """;

    assertThat(summary(sweep("results", job))).contains("with a posterior", "No verdict");
  }

  private ResultsFolder stored(String name) throws IOException {
    Path source = Path.of("src/test/resources/format-2", name);
    for (String file : Results.files(source)) {
      Path copy = temporary.resolve(name).resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(source.resolve(file), copy);
    }
    return ResultsFolder.at(temporary.resolve(name).toString());
  }

  private static Map<List<Object>, Double> solved(ResultsFolder folder) {
    Map<List<Object>, Double> values = new HashMap<>();
    folder.read(TheoryTables.THEORY).forEach(row -> values.put(place(row), row.getDouble("value")));
    return values;
  }

  @Test
  void refusesAFolderWithNoFinishedRun() throws IOException {
    assertThat(Cli.run("theory", temporary).exit()).isEqualTo(2);

    ResultsFolder folder = sweep("results", JOB);
    Files.delete(temporary.resolve("results/_SUCCESS"));
    Cli refused = Cli.run("theory", folder);

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("unfinished");
  }

  /**
   * The mean field is off here by more than five standard errors, with too few realisations to be
   * sure.
   */
  @Test
  void doesNotPassOverALargeGap() {
    assertThat(
            summary(
                sweep("selected", "seed = 1, realisations = 100, stop.cells = 1e6, grid.s_y = 3")))
        .containsPattern("mean_field +1 +0 +1 +\\w+ of \\w+ cells at point 0")
        .contains("In doubt: ");
  }

  @Test
  void comparesTransitions() {
    ResultsFolder folder =
        sweep(
            "results",
            "seed = 1, realisations = 2000, stop.time = 1, record.transitions = last, grid { p_y = 0.1, s_y = 2 }");

    assertThat(direct.theory(folder).disagrees()).isFalse();
    List<List<Object>> tested = new ArrayList<>();
    folder
        .read(TheoryTables.AGREEMENT)
        .forEach(row -> tested.add(values(row, "subpopulation", "statistic", "method", "tests")));
    assertThat(tested).contains(List.of("positive", "rate_to_free", "exact", 1));
    assertThat(transitions(folder, TheoryTables.THEORY_TRANSITIONS))
        .hasSize(20)
        .isEqualTo(transitions(folder, SweepTables.TRANSITIONS));
  }

  private static List<List<Object>> transitions(ResultsFolder folder, String table) {
    List<List<Object>> rows = new ArrayList<>();
    folder
        .read(table)
        .forEach(row -> rows.add(values(row, "point", "at_time", "mother", "daughter")));
    return rows;
  }

  @Test
  @Tag("system")
  void solvesAJobWithNoRunAndMakesWayForOne() throws IOException {
    String text = "seed = 1, realisations = 100, stop.cells = 10000, grid.y0 = [1, 2]";
    Path job = Files.writeString(temporary.resolve("job.conf"), text);
    Path out = temporary.resolve("results");

    Cli solved = Cli.run("theory", job, "--out", out, "--quiet");

    assertThat(solved.exit()).as(solved.err()).isZero();
    assertThat(solved.out())
        .containsPattern("0 +1 +exact +0.8241 +0.1759 +0 +0")
        .contains("no verdict");
    assertThat(Cli.run("theory", out).out()).isEqualTo(solved.out());
    assertThat(
            Cli.run("sql", out, "SELECT round(value, 8) FROM theory WHERE at_cells = 10000").out())
        .contains("0.82411379");
    assertThat(Cli.run("report", out).err()).contains("holds theory alone");
    assertThat(Cli.run("theory", job, "--out", out, "--set", "stop.cells=5").err())
        .contains("another job");
    assertThat(Cli.run("theory", out, "--set", "stop.cells=5").err()).contains("is not a job file");

    ResultsFolder folder = sweep("results", text);
    assertThat(folder.has(TheoryTables.THEORY)).isFalse();
    assertThat(Cli.run("theory", job, "--out", out, "--overwrite", "--quiet").out())
        .contains("Verdict: the simulation agrees");
  }

  private ResultsFolder sweep(String name, String text) {
    SweepJob job = JobReader.parse("job", text, List.of(), JobFiles.LOCAL);
    ResultsFolder folder = ResultsFolder.at(temporary.resolve(name).toString());
    direct.run(job, folder, false);
    return folder;
  }

  /** The tables are made first, so that the command needs no Spark. */
  private String summary(ResultsFolder folder) {
    direct.theory(folder);
    return Cli.run("theory", folder).out();
  }

  private static List<Object> place(Row row) {
    return values(row, "point", "subpopulation", "statistic", "at_time");
  }

  private static List<Object> curve(Row row) {
    return values(row, "point", "subpopulation", "statistic", "method");
  }

  private static List<Object> values(Row row, String... columns) {
    return Stream.of(columns).map(row::get).toList();
  }
}
