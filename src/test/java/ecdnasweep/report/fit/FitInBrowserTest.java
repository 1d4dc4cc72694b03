package ecdnasweep.report.fit;

import static ecdnasweep.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.Fits;
import ecdnasweep.inference.ModelOdds;
import ecdnasweep.inference.PredictedBin;
import ecdnasweep.inference.abc.RoundSummary;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.paper.Claim;
import ecdnasweep.report.Fresh;
import ecdnasweep.report.InBrowser;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FitInBrowserTest extends InBrowser {
  private static final String MISFIT =
      """
      seed = 1, stop.cells = 200
      grid { y0.uniform = [1, 30], r0.log_uniform = [1, 100], p_y.log_uniform = [0.001, 0.5] }
      fit { draws = 1000, keep = 50
        data { name = "<img src=x>", counts = [[0, 0, 50], [10, 12, 50]] } }
      """;

  private static final String EXPERIMENT =
      """
      types = [myc], seed = 1, stop.cells = 200
      grid.myc.start.uniform = [1, 12]
      fit { method = smc, draws = 1500, keep = 50
        data = [
          { name = early, counts = %s, at = 50, culture = control }
          { name = late, counts = %s, culture = control }
          { name = treated, counts = %s, culture = drug }
        ]
        cultures.drug.myc.d.uniform = [0, 0.4]
        models { neutral { myc.s = 1 }, selected { myc.s.uniform = [1, 3] } } }
      """;

  @Test
  void aBadFitSaysSoAndEachDotTellsItsOwnValues() throws IOException {
    show(Fresh.ofFit(folder, MISFIT));

    assertThat(browser.faultsInEveryForm("fit")).isEmpty();
    assertThat(browser.count("figure svg")).as("3 quantities, 3 priors, 3 pairs").isEqualTo(9);
    assertThat(browser.texts("tbody td:first-child")).containsExactly("p_y", "y0", "r0");
    assertThat(browser.text(".finding")).contains("does not fit");
    assertThat(browser.count("img")).isZero();

    String pair = figure("", "r0 against y0");
    List<NamedCsvRecord> dots = browser.savedRows(pair);
    NamedCsvRecord top = dots.get(dots.size() - 1);
    browser.pointAtLast(
        pair + " path[fill-opacity='0.5']:not([stroke-width])[transform^='matrix(3,']", false);
    assertThat(dots).hasSize(50);
    assertThat(browser.texts(pair + " .tip div"))
        .containsExactly("y0: " + top.getField("y0"), "r0: " + top.getField("r0"));
  }

  @Test
  void anExperimentShowsEachSampleTheModelsAndTheRounds() throws IOException {
    List<String> control = Fits.synthetic("y0 = 5", List.of(50, 200), 50, false, 1);
    String job =
        EXPERIMENT.formatted(
            control.get(0),
            control.get(1),
            Fits.synthetic("y0 = 5", List.of(200), 50, false, 2).get(0));
    FitResult result = FitTables.read(show(Fresh.ofFit(folder, job)), Jobs.fit(job));

    assertThat(browser.faultsInEveryForm("experiment")).isEmpty();
    assertThat(browser.text("main"))
        .contains("in the culture drug", "The model selected, at the draw")
        .doesNotContain("NaN", "null");
    for (String sample : List.of("early", "late", "treated")) {
      double[] observed =
          result.predictions().stream()
              .filter(bin -> bin.sample().equals(sample) && bin.to() != PredictedBin.OPEN)
              .mapToDouble(PredictedBin::observed)
              .toArray();
      List<NamedCsvRecord> data =
          browser.savedRows(figure("", sample)).stream()
              .filter(row -> row.getField("series").equals("data"))
              .toList();
      assertThat(numbers(data, "Share of cells")).containsExactly(observed, within(1e-12));
    }
    assertThat(numbers(browser.savedRows(figure("", "Probability")), "Probability, given the data"))
        .containsExactly(Curve.column(result.models(), ModelOdds::probability), within(1e-12));
    assertThat(numbers(browser.savedRows(figure("", "Tolerance")), "Distance from the data"))
        .hasSizeGreaterThan(1)
        .containsExactly(Curve.column(result.rounds(), RoundSummary::tolerance), within(1e-12));
  }

  @Test
  void eachVerdictHasABadgeOfItsOwn() throws IOException {
    Page page = new Page("Claims");
    Arrays.stream(Claim.Judgement.values())
        .forEach(judgement -> page.verdict(judgement.label(), "A claim", List.of()));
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
}
