package ecdnasweep.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.report.Browser;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.Reports;
import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.sweep.SweepReport.Budget;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** A sweep's page, used as a reader would. Screenshots are left in target/screenshots. */
@Tag("system")
class SweepInBrowserTest {
  private static final String FIRST_CHART = "#growth figure:first-child";
  private static final String HEAT_MAP = "#maps figure:first-child";

  @TempDir static Path scratch;
  private static Browser browser;
  private static ResultsFolder quickstart;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = Browser.start(scratch);
    quickstart =
        Fresh.withTheory(
            Fresh.ofFile(
                scratch.resolve("quickstart"),
                "jobs/quickstart.conf",
                "realisations=100",
                "stop.cells=256",
                "record.distributions=all"));
    Reports.write(quickstart, List.of(0));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleIsQuiet() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void drawsEveryChartWideAndNarrow() throws IOException {
    open(quickstart);
    browser.choose("dimension-0", "0.1");

    for (int width : List.of(390, 1280)) {
      browser.resize(width, 900);
      assertThat(browser.count("figure")).isEqualTo(9);
      assertThat(browser.layoutFaults()).isEmpty();
      browser.screenshot(Path.of("target/screenshots/report-" + width + ".png"));
    }
    assertThat(browser.text("#theory svg text")).contains("MSE, exact: ", "paper, two-way");
    assertThat(browser.script("return performance.getEntriesByType('resource')")).isEmpty();
  }

