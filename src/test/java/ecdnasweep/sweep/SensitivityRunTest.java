package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.Operations;
import ecdnasweep.cli.Main;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * When neutral, mean_yellow at N cells is K q + (y0 - K q) G, with K = y0 + r0, q = p_r / (p_y +
 * p_r), and G the product over n = 1 .. N - 1 of 1 - 2 (p_y + p_r) / (n + 1).
 */
class SensitivityRunTest {
  private static final int CELLS = 12;
  private static final int STEPS = 30;
  private static final List<String> KEYS = List.of("p_y", "p_r", "y0");

  /** Without half_dose, hill has no effect. */
  private static final String JOB =
      """
      seed = 5, stop.cells = 12, record { at = [12], distributions = none }
      design { method = sensitivity, points = %d }, realisations = %d
      grid {
        p_y = { uniform = [0, 0.2] }, p_r = { uniform = [0, 0.2] }, y0 = { uniform = [2, 7] }
        hill = { uniform = [1, 4] }, r0 = %s
      }
      """;

  @TempDir Path folder;

  @Test
  void matchesTheClosedFormWithFewRealisations() {
    assertClosedForm(512, 10);
  }

  @Test
  @Tag("system")
  void matchesTheClosedFormWithManyRealisations() {
    assertClosedForm(128, 1000);
  }

  private void assertClosedForm(int points, int realisations) {
    Map<String, double[]> found = new HashMap<>();
    run(JOB.formatted(points, realisations, "4"), "results")
        .read(SweepTables.SENSITIVITY)
        .forEach(
            row -> {
              if ("mean_yellow".equals(row.getText("statistic"))
                  && "all".equals(row.getText("subpopulation"))) {
                for (String index : List.of("first", "total")) {
                  found.put(
                      index + " " + row.getText("parameter"),
                      Stream.of("", "_low", "_high")
                          .mapToDouble(end -> row.getDouble(index + end))
                          .toArray());
                }
              }
            });
    Map<String, Double> exact = exact();
    assertThat(found.keySet()).isEqualTo(exact.keySet());
    double widening = FalseAlarm.zLimit(2 * exact.size()) / 1.96;
    found.forEach(
        (name, index) ->
            assertThat(exact.get(name))
                .as(name)
                .isBetween(
                    index[0] - widening * (index[0] - index[1]),
                    index[0] + widening * (index[2] - index[0])));
    // Or the intervals could hide noise that was left in.
    assertThat(found.get("total hill")[2] - found.get("total hill")[1]).isLessThan(0.015);
  }

  @Test
  void givesEachCombinationItsIndicesAndEachRowItsPoint() {
    ResultsFolder results = run(JOB.formatted(8, 2, "[0, 4]"), "results");
    Set<String> groups = new TreeSet<>();
    results
        .read(SweepTables.SENSITIVITY)
        .forEach(row -> groups.add(row.getInt("group") + ": " + row.getInt("r0")));
    assertThat(groups).containsExactly("0: 0", "1: 4");
    List<Integer> rows = new ArrayList<>();
    Set<Integer> points = new HashSet<>();
    results.read(SweepTables.DESIGN).forEach(row -> rows.add(row.getInt("row")));
    results.read(SweepTables.POINTS).forEach(row -> points.add(row.getInt("point")));
    assertThat(rows).hasSize(2 * 8 * 6).allMatch(row -> Collections.frequency(rows, row) == 2);
    results.read(SweepTables.DESIGN).forEach(row -> points.remove(row.getInt("point")));
    assertThat(points).isEmpty();
  }

  @Test
  void anExtendedDesignHasTheTablesOfAFreshOne() {
    ResultsFolder extended = run(JOB.formatted(8, 4, "4"), "extended");
    try (Operations operations = new Operations(new DirectCluster(), Progress.SILENT)) {
      operations.extend(Jobs.sweep(JOB.formatted(16, 4, "4")), extended);
    }
    assertThat(Results.of(extended))
        .containsKey(SweepTables.SENSITIVITY)
        .isEqualTo(Results.of(run(JOB.formatted(16, 4, "4"), "fresh")));
  }

