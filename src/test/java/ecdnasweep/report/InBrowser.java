package ecdnasweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.app.Operations;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one browser, and leave nothing in its console. */
@Tag("system")
public abstract class InBrowser {
  protected static Browser browser;

  @TempDir protected Path folder;

  @BeforeAll
  static void startBrowser(@TempDir Path scratch) throws IOException {
    browser = Browser.chromium(scratch);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleIsQuiet() {
    browser.resize(1280, 800);
    assertThat(browser.errors()).isEmpty();
  }

  protected static void open(ResultsFolder results) {
    browser.open(Path.of(results.pathOf("report.html")));
  }

  protected static List<NamedCsvRecord> ofSeries(String name, List<NamedCsvRecord> rows) {
    return rows.stream().filter(row -> row.getField("series").equals(name)).toList();
  }

  /** A column of a saved table, without its blanks. */
  protected static double[] numbers(List<NamedCsvRecord> rows, String column) {
    return rows.stream()
        .map(row -> row.getField(column))
        .filter(text -> !text.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Writes the folder's page, at its first point, and opens it. */
  protected static ResultsFolder show(ResultsFolder results) {
    Operations.report(results, List.of(0));
    open(results);
    return results;
  }
}
