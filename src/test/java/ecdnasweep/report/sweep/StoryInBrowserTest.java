package ecdnasweep.report.sweep;

import static ecdnasweep.report.Browser.figure;
import static ecdnasweep.stats.accumulate.SurvivalTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.app.Operations;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.Samples;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a sweep's page says and draws, for each kind of job. */
class StoryInBrowserTest extends InBrowser {
  private static final String SIZE = figure("#growth", "Number of cells");
  private static final String FRACTIONS = figure("#growth", "Fraction of cells");
  private static final String SHADE = " path[fill='#7a52cc'][fill-opacity]";

  @Test
  void aDrugIsShadedAndPutInWords() throws Exception {
    show(Fresh.ofFile(folder, "jobs/drug.conf", "realisations=10", "grid.p_y=0.1"));

    assertThat(browser.faultsInEveryForm("drug")).isEmpty();
    assertThat(browser.text("#growth figure:first-child text")).contains("Number of cells");
    assertThat(browser.text("main"))
        .contains("positive cells carry some", "begins at time 7")
        .doesNotContain("generations", "hroughout");
    assertThat(browser.savedWords(FRACTIONS))
        .contains("begins at time 4", "death rate of yellow cells becomes 1");
    assertThat(browser.texts(".time-line b"))
        .containsExactly("untreated", "drug on", "drug off", "stop");
    assertThat(browser.texts(".rates tbody tr:nth-child(2) td"))
        .containsExactly("yellow", "1.5", "never", "0.5", "1");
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
    ResultsFolder results = show(Fresh.ofText(folder, "arms", Samples.ARMS));
    List<Survival> found = new ArrayList<>();
    new StoredPoints(results, Operations.sweepIn(results))
        .forEachEvent(point -> point == 2, (point, event, survival) -> found.add(survival));
    Survival adaptive = found.get(0);
    assertThat(browser.text(".finding"))
        .startsWith("The median time to relapse is longest for “continuous” (over 8 days)");
    assertThat(browser.texts(".lead .key button[name]")).hasSize(3);

    // The drug is on from the start, and is shaded all the same.
    browser.choose("dimension-0", "intermittent");
    assertThat(shadedTimes(SIZE))
        .containsExactly(new double[] {0, 1, 2, 3, 4, 5, 6, 7}, within(0.05));

    browser.point("#map .plot", 60, 22, true);
    assertThat(browser.text("#story"))
        .contains(
            "“adaptive”",
            "its median time is " + Numbers.typeset(value(adaptive.median())) + " days");
    assertThat(browser.text(".time-line")).contains("down to 50 cells", "↻ off");
    assertThat(labelsOverShades()).containsOnly("on");
    assertThat(browser.savedWords(SIZE)).contains("Purple: on. Unshaded: off.");
    assertThat(browser.faultsInEveryForm("arms")).isEmpty();
    assertThat(browser.count(SIZE + SHADE)).isGreaterThan(4);
    List<NamedCsvRecord> phase2 =
        ofSeries("2: off", browser.savedRows(figure("#growth", "Realisations in each phase")));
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
        .isCloseTo(1 - value(adaptive.share()), within(1e-5));
    assertThat(Double.valueOf(end.getField("high")))
        .isGreaterThan(Double.valueOf(end.getField("low")));
    assertThat(browser.savedWords(figure("#across", "Time to relapse")))
        .contains("continuous: ", "There is one phase only", "down to 50 cells");
  }

  /** The labels that stand above a shade. */
  private static List<String> labelsOverShades() {
    JsonNode labels =
        browser.script(
            """
            const boxes = (selector) => [...document.querySelectorAll(arguments[0] + selector)];
            const isShaded = ({ left, right }) => boxes(arguments[1]).map(e => e.getBoundingClientRect())
              .some(shade => shade.left <= (left + right) / 2 + 1 && (left + right) / 2 - 1 <= shade.right);
            return boxes(' text').filter(e => /^(on|off)$/.test(e.textContent) && isShaded(e.getBoundingClientRect())).map(e => e.textContent);
            """,
            SIZE,
            SHADE);
    return IntStream.range(0, labels.size()).mapToObj(i -> labels.get(i).asText()).toList();
  }

