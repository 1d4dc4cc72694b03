package ecdnasweep.report.sweep;

import static ecdnasweep.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Jobs whose charts could mislead a reader. */
class HonestChartsInBrowserTest extends InBrowser {
  private void show(String job) {
    show(Fresh.ofText(folder, "job", "seed = 1, " + job));
  }

  @Test
  void joinsOnlyPointsThatAreOtherwiseAlikeAndFollowsTheChosenCells() throws IOException {
    show(
        """
        realisations = 4, stop.cells = 16
        grid = [{ p_y = [0.0001, 0.05, 0.2], p_r = p_y }, { p_y = [0.02, 0.1], p_r = p_y, s_y = 2 }]
        """);
    browser.choose("mapStatistic", "Share of positive cells");
    browser.choose("mapCells", "red");

    List<NamedCsvRecord> profile =
        browser.savedRows(figure("#across", "Share of positive cells: red"));
    assertThat(numbers(profile, "p_y = p_r")).containsExactly(0.0001, 0.05, 0.2);
    assertThat(numbers(browser.savedRows(figure("#across", "Fraction of cells: red")), "series"))
        .containsOnly(0.0001, 0.05, 0.2);
  }

  @Test
  void aSurvivalCurveClaimsNothingAfterTheStops() throws Exception {
    show(
        """
        realisations = 200, time_unit = days, stop.cells = 1000
        grid { start = [2, 0], doubling_time = 2, p_y = 0.0001, phase2 { at_time = 10, s_y = 1.5 }, phase3 { at_time = 300, d_y = 1 } }
        record.events { red { subpopulation = mix, at_least = 1 }, takeover { subpopulation = red, at_least = 900 } }
        """);
    List<NamedCsvRecord> rows = browser.savedRows(".lead figure");
    List<String> last =
        List.of("simulation", "at most", "at least").stream()
            .map(
                source ->
                    rows.stream()
                        .filter(row -> row.getField("source").equals(source))
                        .reduce((a, b) -> b)
                        .orElseThrow())
            .map(row -> row.getField("Share of realisations without it"))
            .toList();

    assertThat(browser.faultsInEveryForm("events")).isEmpty();
    assertThat(last.get(0)).isEmpty();
    assertThat(Double.valueOf(last.get(1))).isBetween(0.3, 0.8);
    assertThat(last.get(2)).isEqualTo("0");
    assertThat(browser.text(".finding"))
        .containsPattern("median time is .*days.* among those that had it");
    assertThat(browser.text(".remarks")).contains("takeover was seen in no realisation");
    assertThat(numbers(browser.savedRows(figure("#events", "Time to takeover")), "Time (days)"))
        .hasSizeGreaterThan(9);
    assertThat(browser.texts(".time-line .never b")).containsExactly("phase 3");
    assertThat(browser.savedWords(".lead figure"))
        .contains("p_y = 10⁻⁴", "Bands are 95% intervals");
    assertThat(rows.get(0).getField("p_y")).isEqualTo("0.0001");
  }

  @Test
  void combinationsHaveCurvesAndColoursOfTheirOwnAndLongNamesStayApart() throws IOException {
    browser.resize(390, 800);
    show(
        """
        types = [chromosome_eight_myc, chromosome_eight_pvt, chromosome_eight_cat, chromosome_eight_fam]
        realisations = 4, stop.cells = 64, grid.start = [2, 2, 2, 2]
        """);
    String chart = figure("#growth", "Mix cells by their types");

    assertThat(browser.texts(chart + " text").stream().filter(text -> text.contains("+")))
        .hasSize(8)
        .doesNotHaveDuplicates()
        .anyMatch(name -> name.contains("…"));
    assertThat(browser.count(chart + " path[fill='#1565b8']")).as("the colour of mix").isZero();
    assertThat(numbers(browser.savedRows(chart), "Population size (cells)")).contains(1, 8, 64);
    assertThat(browser.layoutFaults()).isEmpty();
  }

  @Test
  void aFewSurvivorsDoNotSpeakForAll() {
    show("realisations = 100, stop.time = 4, grid { d_0 = 1, d_y = 1 }");

    assertThat(browser.text(".finding.doubtful"))
        .matches("Of 100 realisations, \\d\\d died out before time 4.");
    assertThat(browser.text(".remarks")).contains("in the realisations that lasted");
  }

  @Test
  void aTapOnAProfileShowsItsValue() {
    browser.resize(390, 800);
    show("realisations = 4, stop.cells = 16, grid.p_y { from = 0.1, to = 0.9, count = 9 }");
    browser.tap("#map .plot", 20, 0);

    assertThat(browser.text("#map .tip")).containsPattern("p_y: 0.5[\\w ]+: 0\\.\\d+");
    assertThat(browser.text("#story h2")).endsWith("p_y = 0.5");
  }

  @Test
  void aWideBinIsDrawnAtItsMiddleWithTheFrequencyOfOneCopyNumber() throws IOException {
    String job =
        "types = [myc], seed = 1, realisations = 1, stop.cells = 4, record.at = [4], grid.start.counts = [[1, 3], [1024, 1]]";
    show(Fresh.ofText(folder, "wide", job));
    List<NamedCsvRecord> bins = browser.savedRows("#distributions figure");

    assertThat(bins)
        .extracting(row -> row.getField("bin"))
        .containsExactly("1 to 4", "1021 to 1024");
    assertThat(numbers(bins, "Copies in a cell")).containsExactly(2.5, 1022.5);
    assertThat(numbers(bins, "Frequency in the subpopulation")).containsExactly(0.75 / 4, 0.25 / 4);
  }

  @Test
  void oneWideIntervalIsCutAndABinIsToldByItsEnds() throws IOException {
    Chart chart = new Chart("Wide", "", ChartAxis.linear("x"), ChartAxis.linear("y"));
    Curve curve = chart.curve("cells", "simulation", Ink.FIRST, Mark.JOINED);
    curve.add(1, 2, 1.9, 2.1).named("0 to 1");
    curve.add(2, 3, 2.9, 3.1).named("2 to 5");
    curve.add(3, 4, 0, 9000).named("6 to 9");
    browser.open(
        Files.write(
            folder.resolve("wide.html"), new Page("Wide").charts(1, List.of(chart)).html()));
    browser.point(".plot", 20, 0, false);

    assertThat(browser.text("svg text")).contains("may go on beyond it").doesNotContain(",000");
    assertThat(browser.text(".tip b")).isEqualTo("x: 2 to 5");
    assertThat(numbers(browser.savedRows("figure"), "high")).contains(9000);
  }
}
