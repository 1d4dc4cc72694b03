package ecdnasweep.report.sweep;

import static ecdnasweep.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.app.Operations;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.sweep.SweepReport.Budget;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.w3c.dom.Element;

/** The controls of a sweep's page, used as a reader would. */
class SweepInBrowserTest extends InBrowser {
  private static final String FIRST_CHART = "#growth figure:first-child";
  private static final String HEAT_MAP = "#map figure";
  private static final String YELLOW = " path[fill='#e6b000']";

  private static ResultsFolder quickstart;

  @BeforeAll
  static void simulate(@TempDir Path scratch) {
    quickstart =
        Fresh.withTheory(
            Fresh.ofFile(
                scratch,
                "jobs/quickstart.conf",
                "realisations=100",
                "stop.cells=256",
                "record.distributions=all"));
    Operations.report(quickstart, List.of(0));
  }

  @Test
  void drawsEveryChartWholeWideNarrowAndOnPaper() throws IOException {
    open(quickstart);
    browser.choose("dimension-0", "0.1");

    assertThat(browser.faultsInEveryForm("quickstart")).isEmpty();
    assertThat(browser.count("figure svg")).isEqualTo(13);
    assertThat(browser.text("#theory svg text")).contains("MSE, exact: ", "paper, two-way");
    assertThat(browser.script("return performance.getEntriesByType('resource')")).isEmpty();
  }

  @Test
  void everyOptionOfEveryMenuChangesWhatIsDrawn() {
    open(quickstart);
    browser.choose("dimension-0", "0.1");

    assertThat(browser.faultsOfEveryOption()).isEmpty();
    assertThat(browser.count("select")).isGreaterThan(16);
  }

  @Test
  void savesThePickedPointsValuesAndPicture() throws Exception {
    open(quickstart);
    browser.choose("dimension-0", "0.5");
    browser.choose("dimension-1", "2");
    double[] stored = new double[2];
    quickstart
        .read(SweepTables.MOMENTS)
        .forEach(
            row -> {
              if (row.getDouble("p_y") == 0.5
                  && row.getDouble("s_y") == 2
                  && row.getDouble("s_r") == 1
                  && row.getInt("y0") == 1
                  && row.getLong("at_cells") == 256
                  && PointResults.quantityIn(row).equals("mix/fraction")) {
                stored[0] = row.getDouble("mean");
                stored[1] = row.getDouble("ci_low");
              }
            });

    List<NamedCsvRecord> rows = browser.savedRows(FIRST_CHART);
    NamedCsvRecord last = rows.get(rows.size() - 1);
    assertThat(rows).hasSize(4 * 9);
    assertThat(last.getFields()).containsSubsequence("0.5", "2", "mix", "simulation", "256");
    assertThat(Double.valueOf(last.getField("Fraction of cells")))
        .isCloseTo(stored[0], withinPercentage(0.01));
    assertThat(Double.valueOf(last.getField("low"))).isCloseTo(stored[1], withinPercentage(0.01));

    assertThat(browser.savedWords(FIRST_CHART))
        .contains("p_y = p_r = 0.5", "s_y: division rate of yellow cells");
    assertThat(browser.save(FIRST_CHART, "SVG"))
        .content()
        .contains("#999999", "#e6b000", "#c42a14", "#1565b8");

    for (String other : List.of(HEAT_MAP, "#distributions figure:last-child")) {
      assertThat(browser.savedRows(other)).hasSizeGreaterThan(7);
      assertThat(browser.savedPicture(other).getElementsByTagName("path").getLength())
          .isGreaterThan(7);
    }
  }

  @Test
  void answersTheMouse() {
    open(quickstart);
    browser.point(FIRST_CHART + " .plot", 10, 0, false);
    assertThat(browser.text(FIRST_CHART + " .tip"))
        .containsPattern("Population size \\(cells\\): \\d+free: 0\\.\\d+ \\(0\\.\\d+ to ");

    browser.point(HEAT_MAP + " .plot", 150, -40, false);
    assertThat(browser.text(HEAT_MAP + " .tip")).contains("p_y = p_r = 0.5, s_y = 2, s_r = 1");
    browser.point(HEAT_MAP + " .plot", 150, -40, true);
    assertThat(browser.texts("#picker option:checked")).containsExactly("0.5", "2", "1", "(1, 0)");
  }

