package ecdnasweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.Operations;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other tests of pages use Chromium. PaperIT opens the paper's page in both. */
@Tag("system")
class EveryKindInFirefoxTest {
  private static Browser firefox;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path scratch) throws IOException {
    firefox = Browser.firefox(scratch);
  }

  @AfterAll
  static void stop() {
    if (firefox != null) {
      firefox.close();
    }
  }

  private void open(String kind, ResultsFolder results) throws IOException {
    firefox.open(Path.of(Operations.report(results, List.of())));
    firefox.screenshot(Path.of("target/screenshots", kind + "-firefox.png"));

    assertThat(firefox.firstScreenFaults()).isEmpty();
    assertThat(firefox.layoutFaults()).isEmpty();
    assertThat(firefox.text("p, li, td, dd, svg")).doesNotContain("NaN", "undefined", "null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"point", "arms", "design", "prediction", "fit", "cohort", "power"})
  void leadsWithItsFindingAndDrawsEveryChart(String kind) throws IOException {
    open(
        kind,
        switch (kind) {
          case "point" -> Fresh.ofText(folder, kind, "seed = 1, realisations = 5, stop.cells = 32");
          case "arms" -> Fresh.ofText(folder, kind, Samples.ARMS);
          case "design" -> Fresh.ofText(folder, kind, Samples.DESIGN);
          case "prediction" -> Fresh.ofText(folder, kind, Samples.PREDICTION);
          case "fit" -> Fresh.ofFit(folder, Samples.EXPERIMENT);
          case "cohort" -> Fresh.ofFit(folder, Samples.COHORT);
          default -> Fresh.ofFit(folder, Samples.POWER);
        });
  }

  @Test
  void aMapPicksAPointWhoseChartCanBeSaved() throws Exception {
    String job =
        "seed = 1, realisations = 3, stop.cells = 16, grid { p_y = [0, 0.1, 0.2], s_y = [1, 2, 3] }";
    open("map", Fresh.ofText(folder, "map", job));
    firefox.point("#map .plot", 20, 0, true);

    assertThat(firefox.text("#story h2")).isEqualTo("Point 4: p_y = 0.1, s_y = 2");
    assertThat(firefox.savedWords("#growth figure")).contains("p_y = 0.1, s_y = 2");
  }
}
