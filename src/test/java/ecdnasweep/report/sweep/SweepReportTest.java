package ecdnasweep.report.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.app.Operations;
import ecdnasweep.cli.Cli;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.sweep.SweepReport.Budget;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepReportTest {
  private static final String SMALL =
      """
      seed = -9007199254740993, realisations = 40, stop.cells = 16, record.joint = all
      grid { p_y = [0, 0.1], p_r = p_y, s_y = [1, 2], start = [2, 1] }
      """;
  private static final String FORTY_POINTS =
      "seed = 1, realisations = 2, stop.cells = 8, grid.s_y = { from = 1, to = 40, step = 1 }";

  @TempDir Path folder;
  private int compared;

  @Test
  void holdsEveryValueOfTheTables() throws IOException {
    ResultsFolder results = Fresh.withTheory(Fresh.ofText(folder, "small", SMALL));
    Map<String, JsonNode> data = dataOf(page(results, SweepReport.BUDGET));

    results
        .read(SweepTables.MOMENTS)
        .forEach(
            row -> {
              JsonNode curve = trajectory(data, row);
              same(curve.at("/mean/" + snapshot(row)), row.getDouble("mean"));
              double mean = row.getDouble("mean");
              double margin =
                  Math.max(mean - row.getDouble("ci_low"), row.getDouble("ci_high") - mean);
              same(curve.at("/margin/" + snapshot(row)), margin);
              if (row.getLong("at_cells") == 16) {
                JsonNode last = data.get("last/" + PointResults.quantityIn(row));
                same(last.at("/mean/" + row.getInt("point")), row.getDouble("mean"));
              }
            });
    results
        .read(TheoryTables.THEORY)
        .forEach(
            row -> {
              String path = "/theory/" + row.getText("method") + "/" + snapshot(row);
              same(trajectory(data, row).at(path), row.getDouble("value"));
            });
    results
        .read(TheoryTables.AGREEMENT)
        .forEach(
            row -> {
              String path = "/mse/" + row.getText("method");
              same(trajectory(data, row).at(path), row.getDouble("mse"));
            });
    results
        .read(SweepTables.DISTRIBUTIONS)
        .forEach(
            row -> {
              String key = snapshot(row) + "/" + row.getText("subpopulation");
              JsonNode bins = point(data, row).get("distributions").get(key).get("simulation");
              int bin =
                  find(bins.get("x"), row.getInt("copies"), bins.get("x"), row.getInt("copies"));
              same(bins.get("values").path(bin), row.getDouble("frequency"));
            });
    results
        .read(SweepTables.JOINT)
        .forEach(
            row -> {
              JsonNode bins = point(data, row).get("joints").get(snapshot(row) + "/yellow/red");
              int bin = find(bins.get("x"), row.getInt("yellow"), bins.get("y"), row.getInt("red"));
              same(bins.get("values").path(bin), row.getDouble("frequency"));
            });

    assertThat(compared).isGreaterThan(2000);
  }

  @Test
  void holdsTheRatesOfTransitionBesideTheirTheory() throws IOException {
    ResultsFolder results =
        Fresh.withTheory(
            Fresh.ofText(folder, "small", SMALL, "record.transitions=all", "grid.s_y=1"));
    Map<String, JsonNode> data = dataOf(page(results, SweepReport.BUDGET));
    Function<Row, JsonNode> rates =
        row ->
            point(data, row)
                .get("trajectories")
                .get(row.getText("mother") + "/rate_to_" + row.getText("daughter"));

    results
        .read(SweepTables.TRANSITIONS)
        .forEach(row -> same(rates.apply(row).at("/mean/" + snapshot(row)), row.getDouble("rate")));
    int simulated = compared;
    results
        .read(TheoryTables.THEORY_TRANSITIONS)
        .forEach(
            row ->
                same(
                    rates.apply(row).at("/theory/" + row.getText("method") + "/" + snapshot(row)),
                    row.getDouble("rate")));

    assertThat(List.of(simulated, compared - simulated)).allMatch(count -> count > 50);
  }

  @Test
  void theCommandWritesAPageWithTheJobSeedAndVersion() throws IOException {
    Path results = folder.resolve("Zoë's \"results\"");
    Fresh.ofText(results, "small", SMALL);

    Cli first = Cli.run("report", results);
    String page = Files.readString(results.resolve("report.html"));
    Cli again = Cli.run("report", results);

    assertThat(List.of(first.exit(), again.exit())).containsOnly(0);
    assertThat(first.out()).contains(results.resolve("report.html").toString());
    assertThat(results.resolve("report.html")).hasContent(page);
    assertThat(visible(page))
        .contains("4 settings", "each simulated 40 times, up to 16 cells")
        .containsSubsequence(">s_y<", ">1; 2 (division rate of yellow cells)<")
        .contains("-9007199254740993", Program.version(), "No realisation died out.")
        .containsPattern("realisations ?= ?40")
        .doesNotContain("Left out");
    assertThat(markupAndData(page)).doesNotContainPattern("<[a-z]+ [^>]*(src|href)=\"(?!data:|#)");
  }

  @Test
  void aNameIsNeverMarkup() throws IOException {
    String name = "</title></script><img src=x onerror=alert(1)> %s $1";
    String page = page(Fresh.ofText(folder, name, SMALL), SweepReport.BUDGET);

    assertThat(markupAndData(page))
        .doesNotContain("<img")
        .contains("&lt;img src=x onerror=alert(1)&gt; %s $1");
    assertThat(dataOf(page).get("sweep").get("name").asText()).isEqualTo(name);
  }

  @Test
  void countsExtinctionOverAllPointsEvenThoseLeftOut() {
    String job =
        "seed = 1, realisations = 50, stop.cells = 64, grid { start = [0, 0], d_0 = [0, 0.5, 40] }";
    ResultsFolder results = Fresh.ofText(folder, "death", job);
    long[] survivors = new long[3];
    results
        .read(SweepTables.MOMENTS)
        .forEach(
            row -> {
              if (row.getLong("at_cells") == 64
                  && PointResults.quantityIn(row).equals("all/count")) {
                survivors[row.getInt("point")] = row.getLong("n");
              }
            });

    assertThat(survivors[1]).isBetween(1L, 49L);
    assertThat(visible(page(results, new Budget(1, 0))))
        .contains((100 - survivors[1]) + " of 150 realisations")
        .containsPattern("before 64 cells \\(\\d+%\\), at 2 of 3 points; at 1 of them, all did");
  }

  @Test
  void reportsARunInWhichEverythingDied() {
    String job = "seed = 1, realisations = 5, stop.time = 2, grid { d_0 = 50, d_y = 50 }";

    assertThat(visible(page(Fresh.ofText(folder, "death", job), SweepReport.BUDGET)))
        .contains("5 of 5 realisations died out before time 2 (100%). They count as 0");
  }

  @Test
  void tellsTumoursThatStopGrowingFromThoseThatDieOut() throws IOException {
    String job =
        """
        seed = 1, realisations = 5, stop.cells = 1000, record.events.big.at_least = 9
        grid { phase2 { at_time = 0.5, s_0 = 0, s_y = 0, d_0 = [0, 1], d_y = d_0 } }
        """;
    ResultsFolder stalled = Fresh.ofText(folder.resolve("one"), "one", job, "grid.phase2.d_0=0");

    assertThat(visible(page(Fresh.ofText(folder.resolve("both"), "both", job), SweepReport.BUDGET)))
        .contains("died out (5) or stopped growing (5)", "Events are out of all realisations.");
    assertThat(visible(page(stalled, SweepReport.BUDGET)))
        .contains("5 of 5 realisations stopped growing before 1,000 cells (100%)")
        .doesNotContain("died out");
    assertThat(dataOf(page(stalled, SweepReport.BUDGET)).get("sweep").get("statistics"))
        .filteredOn(statistic -> statistic.get("name").asText().equals("stalled"))
        .as("the interval of a share is cut at 1")
        .singleElement()
        .matches(statistic -> statistic.get("most").asInt() == 1);
  }

  @Test
  void namesThePointsThatWereGivenUpAndHoldsTheOthers() throws IOException {
    String job = "seed = 1, realisations = 60, stop.time = 26.6, grid { y0 = 0, s_0 = [1, 0.1] }";
    String page = page(Fresh.ofText(folder.resolve("some"), "some", job), SweepReport.BUDGET);

    assertThat(visible(page)).contains("1 of 2 points. Point 0, s_0 = 1: ");
    assertThat(dataOf(page)).containsKey("point/1").doesNotContainKey("point/0");
    refused("Point 0 has no results", "report", folder.resolve("some"), "--point", "0");
    assertThat(
            visible(
                page(
                    Fresh.ofText(folder.resolve("all"), "all", job, "grid.s_0=1"),
                    SweepReport.BUDGET)))
        .contains("finding bad\">No point has results.", "1 of 1 point.");
  }

  @Test
  void aScaledRunIsCalledApproximateAndNamesWhatItDoesNotResolve() {
    String job =
        "seed = 1, realisations = 2, engine = scaled, follow = 2000, stop.cells = 1e5, grid { start = [10, 0], s_y = 2, p_y = [0, 0.001] }";

    assertThat(visible(page(Fresh.ofText(folder.resolve("scaled"), "a", job), SweepReport.BUDGET)))
        .containsPattern(
            "caveat\">Approximate: .* followed cells at some snapshot: .*red at point 1");
    assertThat(visible(page(Fresh.ofText(folder.resolve("exact"), "a", SMALL), SweepReport.BUDGET)))
        .doesNotContain("Approximate");
  }

  @Test
  void saysWhatItLeavesOutAndKeepsWhatIsAskedFor() throws IOException {
    ResultsFolder results = Fresh.ofText(folder, "large", FORTY_POINTS);
    String page =
        new String(
            new SweepReport(results, Operations.sweepIn(results), List.of(37), new Budget(30, 3000))
                .html(),
            UTF_8);
    Map<String, JsonNode> data = dataOf(page);
    long inFull = data.keySet().stream().filter(id -> id.startsWith("point/")).count();
    JsonNode sweep = data.get("sweep");

    assertThat(inFull).isBetween(2L, 3000L / (4 * 74));
    assertThat(data).containsKey("point/37");
    assertThat(sweep.get("requested").get(0).asInt()).isEqualTo(37);
    assertThat(visible(page))
        .contains(
            "only " + sweep.get("ids").size() + " of the 40 points",
            "only " + inFull + " of the 40 points",
            "--point");
  }

  @Test
  void aPageThatHoldsSomePointsHasTheRangesAndExtremesOfAll() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 1, grid { y0 = [3, 1, 2, 90, 4], s_y = { from = 1, to = 20, step = 1 } }";
    String page = page(Fresh.ofText(folder, "large", job), new Budget(5, 1_000_000));

    assertThat(visible(page)).contains(">1; 2; 3; 4; 90 (", ">from 1 to 20 (");
    assertThat(dataOf(page).get("last/all/mean_yellow").get("mean"))
        .hasSizeLessThan(20)
        .map(JsonNode::asInt)
        .contains(1, 90);
  }

  @Test
  void thinsVeryManySnapshotsAndSaysSo() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 500, record.at = { from = 1, to = 500, step = 1 }";
    String page = page(Fresh.ofText(folder, "fine", job), SweepReport.BUDGET);
    JsonNode at = dataOf(page).get("sweep").get("at");

    assertThat(List.of(at.get(0).asInt(), at.get(199).asInt())).containsExactly(1, 500);
    assertThat(visible(page)).contains("200 of the 500 snapshots");
  }

  @Test
  void refusesWhatItCannotReport() throws IOException {
    refused("There is no folder", "report", folder.resolve("absent"));
    refused("no run.json", "report", folder);

    Fresh.ofText(folder, "small", SMALL);
    refused("no point 4. Its points are numbered from 0 to 3", "report", folder, "--point", "1,4");

    Path own = Files.writeString(folder.resolve("report.html"), "my own page");
    refused("Move it away", "report", folder);
    assertThat(own).hasContent("my own page");

    Files.delete(folder.resolve("_SUCCESS"));
    refused("unfinished", "report", folder);
  }

  private static void refused(String message, Object... command) {
    Cli result = Cli.run(command);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
  }

  private static String page(ResultsFolder results, Budget budget) {
    return new String(
        new SweepReport(results, Operations.sweepIn(results), List.of(), budget).html(), UTF_8);
  }

  /** All but the last script, in which the chart library spells out tags of its own. */
  private static String markupAndData(String page) {
    return page.substring(0, page.lastIndexOf("\n<script>"));
  }

  private static String visible(String page) {
    return page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
  }

  private static Map<String, JsonNode> dataOf(String page) throws IOException {
    Map<String, JsonNode> data = new HashMap<>();
    Matcher scripts = Pattern.compile("application/json\" id=\"([^\"]+)\">([^<]*)<").matcher(page);
    while (scripts.find()) {
      data.put(scripts.group(1), new ObjectMapper().readTree(scripts.group(2)));
    }
    return data;
  }

  private static JsonNode point(Map<String, JsonNode> data, Row row) {
    return data.get("point/" + row.getInt("point")).get("results");
  }

  private static JsonNode trajectory(Map<String, JsonNode> data, Row row) {
    return point(data, row).get("trajectories").get(PointResults.quantityIn(row));
  }

  /** The sizes are 1, 2, 4, ... */
  private static int snapshot(Row row) {
    return Long.numberOfTrailingZeros(row.getLong("at_cells"));
  }

  private static int find(JsonNode xs, int x, JsonNode ys, int y) {
    for (int i = 0; i < xs.size(); i++) {
      if (xs.get(i).asInt() == x && ys.get(i).asInt() == y) {
        return i;
      }
    }
    return -1;
  }

  private void same(JsonNode shown, double stored) {
    compared++;
    assertThat(shown.isNumber()).isEqualTo(!Double.isNaN(stored));
    if (shown.isNumber()) {
      assertThat(shown.asDouble()).isCloseTo(stored, within(1e-5 * Math.abs(stored) + 1e-14));
    }
  }
}
