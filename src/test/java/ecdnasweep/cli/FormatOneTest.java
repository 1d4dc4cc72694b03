package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that the first release wrote must open whole in every later one. */
class FormatOneTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path root;

  private Path copyOf(String name) throws IOException {
    for (String file : Results.files(STORED.resolve(name))) {
      Path copy = root.resolve(name).resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(STORED.resolve(name).resolve(file), copy);
    }
    return root.resolve(name);
  }

  private static String output(Object... args) {
    Cli result = Cli.run(args);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("unfinished");
    return result.out();
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-size", "by-time", "fit"})
  void sqlReadsEveryStoredValue(String name) throws IOException {
    assertThat(output("sql", copyOf(name), "--file", STORED.resolve(name + ".sql"), "--format=csv"))
        .isEqualToNormalizingNewlines(Files.readString(STORED.resolve(name + ".csv")));
  }

  @ParameterizedTest
  @CsvSource({"run, by-size", "run, by-time", "fit, fit"})
  void itsJobIsStillTheSameJob(String command, String name) throws IOException {
    assertThat(output(command, STORED.resolve(name + ".conf"), "--out", copyOf(name)))
        .contains("already complete");
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-size", "by-time"})
  void theoryComparesTheStoredRunAndLeavesItAsItWas(String name) throws IOException {
    Path folder = copyOf(name);
    List<String> moments = Results.of(folder).get("moments");

    output("theory", folder);

    Map<String, List<String>> tables = Results.of(folder);
    assertThat(tables.get("agreement")).isNotEmpty();
    assertThat(tables.get("moments")).isEqualTo(moments);
  }

  @ParameterizedTest
  @CsvSource({"by-size, theory, value", "by-size, agreement, mse", "by-time, moments, mean"})
  void reportShowsWhatIsStored(String name, String table, String column) throws IOException {
    Path folder = copyOf(name);
    List<String> digits = new ArrayList<>();
    ResultsFolder.at(folder.toString())
        .read(table)
        .forEach(row -> digits.add(fiveDigits(row.getDouble(column))));
    digits.removeIf(number -> number.length() < 6);
    output("report", folder);
    String page = Files.readString(folder.resolve("report.html"));

    assertThat(digits).anyMatch(page::contains);
  }

  @Test
  void reportOfFitShowsTheStoredEstimate() throws IOException {
    Path folder = copyOf("fit");
    output("report", folder);
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page.contains("Median 1.97, 95% interval 1.19 to 2.97")).isTrue();
  }

  /** Cut and not rounded, so that it starts the page's longer form of the number. */
  private static String fiveDigits(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value)
            .round(new MathContext(5, RoundingMode.DOWN))
            .stripTrailingZeros()
            .toPlainString();
  }

  @Test
  void laterFormatIsRefusedAndLeftAsItIs() throws IOException {
    Path folder = copyOf("by-time");
    Path record = folder.resolve("run.json");
    String later =
        Files.readString(record).replace("\"format_version\": 1", "\"format_version\": 999");
    Files.writeString(record, later);

    Cli result = Cli.run("run", STORED.resolve("by-time.conf"), "--out", folder, "--overwrite");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("newer format");
    assertThat(record).hasContent(later);
  }
}
