package ecdnasweep.report.sweep;

import static ecdnasweep.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.sensitivity.DesignTables;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.EventTimes;
import ecdnasweep.sweep.SweepTables;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a sweep's page says and draws, for each kind of job. */
class StoryInBrowserTest extends InBrowser {
  private static final String SIZE = figure("#growth", "Number of cells");
  private static final String FRACTIONS = figure("#growth", "Fraction of cells");
  private static final String SHADE = " path[fill='#7a52cc'][fill-opacity]";

  private static final String ARMS =
      """
      types = [myc], seed = 1, realisations = 30, time_unit = days, stop.time = 8
      tumour { start { name = biopsy, counts = [[10, 100]] }, doubling_time = 0.7, s_0 = 0.3, myc.kill = 1.6 }
      grid = [
        ${tumour}
        ${tumour} { phase2 { after = 1, myc.kill = 0 }, phase3 { after = 1, myc.kill = phase1.myc.kill }, repeat = phase2 }
        ${tumour} { phase2 { below_cells = 50, myc.kill = 0 }, phase3 { at_cells = 110, myc.kill = phase1.myc.kill }, repeat = phase2 }
      ]
      record { at { from = 0, to = 8, step = 0.5 }, events.relapse { subpopulation = all, at_least = 110 } }
      """;

  @Test
  void aDrugIsShadedAndPutInWords() throws Exception {
    show(Fresh.ofFile(folder, "jobs/drug.conf", "realisations=10", "grid.p_y=0.1"));

    assertThat(browser.faultsInEveryForm("drug")).isEmpty();
    assertThat(browser.text("#growth figure:first-child text")).contains("Number of cells");
    assertThat(browser.text("main"))
        .contains("positive cells carry some", "Phase 3 begins at time 7")
        .doesNotContain("generations", "hroughout");
    assertThat(browser.savedWords(FRACTIONS))
        .contains("Phase 2 begins at time 4", "death rate of yellow cells becomes 1");
    for (String chart : List.of(SIZE, FRACTIONS, figure("#across", "Number of cells"))) {
      assertThat(shadedTimes(chart)).as(chart).containsExactly(new double[] {4, 7}, within(0.05));
    }
  }

  /** The ends of each shade, read off the labels 0 and 8 of the time axis. */
  private static double[] shadedTimes(String figure) {
    JsonNode times =
        browser.script(
            """
            const boxes = (selector) => [...document.querySelectorAll(arguments[0] + selector)];
            const tick = (label) => boxes(' text[text-anchor=middle]').findLast(e => e.textContent === label && e.style.fontSize === '11px').getBoundingClientRect();
            const [zero, eight] = ['0', '8'].map(tick).map(({ left, right }) => (left + right) / 2);
            return boxes(arguments[1]).map(e => e.getBoundingClientRect()).flatMap(({ left, right }) => [left, right]).map(x => 8 * (x - zero) / (eight - zero));
            """,
            figure,
            SHADE);
    return IntStream.range(0, times.size()).mapToDouble(i -> times.get(i).asDouble()).toArray();
  }

  @Test
  void armsAreComparedByTheirSurvivalCurves() throws Exception {
    ResultsFolder results = show(Fresh.ofText(folder, "arms", ARMS));
    Map<String, EventTimes> adaptive = EventTimes.read(results, Set.of(2)).get(2);
    assertThat(browser.text("#range"))
        .contains("Median time to relapse (days)", "It was not reached for variant = A");

    browser.choose("dimension-0", "B (phase2_after = 1)");
    assertThat(shadedTimes(SIZE))
        .containsExactly(new double[] {1, 2, 3, 4, 5, 6, 7, 8}, within(0.05));

    browser.point("#map .plot", 60, 22, true);
    assertThat(browser.text("#story"))
        .contains(
            "variant = C",
            "down to 50 cells",
            "the median time to it was "
                + NumberText.format(adaptive.get("relapse").median())
                + " days");
    assertThat(browser.faultsInEveryForm("arms")).isEmpty();
    assertThat(browser.count(SIZE + SHADE)).isGreaterThan(4);
    List<NamedCsvRecord> phase2 =
        ofSeries("phase 2", browser.savedRows(figure("#growth", "Realisations in each phase")));
    assertThat(numbers(phase2, "Share of living realisations"))
        .containsExactly(
            stored(
                results,
                SweepTables.PHASES,
                "share",
                row -> row.getInt("point") == 2 && row.getInt("phase") == 2),
            within(1e-5));

    List<NamedCsvRecord> curve = browser.savedRows("#events figure");
    NamedCsvRecord end = curve.get(curve.size() - 1);
    assertThat(end.getField("Time (days)")).isEqualTo("8");
    assertThat(Double.valueOf(end.getField("Share of realisations without it")))
        .isCloseTo(1 - adaptive.get("relapse").share(), within(1e-5));
    assertThat(Double.valueOf(end.getField("high")))
        .isGreaterThan(Double.valueOf(end.getField("low")));
    assertThat(browser.savedWords(figure("#across", "Time to relapse")))
        .contains("Variant A: There is one phase only", "Variant C: Phase 2 begins once");
  }