  @Test
  void theMapStaysBesideThePointsCharts() {
    open(quickstart);
    for (String section : List.of("#growth", "#distributions", "#theory")) {
      browser.point(section + " .plot", 0, 0, false);
      assertThat(browser.isInView(HEAT_MAP)).as(section).isTrue();
    }
  }

  @Test
  void aTapShowsTheValue() throws IOException {
    browser.resize(390, 800);
    open(quickstart);
    browser.tap(HEAT_MAP + " .plot", 130, -40);
    NamedCsvRecord tapped =
        browser.savedRows(HEAT_MAP).stream()
            .filter(
                row -> row.getField("p_y = p_r").equals("0.5") && row.getField("s_y").equals("2"))
            .findFirst()
            .orElseThrow();
    String value =
        Numbers.typeset(Double.parseDouble(tapped.getField("Fraction of cells: mix")), 4);
    assertThat(browser.text(HEAT_MAP + " text")).contains("the picked point: " + value);

    browser.tap(FIRST_CHART + " .plot", 10, 0);
    assertThat(browser.text(FIRST_CHART + " .tip")).containsPattern("yellow: 0\\.\\d+");
  }

  @Test
  void aHiddenCurveStaysHiddenAndIsNotSaved() throws IOException {
    open(quickstart);
    assertThat(browser.count(FIRST_CHART + YELLOW)).isPositive();
    browser.click(FIRST_CHART + " .key [name=yellow]", "");
    browser.choose("dimension-0", "0.1");
    browser.choose("growthScale", "logarithmic");

    assertThat(browser.count(FIRST_CHART + YELLOW)).isZero();
    assertThat(browser.savedRows(FIRST_CHART))
        .extracting(row -> row.getField("series"))
        .containsOnly("free", "red", "mix");
  }

  @Test
  void theKeyboardReachesTheKey() {
    open(quickstart);
    browser.script("document.querySelector('#growth label:last-child select').focus()");
    browser.press(Keys.TAB);
    browser.press(Keys.TAB);
    browser.press(Keys.ENTER);
    assertThat(browser.count(FIRST_CHART + YELLOW)).isZero();
    assertThat(browser.count(".key [name=yellow][aria-pressed=false]:focus")).isOne();

    browser.press(Keys.ENTER);
    assertThat(browser.count(FIRST_CHART + YELLOW)).isPositive();
  }

  @Test
  void aReloadKeepsTheView() {
    open(quickstart);
    browser.choose("dimension-0", "0.5");
    browser.choose("mapStatistic", "Number of cells");
    browser.choose("snapshot", "64 cells");
    browser.click(FIRST_CHART + " .key [name=yellow]", "");
    String before = browser.text("svg text");
    browser.reload();

    assertThat(browser.text("svg text")).isEqualTo(before).contains("Copy numbers at 64 cells");
    assertThat(browser.count(FIRST_CHART + YELLOW)).isZero();

    browser.script("location.hash = 'point=31&mapStatistic=nothing&snapshot=-1'");
    browser.choose("along", "s_y");
    assertThat(browser.text("#story h2")).startsWith("Point 31:");
  }

  @Test
  void aChoiceThatDoesNotApplyReturnsWhenItDoes() {
    open(quickstart);
    browser.choose("mapCells", "red");
    browser.choose("mapStatistic", "Largest positive class");
    browser.choose("mapStatistic", "Fraction of cells");

    assertThat(browser.text(HEAT_MAP + " text")).contains("Fraction of cells: red");
  }

  @Test
  void overlaysTheCurvesOfThePointsAlongAParameter() throws IOException {
    open(quickstart);
    browser.choose("dimension-0", "0.1");
    List<String> own = valuesOf("mix", browser.savedRows(FIRST_CHART));
    List<NamedCsvRecord> overlaid =
        browser.savedRows(figure("#across", "Fraction of cells: mix, for each p_y"));

    assertThat(overlaid)
        .extracting(row -> row.getField("series"))
        .containsOnly("0", "0.01", "0.1", "0.5");
    assertThat(valuesOf("0.1", overlaid)).isEqualTo(own).isNotEqualTo(valuesOf("0.5", overlaid));
  }

  private static List<String> valuesOf(String series, List<NamedCsvRecord> rows) {
    return rows.stream()
        .filter(row -> row.getField("series").equals(series))
        .map(row -> row.getField("Fraction of cells"))
        .toList();
  }