  @Test
  void aPredictionIsAFanForEachArmWithItsChanceOfBeingBest() throws IOException {
    ResultsFolder results = show(Fresh.ofText(folder, "prediction", Samples.PREDICTION));
    double[] chances =
        stored(results, SweepTables.RANKING, "chance_best", row -> row.getInt("point") == 1);
    List<NamedCsvRecord> fan = ofSeries("strong", browser.savedRows(".lead figure"));
    Predicate<Row> size =
        row -> row.getInt("point") == 1 && PointResults.quantityIn(row).equals("all/count");

    assertThat(browser.faultsInEveryForm("prediction")).isEmpty();
    String chance = Numbers.brief(100 * chances[0], 2) + "%";
    assertThat(browser.text(".finding"))
        .contains("the latest relapse is “strong”, with a chance of " + chance);
    assertThat(browser.text(".lead text")).contains("strong: best in " + chance);
    for (String end : List.of("low", "high")) {
      assertThat(numbers(fan, end))
          .containsExactly(stored(results, SweepTables.INTERVALS, end, size), within(0.05));
    }
    assertThat(browser.text("#model")).contains("one typical draw");
  }

  @Test
  void sixTypesKeepTheirNamesAndColours() throws IOException {
    String job =
        """
        types = [myc, red, cdk4, mdm2, constructor, pdgfra_amplicon], seed = 1, realisations = 60, stop.cells = 256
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
    ResultsFolder results = show(Fresh.ofText(folder, "design", Samples.DESIGN));
    browser.choose("dimension-0", "1");
    browser.choose("mapStatistic", "Mean yellow copies");
    String scatter = figure("#across", "Mean yellow copies, against y0");
    List<NamedCsvRecord> rows = browser.savedRows(scatter);
    Predicate<Row> wanted =
        row -> row.getInt("r0") == 1 && "mean_yellow".equals(row.getText("statistic"));
    double[] trend = numbers(ofSeries("trend", rows), "Mean yellow copies");

    assertThat(browser.faultsInEveryForm("design")).isEmpty();
    assertThat(browser.texts("#across-menu option")).containsExactly("p_y = p_r", "s_y", "y0");
    assertThat(sorted(numbers(ofSeries("points", rows), "Mean yellow copies")))
        .containsExactly(
            sorted(stored(results, SweepTables.MOMENTS, "mean", wanted)), within(1e-5));
    assertThat(trend[trend.length - 1]).isGreaterThan(trend[0] + 2);
    assertThat(browser.text(".finding")).contains("depends most on");
    assertThat(
            sorted(
                numbers(
                    ofSeries(
                        "with interactions (total)",
                        browser.savedRows(figure("#across", "Mean yellow copies, at"))),
                    "high")))
        .containsExactly(
            sorted(stored(results, SweepTables.SENSITIVITY, "total_high", wanted)), within(1e-5));

    String dots = scatter + " path[fill-opacity='0.5'][transform^='matrix(3,']";
    // Off the middle of a dot, where others overlap it.
    int named = 0;
    for (int place = 0; place < 6; place++) {
      browser.script(
          "[...document.querySelectorAll(arguments[0])].at(-1 - 5 * arguments[1]).id = 'dot' + arguments[1]",
          dots,
          place);
      browser.point("#dot" + place, 2, place % 3 - 1, false);
      String hovered = browser.text(scatter + " .tip b");
      browser.point("#dot" + place, 2, place % 3 - 1, true);
      if (!hovered.isEmpty()) {
        assertThat(browser.text("#story h2")).isEqualTo(hovered);
        named++;
      }
    }
    assertThat(named).isGreaterThan(3);
  }

  private static double[] sorted(double[] values) {
    return DoubleStream.of(values).sorted().toArray();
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
