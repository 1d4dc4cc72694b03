package ecdnasweep.report.fit;

import static ecdnasweep.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PredictedBin;
import ecdnasweep.inference.result.FitTables.RatePoint;
import ecdnasweep.inference.result.FitTables.SampleCheck;
import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.inference.result.PowerTables.Power;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.Samples;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class FitInBrowserTest extends InBrowser {
  @Test
  void aBadFitSaysSoAndEachDotTellsItsOwnValues() throws IOException {
    show(Fresh.ofFit(folder, Samples.MISFIT));

    assertThat(browser.faultsInEveryForm("fit")).isEmpty();
    assertThat(browser.count("figure svg:not(details svg)"))
        .as("2 to lead, 3 quantities, 3 priors, 3 pairs")
        .isEqualTo(11);
    assertThat(browser.texts("h2 + .table tbody td:first-child"))
        .containsExactly("p_y", "y0", "r0");
    assertThat(browser.text(".finding.bad")).contains("does not fit");
    assertThat(browser.count("img")).isZero();

    String pair = figure("", "r0 against y0");
    List<NamedCsvRecord> dots = browser.savedRows(pair);
    NamedCsvRecord top = dots.get(dots.size() - 1);
    browser.pointAtLast(
        pair + " path[fill-opacity='0.5']:not([stroke-width])[transform^='matrix(3,']", false);
    assertThat(browser.texts(pair + " .tip div"))
        .containsExactly("y0: " + top.getField("y0"), "r0: " + top.getField("r0"));
  }

  @Test
  void anExperimentLeadsWithItsRatesAndShowsEachDatumOverItsPrediction() throws IOException {
    FitResult result =
        FitResult.read(
            show(Fresh.ofFit(folder, Samples.EXPERIMENT)), Jobs.fit(Samples.EXPERIMENT), "");

    assertThat(browser.faultsInEveryForm("experiment")).isEmpty();
    assertThat(browser.text("main"))
        .contains("in the culture drug", "The model doomed, in the middle of its priors")
        .doesNotContain("NaN", "null");
    assertThat(browser.texts(".verdict h3").get(0)).startsWith("Fits selected");
    assertThat(browser.texts("h2 + .table td:first-child").get(0)).startsWith("selected: ");

    List<RatePoint> death =
        result.rows(RatePoint.class).stream()
            .filter(
                row ->
                    row.model().equals("selected")
                        && "drug".equals(row.culture())
                        && row.rate().equals("death"))
            .toList();
    List<NamedCsvRecord> rates = browser.savedRows(".lead figure");
    assertThat(rates)
        .extracting(row -> row.getField("series"))
        .containsOnly("division", "death: control", "death: drug");
    assertThat(numbers(ofSeries("death: drug", rates), "high"))
        .containsExactly(column(death, row -> row.high() * Math.log(2) / 2), within(1e-12));

    List<NamedCsvRecord> growth = browser.savedRows(figure("", "drug. Number of cells"));
    assertThat(numbers(ofSeries("data", growth), "Number of cells")).containsExactly(115, 230);
    assertThat(numbers(ofSeries("predicted", growth), "low"))
        .containsExactly(
            column(
                result.samples().stream().filter(own -> "drug".equals(own.culture())).toList(),
                SampleCheck::predictedLow));
    assertThat(
            numbers(
                ofSeries("data", browser.savedRows(figure("", "fish"))),
                "Share of cells in the bin"))
        .containsExactly(
            column(
                result.rows(PredictedBin.class).stream()
                    .filter(bin -> bin.copiesTo() != null)
                    .toList(),
                PredictedBin::observed));
  }

  @Test
  void aCohortIsOneChartWhoseRowsLeadToTheDetails() throws IOException {
    List<FitResult> results =
        FitResult.readAll(show(Fresh.ofFit(folder, Samples.COHORT)), Jobs.fit(Samples.COHORT));
    List<NamedCsvRecord> rows = browser.savedRows(".lead figure");

    assertThat(browser.text(".finding.doubtful")).contains("does not fit 1 of the 3 datasets: P3");
    assertThat(ofSeries("does not fit", rows))
        .extracting(row -> row.getField("dataset"))
        .containsExactly("✕ P3");
    assertThat(numbers(ofSeries("fits", rows), "high"))
        .containsExactly(column(results.subList(0, 2), own -> own.estimates().get(0).high()));

    browser.point(".lead .plot", 0, 0, true);
    assertThat(browser.texts("details[open] summary")).containsExactly("✕ P3: does not fit");
    assertThat(browser.count("details[open] svg")).isOne();
    assertThat(browser.faultsInEveryForm("cohort")).isEmpty();
  }

  @Test
  void powerIsACurveAgainstTheEffort() throws IOException {
    PowerFindings findings =
        PowerFindings.read(show(Fresh.ofFit(folder, Samples.POWER)), Jobs.fit(Samples.POWER));
    List<NamedCsvRecord> curve =
        ofSeries("the model selected and myc_s = 1.6", browser.savedRows(".lead figure"));
    List<Power> rows =
        findings.plans().stream()
            .filter(own -> own.plan().model().equals("selected"))
            .flatMap(own -> own.power().stream())
            .filter(row -> row.model().equals("selected"))
            .toList();

    assertThat(browser.faultsInEveryForm("power")).isEmpty();
    assertThat(findings.verdict()).contains(browser.text(".finding"));
    assertThat(numbers(curve, "Effort: cells of a sample, times flasks")).containsExactly(10, 60);
    assertThat(numbers(curve, "Share of experiments"))
        .containsExactly(column(rows, Power::favoured));
  }

  @Test
  void eachVerdictLooksUnlikeTheOthers() throws IOException {
    Page page = new Page("Claims");
    Arrays.stream(Tone.values()).forEach(tone -> page.verdict(tone, "Word", "A claim", List.of()));
    browser.open(Files.write(folder.resolve("claims.html"), page.html()));

    for (String look :
        List.of("getComputedStyle(e).color", "getComputedStyle(e, '::before').content")) {
      assertThat(
              browser.script(
                  "return [...document.querySelectorAll('.verdict span')].map(e => " + look + ")"))
          .hasSize(4)
          .doesNotHaveDuplicates();
    }
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