  @Test
  void sixTypesKeepTheirNamesAndColours() throws IOException {
    String job =
        """
        types = [myc, red, cdk4, mdm2, constructor, pdgfra_amplicon], seed = 1, realisations = 5, stop.cells = 256
        grid { start = [2, 2, 2, 1, 1, 1], myc.s = [1, 2], red.s = [1, 2] }
        record { at = [16, 256], joint = last, transitions = all }
        """;
    ResultsFolder results = show(Fresh.ofText(folder, "six", job));
    browser.choose("mapCells", "cdk4");
    browser.choose("pair", "cdk4 and mdm2");

    assertThat(browser.faultsInEveryForm("six-types")).isEmpty();
    assertThat(browser.text("main")).doesNotContain("yellow", "undefined", "NaN");
    List<String> colours =
        List.of("#e6b000", "#c42a14", "#117733", "#b45fc4", "#56c4e9", "#7a5230");
    for (String chart :
        List.of(
            FRACTIONS,
            figure("#growth", "Copies of each type"),
            figure("#distributions", "Copy numbers"),
            figure("#transitions", "Daughters"))) {
      browser.click(chart + " .key [name=cdk4]", "");
      assertThat(colours)
          .as(chart)
          .filteredOn(colour -> browser.count(chart + " path[fill='" + colour + "']") == 0)
          .containsExactly("#117733");
    }
    List<NamedCsvRecord> joint =
        browser.savedRows(figure("#distributions", "Copies of cdk4 and mdm2"));
    assertThat(DoubleStream.of(numbers(joint, "frequency")).sum()).isCloseTo(1, within(1e-4));
    List<NamedCsvRecord> loss =
        browser.savedRows(figure("#transitions", "Mothers")).stream()
            .filter(
                row ->
                    row.getField("mother").equals("positive")
                        && row.getField("daughter").equals("free"))
            .toList();
    assertThat(numbers(loss, "rate"))
        .containsExactly(
            stored(
                results,
                SweepTables.TRANSITIONS,
                "rate",
                row ->
                    row.getInt("point") == 0
                        && row.getLong("at_cells") == 256
                        && "positive".equals(row.getText("mother"))
                        && "free".equals(row.getText("daughter"))),
            within(1e-5));
  }

  @Test
  void intervalsKeepToWhatIsPossibleAndNoCurveHidesAnother() throws IOException {
    String job =
        "seed = 1, realisations = 12, stop.time = 5, grid { start = [2, 0], d_0 = 0.7, d_y = 0.7 }";
    ResultsFolder results = show(Fresh.ofText(folder, "death", job));
    double[] highs =
        stored(
            results,
            SweepTables.MOMENTS,
            "ci_high",
            row -> "fraction".equals(row.getText("statistic")));
    List<NamedCsvRecord> rows = browser.savedRows(FRACTIONS);

    assertThat(DoubleStream.of(highs).max().orElseThrow()).isGreaterThan(1);
    assertThat(DoubleStream.of(numbers(rows, "high")).max()).hasValue(1);
    assertThat(DoubleStream.of(numbers(rows, "low")).min()).hasValue(0);
    assertThat(DoubleStream.of(numbers(browser.savedRows(SIZE), "low")).min()).hasValue(0);
    // No cell is red or mix, so those two curves lie on one another.
    assertThat(markerWidth("#c42a14")).isGreaterThan(markerWidth("#1565b8") + 2);
  }

  private static double markerWidth(String colour) {
    String last =
        "return [...document.querySelectorAll(arguments[0])].at(-1).getBoundingClientRect().width";
    return browser
        .script(last, FRACTIONS + " path[fill='" + colour + "'][transform^=matrix]")
        .asDouble();
  }