  @Test
  void everyOptionOfEveryMenuDraws() {
    open(quickstart);
    browser.choose("dimension-0", "0.1");
    List<String> menus = new ArrayList<>();
    browser
        .script("return [...document.querySelectorAll('select')].map(menu => menu.id)")
        .forEach(id -> menus.add(id.asText()));
    assertThat(menus).hasSize(16);

    // From the last, since the choice of a statistic may take away the menu of cells after it.
    for (int i = menus.size() - 1; i >= 0; i--) {
      String menu = menus.get(i);
      String selected = "#" + menu + " option:checked";
      for (String option : browser.texts("#" + menu + " option")) {
        boolean changes = !browser.text(selected).equals(option);
        String before = browser.text("svg text");
        browser.choose(menu, option);
        assertThat(browser.text(selected)).isEqualTo(option);
        assertThat(browser.text("svg text").equals(before)).as(menu + option).isEqualTo(!changes);
        assertThat(browser.layoutFaults()).as(menu + ": " + option).isEmpty();
      }
    }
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
                  && Quantity.in(row).toString().equals("mix/fraction")) {
                stored[0] = row.getDouble("mean");
                stored[1] = row.getDouble("ci_low");
              }
            });

    List<NamedCsvRecord> rows = csv(browser.save(FIRST_CHART, "CSV"));
    NamedCsvRecord last = rows.get(rows.size() - 1);
    assertThat(rows).hasSize(4 * 9);
    assertThat(last.getFields()).containsSubsequence("0.5", "2", "mix", "simulation", "256");
    assertThat(Double.valueOf(last.getField("Fraction of cells")))
        .isCloseTo(stored[0], withinPercentage(0.01));
    assertThat(Double.valueOf(last.getField("low"))).isCloseTo(stored[1], withinPercentage(0.01));

    Path picture = browser.save(FIRST_CHART, "SVG");
    assertThat(svg(picture).getDocumentElement().getTextContent()).contains("p_y = p_r = 0.5");
    assertThat(picture).content().contains("#999999", "#e6b000", "#c42a14", "#1565b8");

    for (String other : List.of(HEAT_MAP, "#distributions figure:last-child")) {
      assertThat(csv(browser.save(other, "CSV"))).hasSizeGreaterThan(7);
      assertThat(svg(browser.save(other, "SVG")).getElementsByTagName("path").getLength())
          .isGreaterThan(7);
    }
  }

  @Test
  void answersTheMouse() {
    open(quickstart);
    browser.point(FIRST_CHART + " .plot", 10, 0, false);
    assertThat(browser.text(FIRST_CHART + " .tip"))
        .containsPattern(
            "Population size \\(cells\\): \\d+free, simulation: 0\\.\\d+ \\(0\\.\\d+ to ");

    String yellow = FIRST_CHART + " path[fill='#e6b000']";
    int marks = browser.count(yellow);
    browser.click(FIRST_CHART + " text", "yellow");
    assertThat(browser.count(yellow)).isZero().isLessThan(marks);

    browser.point(HEAT_MAP + " .plot", 230, -60, false);
    assertThat(browser.text(HEAT_MAP + " .tip")).contains("p_y = p_r = 0.5, s_y = 2, s_r = 1");
    browser.point(HEAT_MAP + " .plot", 230, -60, true);
    assertThat(browser.texts("#picker option:checked")).containsExactly("0.5", "2", "1", "(1, 0)");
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
    Reports.write(results, List.of(0));
    open(results);
    browser.point(HEAT_MAP + " .plot", -50, 50, false);
    String level = browser.texts("#dimension-1 option").get(0);

    assertThat(level).startsWith(name.replace(".csv", ""));
    assertThat(browser.text("h1")).isEqualTo("<b>job&lt;");
    assertThat(browser.text(HEAT_MAP + " .tip")).contains(level);
    assertThat(browser.count("img, h1 b")).isZero();
    Document picture = svg(browser.save(FIRST_CHART, "SVG"));
    assertThat(picture.getElementsByTagName("img").getLength()).isZero();
    assertThat(picture.getDocumentElement().getTextContent()).contains("=1+1 <img", "&amp;{a|b}");
    for (String figure : List.of(FIRST_CHART, HEAT_MAP)) {
      assertThat(csv(browser.save(figure, "CSV")).get(0).getField("start")).isEqualTo("'" + level);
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
    results.writeReport(new SweepReport(results, List.of(), new Budget(20_000, 1000)).html());
    open(results);
    browser.choose("dimension-0", "0.5");
    browser.choose("dimension-1", "3");

    assertThat(csv(browser.save(HEAT_MAP, "CSV"))).hasSize(10_000);
    assertThat(browser.text("#left-out")).contains("left out", "--point 4999");
    assertThat(browser.count("#growth[hidden]")).isOne();
    browser.click("#left-out button", "");
    assertThat(browser.count("#growth:not([hidden]) svg")).isEqualTo(3);
  }

  @Test
  void aRateThatFollowsFromOthersDoesNotThinTheMap() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 4, grid { s_y = [1, 2, 4], s_r = [1, 3], s_m = sum }";
    ResultsFolder results = Fresh.ofText(folder, "sum", job);
    Reports.write(results, List.of());
    open(results);
    browser.choose("across", "s_y");
    browser.choose("up", "s_r");

    assertThat(csv(browser.save(HEAT_MAP, "CSV"))).hasSize(6);
  }

  @Test
  void aRangeIsShownInFewDigitsAndSavedInAll() throws IOException {
    String job =
        "seed = 1, realisations = 2, stop.cells = 4, grid.s_y { from = 1, to = 2, count = 4 }";
    ResultsFolder results = Fresh.ofText(folder, "thirds", job);
    Reports.write(results, List.of());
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
      Reports.write(results, List.of());
      open(results);
      browser.choose("growthScale", "logarithmic");

      assertThat(browser.count("#growth svg")).as(job).isEqualTo(3);
      assertThat(browser.layoutFaults()).as(job).isEmpty();
      assertThat(browser.text("main")).as(job).doesNotContain("NaN", "Infinity", "null");
    }
  }

  private static void open(ResultsFolder results) {
    browser.open(Path.of(results.pathOf("report.html")));
  }

  private static List<NamedCsvRecord> csv(Path file) throws IOException {
    try (var reader = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      return reader.stream().toList();
    }
  }

  private static Document svg(Path file) throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
    Document document = parsers.newDocumentBuilder().parse(file.toFile());
    assertThat(document.getDocumentElement().getNamespaceURI())
        .isEqualTo("http://www.w3.org/2000/svg");
    return document;
  }
}
