package ecdnasweep.paper;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.Operations;
import ecdnasweep.report.Browser;
import ecdnasweep.report.page.Chart;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole command, from a folder with no job files in it. */
@Tag("system")
class PaperIT {
  private static final Map<String, Integer> CHARTS =
      Map.ofEntries(
          entry("2", 9),
          entry("3", 2),
          entry("4", 6),
          entry("5", 6),
          entry("6", 3),
          entry("S2", 2),
          entry("S3", 2),
          entry("S4", 6),
          entry("S5", 6),
          entry("S6", 3),
          entry("X1", 4));

  @TempDir static Path folder;
  private static String printed;
  private static PaperPage paper;

  @BeforeAll
  static void run() {
    printed = Command.launcher("paper").unset("ECDNA_JAVA_OPTS").in(folder).output();
    ResultsFolder results = ResultsFolder.at(folder.resolve("results/paper").toString());
    paper =
        new PaperPage(
            results,
            Arrays.stream(PaperJob.values())
                .map(job -> Operations.sweepIn(results.child(job.label())))
                .toList());
  }

  @Test
  void everyPanelHasTheSimulationAndATheoryWithItsError() {
    assertThat(paper.figures()).hasSize(CHARTS.size());
    assertThat(paper.figures())
        .flatMap(PaperFigure::panels)
        .map(panel -> panel.title().replaceAll("\\. .*", ""))
        .doesNotHaveDuplicates();
    for (PaperFigure figure : paper.figures()) {
      assertThat(figure.panels()).hasSize(CHARTS.get(figure.number()));
      for (Chart panel : figure.panels()) {
        boolean neutral = panel.subtitle().startsWith("s_y = s_r = 1,");
        boolean distribution = panel.title().matches("2[cd].*");
        assertThat(panel.series())
            .as(panel.title())
            .anyMatch(
                one ->
                    one.source.startsWith(
                        neutral || figure.number().equals("X1") ? "exact" : "mean field"))
            .anyMatch(one -> one.source.equals("simulation"))
            .allMatch(
                one ->
                    one.source.equals("simulation")
                        ? distribution || !one.low.isEmpty()
                        : one.mse >= 0);
        assertThat(panel.series().stream().anyMatch(one -> one.source.startsWith("paper")))
            .as(panel.title())
            .isEqualTo(panel.title().matches("(2a|3|4|5[abc]|6).*"));
      }
    }
  }

  @Test
  void printsTheJudgementsAndRepeatsThemWithoutComputing() {
    assertThat(paper.claims())
        .extracting(claim -> claim.judgement().label())
        .containsExactly(
            "Holds", "Holds in part", "Holds", "Holds", "Holds", "Fails", "Holds in part");
    assertThat(printed).contains("agrees with the exact solution", "results/paper/report.html");
    assertThat(paper.claims()).allMatch(claim -> printed.contains(claim.statement()));
    assertThat(Command.launcher("paper").in(folder).output()).isEqualTo(printed);
  }

  @Test
  void drawsInABrowserWideAndNarrow(@TempDir Path scratch) throws IOException {
    try (Browser browser = Browser.chromium(scratch)) {
      browser.open(folder.resolve("results/paper/report.html"));
      List<String> headings = browser.texts("h2");

      assertThat(headings).containsAll(CHARTS.keySet().stream().map(n -> "Figure " + n).toList());
      assertThat(headings).first().isEqualTo("The paper's claims");
      assertThat(browser.faultsInEveryForm("paper")).isEmpty();
      assertThat(browser.count("figure svg")).isEqualTo(50);
      assertThat(browser.texts("figure")).allMatch(text -> text.contains("MSE"));
      assertThat(browser.errors()).isEmpty();
    }
    try (Browser firefox = Browser.firefox(scratch)) {
      firefox.open(folder.resolve("results/paper/report.html"));
      assertThat(firefox.count("figure svg")).isEqualTo(50);
      assertThat(firefox.firstScreenFaults()).isEmpty();
      assertThat(firefox.layoutFaults()).isEmpty();
    }
  }
}