  @Test
  void eachPointTellsItsOwnRealisations() throws IOException {
    String job =
        """
        seed = 1, realisations = 600, stop.cells = 16, grid.y0 = [1, 60]
        precision { subpopulation = free, statistic = fraction, within = 0.01 }
        """;
    ResultsFolder results = show(Fresh.ofText(folder, "precision", job));
    double[] used =
        stored(results, SweepTables.POINTS, "realisations", row -> row.getInt("point") == 1);

    assertThat(browser.text("main"))
        .contains(
            "simulated %.0f to 600 times".formatted(used[0]),
            "1 point fell short",
            "took 600 realisations, and still falls short");
    browser.choose("dimension-0", "60");
    browser.choose("mapStatistic", "Realisations used");
    assertThat(browser.text("#story"))
        .contains("took %.0f realisations, which gave".formatted(used[0]));
    assertThat(browser.text(FRACTIONS)).doesNotContain("as few as");
    assertThat(numbers(browser.savedRows("#map figure"), "Realisations used"))
        .containsExactly(600, used[0]);
  }

  @Test
  void aWholeTumourIsToldInPowersOfTen() throws IOException {
    show(
        Fresh.ofText(
            folder, "tumour", "types = [myc], seed = 1, realisations = 2, stop.cells = 1e11"));
    browser.choose("sizeScale", "linear");

    assertThat(browser.faultsInEveryForm("tumour")).isEmpty();
    assertThat(browser.text("main")).contains("up to 10¹¹ cells").doesNotContain("000,000", "e+");
    assertThat(numbers(ofSeries("all", browser.savedRows(SIZE)), "Number of cells")).endsWith(1e11);
  }

  @Test
  void aDesignIsDrawnAsDotsWithATrendAndItsIndicesAsBars() throws IOException {
    String job =
        """
        seed = 1, realisations = 4, stop.cells = 16, record { at = [16], distributions = none }
        design { method = sensitivity, points = 32 }
        grid { p_y.log_uniform = [0.001, 0.3], p_r = p_y, s_y.uniform = [1, 1.01], y0.uniform = [1, 6], r0 = [0, 1] }
        """;
    ResultsFolder results = show(Fresh.ofText(folder, "design", job));
    browser.choose("dimension-0", "1");
    browser.choose("mapStatistic", "Mean yellow copies");
    String scatter = figure("#across", "Mean yellow copies, against y0");
    List<NamedCsvRecord> rows = browser.savedRows(scatter);
    double[] trend = numbers(ofSeries("trend", rows), "Mean yellow copies");

    assertThat(browser.faultsInEveryForm("design")).isEmpty();
    assertThat(browser.texts("#across-menu option")).containsExactly("p_y = p_r", "s_y", "y0");
    assertThat(numbers(ofSeries("points", rows), "Mean yellow copies"))
        .containsExactlyInAnyOrder(
            NumberText.shorten(
                stored(
                    results,
                    SweepTables.MOMENTS,
                    "mean",
                    row ->
                        row.getInt("r0") == 1 && "mean_yellow".equals(row.getText("statistic")))));
    assertThat(trend[trend.length - 1]).isGreaterThan(trend[0] + 2);
    assertThat(browser.text("#range")).contains("is due to y0");
    assertThat(
            numbers(
                ofSeries(
                    "with interactions (total)",
                    browser.savedRows(figure("#across", "Mean yellow copies, at"))),
                "high"))
        .containsExactlyInAnyOrder(
            NumberText.shorten(
                stored(
                    results,
                    DesignTables.SENSITIVITY,
                    "total_high",
                    row ->
                        row.getInt("r0") == 1 && "mean_yellow".equals(row.getText("statistic")))));

    String dots = scatter + " path[fill-opacity='0.5'][transform^='matrix(3,']";
    browser.pointAtLast(dots, false);
    String hovered = browser.text(scatter + " .tip b");
    browser.pointAtLast(dots, true);
    assertThat(browser.text("#story h2")).contains("y0 = 6").isEqualTo(hovered);
  }

  private static List<NamedCsvRecord> ofSeries(String name, List<NamedCsvRecord> rows) {
    return rows.stream().filter(row -> row.getField("series").equals(name)).toList();
  }

  private static double[] stored(
      ResultsFolder results, String table, String column, Predicate<Row> wanted) {
    DoubleStream.Builder values = DoubleStream.builder();
    results
        .read(table)
        .forEach(
            row -> {
              if (wanted.test(row) && !row.isNull(column)) {
                values.add(row.getDouble(column));
              }
            });
    return values.build().toArray();
  }
}