  @Test
  void usersTextStaysText() throws Exception {
    String name = "=1+1 <img src=x onerror=alert(1)>&amp;{a|b},'.csv";
    Files.writeString(folder.resolve(name), "ecDNA\n3\n5\n");
    Files.writeString(folder.resolve("plain.csv"), "ecDNA\n1\n0\n");
    Path job =
        Files.writeString(
            folder.resolve("<b>job&lt;.conf"),
            """
            seed = 1, realisations = 5, stop.cells = 16
            grid = [{ s_y = [1, 2], start.file = "%s" }, { s_y = [1, 2], start.file = plain.csv }]
            """
                .formatted(name));
    ResultsFolder results = Fresh.ofFile(folder.resolve("results"), job.toString());
    Operations.report(results, List.of(0));
    open(results);
    browser.point(HEAT_MAP + " .plot", -30, 50, false);
    String level = browser.texts("#dimension-1-menu option").get(0);

    assertThat(level).startsWith(name.replace(".csv", ""));
    assertThat(browser.text("h1")).isEqualTo("<b>job&lt;");
    assertThat(browser.text(HEAT_MAP + " .tip")).contains(level);
    assertThat(browser.count("img, h1 b")).isZero();
    Element picture = browser.savedPicture(FIRST_CHART);
    assertThat(picture.getElementsByTagName("img").getLength()).isZero();
    assertThat(picture.getTextContent()).contains("=1+1 <img", "&amp;{a|b}");
    for (String figure : List.of(FIRST_CHART, HEAT_MAP)) {
      assertThat(browser.savedRows(figure).get(0).getField("start")).isEqualTo("'" + level);
    }
  }

  @Test
  void aLargeSweepMapsEveryPointAndLeadsToThoseWithCurves() throws IOException {
    String job =
        """
        seed = 1, realisations = 2, stop.cells = 4, record { at = [4], distributions = none }
        grid { p_y = { from = 0.01, to = 1, count = 100 }, s_y = { from = 1, to = 3, count = 100 } }
        """;
    ResultsFolder results = Fresh.ofText(folder, "large", job);
    results.writeReport(
        new SweepReport(results, Operations.sweepIn(results), List.of(), new Budget(20_000, 1000))
            .html());
    open(results);
    browser.choose("dimension-0", "0.5");
    browser.choose("dimension-1", "3");

    assertThat(browser.savedRows(HEAT_MAP)).hasSize(10_000);
    assertThat(browser.text("#left-out")).contains("left out", "--point 4999");
    assertThat(browser.count("#growth[hidden]")).isOne();
    browser.click("#left-out button", "");
    assertThat(browser.count("#growth:not([hidden]) svg")).isEqualTo(4);
  }

  @Test
  void aRateThatFollowsFromOthersDoesNotThinTheMap() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 4, grid { s_y = [1, 2, 4], s_r = [1, 3], s_m = sum }";
    ResultsFolder results = Fresh.ofText(folder, "sum", job);
    Operations.report(results, List.of());
    open(results);

    assertThat(browser.savedRows(HEAT_MAP)).hasSize(6);
  }

  @Test
  void aRangeIsShownInFewDigitsAndSavedInAll() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 4, grid.s_y { from = 1, to = 2, count = 4 }";
    ResultsFolder results = Fresh.ofText(folder, "thirds", job);
    Operations.report(results, List.of());
    open(results);
    browser.choose("dimension-0", "1.333");

    assertThat(Files.readString(browser.save(FIRST_CHART, "CSV"))).contains(",1.33333333");
  }

  @Test
  void drawsTheOddestRuns() {
    List<String> jobs =
        List.of(
            "realisations = 1, stop.cells = 1, grid.start = [0, 0]",
            "realisations = 3, stop.cells = 50, record.joint = last, grid.d_y = [90, 99]",
            "realisations = 3, stop.time = 1, record.joint = all, grid { d_y = 50, d_0 = 50 }",
            "realisations = 3, stop.cells = 64, record.joint = last, grid.start = [40000, 900]");
    for (String job : jobs) {
      ResultsFolder results =
          Fresh.ofText(folder.resolve("" + jobs.indexOf(job)), "odd", job, "seed=1");
      Operations.report(results, List.of());
      open(results);
      if (browser.count("#growthScale-menu") > 0) {
        browser.choose("growthScale", "logarithmic");
      }

      assertThat(browser.count("#growth svg")).as(job).isEqualTo(4);
      assertThat(browser.layoutFaults()).as(job).isEmpty();
      assertThat(browser.text("main"))
          .as(job)
          .doesNotContain("NaN", "Infinity", "null", "undefined");
    }
  }
}