  @Test
  @Tag("system")
  void theNotebookRanksTheExampleJob() throws IOException {
    ResultsFolder results =
        run(
            Files.readString(Path.of("jobs/sensitivity.conf")),
            "example",
            "design.points=128",
            "realisations=4");
    StringWriter out = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            "sql",
            results.toString(),
            "--file",
            "notebooks-export/sensitivity.sql");
    Map<Double, String> ranked = new TreeMap<>(Comparator.reverseOrder());
    results
        .read(SweepTables.SENSITIVITY)
        .forEach(
            row -> {
              if ("mix".equals(row.getText("subpopulation"))
                  && "fraction".equals(row.getText("statistic"))) {
                ranked.put(row.getDouble("total"), row.getText("parameter"));
              }
            });
    assertThat(status).isZero();
    assertThat(out.toString().substring(0, out.toString().indexOf("leading_parameter")))
        .containsSubsequence(ranked.values());
    assertThat(out.toString()).contains("mix_share");
  }

  private ResultsFolder run(String job, String name, String... settings) {
    ResultsFolder results = ResultsFolder.at(folder.resolve(name).toString());
    try (Operations operations = new Operations(new DirectCluster(), Progress.SILENT)) {
      operations.run(Jobs.sweep(job, settings), results, false);
    }
    return results;
  }

  /** The indices by the midpoint rule, from the variances of conditional means. */
  private static Map<String, Double> exact() {
    Map<String, Double> indices = new HashMap<>(Map.of("first hill", 0.0, "total hill", 0.0));
    double variance = varianceOfMeanGiven(0b111);
    for (int key = 0; key < KEYS.size(); key++) {
      indices.put("first " + KEYS.get(key), varianceOfMeanGiven(1 << key) / variance);
      indices.put("total " + KEYS.get(key), 1 - varianceOfMeanGiven(0b111 ^ (1 << key)) / variance);
    }
    return indices;
  }

  /** {@code keys} has a bit for each key that is held fixed. */
  private static double varianceOfMeanGiven(int keys) {
    Map<List<Integer>, DoubleSummaryStatistics> given = new HashMap<>();
    for (int i = 0; i < STEPS * STEPS * 6; i++) {
      int[] at = {i % STEPS, i / STEPS % STEPS, i / STEPS / STEPS};
      given
          .computeIfAbsent(
              IntStream.range(0, 3).mapToObj(key -> (keys >> key & 1) * at[key]).toList(),
              unused -> new DoubleSummaryStatistics())
          .accept(
              meanYellow(0.2 * (at[0] + 0.5) / STEPS, 0.2 * (at[1] + 0.5) / STEPS, 2 + at[2], 4));
    }
    double[] means =
        given.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    double mean = Arrays.stream(means).average().orElseThrow();
    return Arrays.stream(means)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElseThrow();
  }

  private static double meanYellow(double py, double pr, int y0, int r0) {
    double g = 1;
    for (int n = 1; n < CELLS; n++) {
      g *= 1 - 2 * (py + pr) / (n + 1);
    }
    double settled = (y0 + r0) * pr / (py + pr);
    return settled + (y0 - settled) * g;
  }

  /** With one cell of 8 copies, missed copies are the only noise, and the mean is 8 detection. */
  @Test
  void detectionExplainsAllAndNoMoreThanAll() {
    ResultsFolder results =
        run(
            """
            seed = 1, realisations = 2, stop.cells = 20, record { at = [20], sample = 1, distributions = none }
            design { method = sensitivity, points = 512 }
            grid { y0 = 8, yellow.segregation = equal, detection = { uniform = [0.3, 0.7] }, hill = { uniform = [1, 2] } }
            """,
            "detection");
    List<Double> total = new ArrayList<>();
    results
        .read(SweepTables.SENSITIVITY)
        .forEach(
            row -> {
              if ("mean_yellow".equals(row.getText("statistic"))
                  && "detection".equals(row.getText("parameter"))) {
                total.add(row.getDouble("total"));
                total.add((row.getDouble("total_high") - row.getDouble("total_low")) / 2 / 1.96);
              }
            });

    assertThat(Math.abs(total.get(0) - 1)).isLessThan(FalseAlarm.zLimit(1) * total.get(1));
    assertThat(total.get(1))
        .as("sharp enough to notice the noise, which would add 1.1")
        .isLessThan(0.2);
  }
}
