package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.store.run.Results;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlCommandTest {
  private static final String CELLS =
      "SELECT '=1+1' `@a`, 'x,\"y\"\\n' b, -1.5D c, NULL d, '' e, array(1, 2) f, double('NaN') g, 1 g";

  @TempDir static Path root;
  private static Path folder;
  private static Cli run;

  @BeforeAll
  static void sweep() throws IOException {
    // Spark would read some of this name as wildcards, an escape and a partition's value.
    folder = root.resolve("it's \"odd\" [1]{a,b}*? 100%20 k=v a:b #$x\\y");
    Path job =
        Files.writeString(
            root.resolve("job.conf"),
            "seed = 1, realisations = 8, stop.time = 0.3, grid.p_y = { from = 0.1, to = 0.3, step = 0.1 }");
    run = Cli.run("run", job, "--out", folder);
  }

  @Test
  void tableIsAlignedAndFindsTheDecimalsAsTyped() {
    Cli result =
        Cli.run(
            "sql",
            folder,
            "SELECT p_y, at_time, at_cells, statistic, n FROM moments"
                + " WHERE p_y = 0.3 AND at_time = 0.3 AND statistic = 'reached'");

    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .isEqualToNormalizingNewlines(
            """
            p_y  at_time  at_cells  statistic  n
            0.3      0.3      NULL  reached    8
            """);
  }

  @Test
  void suggestedQueryRuns() {
    String query = run.out().substring(run.out().indexOf("SELECT"), run.out().lastIndexOf('"'));

    assertThat(Cli.run("sql", folder, query).out()).startsWith("point  p_y").hasLineCount(4);
  }

  @Test
  void csvKeepsTextFromBecomingFormulaAndLeavesNumbers() {
    assertThat(Cli.run("sql", folder, CELLS, "--format", "csv").out())
        .isEqualTo("'@a,b,c,d,e,f,g,g\n'=1+1,\"x,\"\"y\"\"\n\",-1.5,,\"\",\"[1,2]\",NaN,1\n");
  }

  @Test
  void jsonKeepsEveryColumn() {
    assertThat(Cli.run("sql", folder, CELLS, "--format", "JSON").out())
        .isEqualTo(
            """
            [
              {"@a": "=1+1", "b": "x,\\"y\\"\\n", "c": -1.5, "d": null, "e": "", "f": [1,2], \
            "g": "NaN", "g_2": 1}
            ]
            """);
  }

  @Test
  void pythonGetsTheRowsOfTheLastStatement() throws IOException {
    StringWriter out = new StringWriter();
    String script = "SELECT 1; SELECT double('NaN') a, array(1) b";

    PythonQuestions.answer(
        out, new PrintWriter(Writer.nullWriter()), "?query", "" + folder, script);

    assertThat(out).hasToString("{\"columns\":[\"a\",\"b\"],\"rows\":[[NaN,[1]]]}");
  }

  @Test
  void pythonGetsTheTablesAndTheirFiles() throws IOException {
    StringWriter tables = new StringWriter();
    StringWriter files = new StringWriter();
    PrintWriter err = new PrintWriter(Writer.nullWriter());

    PythonQuestions.answer(tables, err, "?tables", "" + folder);
    PythonQuestions.answer(files, err, "?files", "" + folder, "" + root, "points");

    assertThat(tables).hasToString("[\"points\",\"moments\",\"distributions\"]");
    assertThat(new ObjectMapper().readValue(files.toString(), String[].class))
        .containsExactly(folder.resolve("points/chunk-0.parquet").toString());
  }

  @Test
  void fileAsWindowsSavesItRunsStatementByStatement() throws IOException {
    Path file =
        Files.writeString(
            root.resolve("two words.sql"),
            "CREATE TEMP VIEW v AS\r\nSELECT\u00a0count(*) n FROM points;\r\nSELECT * FROM v;\r\n"
                + "SELECT 1 / 0 z;\r\nSELECT 2,\r\n  p_x FROM points",
            UTF_16);

    Cli result = Cli.run("sql", folder, "--file", file, "--format", "csv");

    assertThat(result.out()).isEqualTo("n\n3\n\nz\n\n");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err())
        .contains("two words.sql, line 6: ", "`p_y`", "\n    p_x FROM points\n    ^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELEC 1 | Syntax error at or near 'SELEC'",
        "SELECT * FROM joint | This folder has: points, moments, distributions.",
        "SELECT * FROM moments WHERE statistic = \u2018count\u2019 | curly quotes",
        "SELECT element_at(array(1), point) FROM points | index 0 is invalid",
        "-- nothing | no SQL statement"
      })
  void mistakeIsToldInFewLines(String query, String advice) {
    Cli result = Cli.run("sql", folder, "--", query);

    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(advice).doesNotContain("Exception", "Relation");
    assertThat(result.err().lines().count()).isLessThanOrEqualTo(3);
  }

  @Test
  void viewsCannotBeWrittenTo() {
    Map<String, List<String>> before = Results.of(folder);

    Cli result = Cli.run("sql", folder, "INSERT OVERWRITE points VALUES (0, 0, 0, 0, 0, 0, 0, 0)");

    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(Results.of(folder)).isEqualTo(before);
  }

  @Test
  void unfinishedFolderGetsWarningAndDamagedFileIsNamed() throws IOException {
    Path other = root.resolve("unfinished");
    Cli.run("run", root.resolve("job.conf"), "--out", other);
    Files.delete(other.resolve("_SUCCESS"));
    Files.writeString(other.resolve("moments/chunk-0.parquet"), "cut short");

    Cli sound = Cli.run("sql", other, "SELECT count(*) n FROM points");
    Cli damaged = Cli.run("sql", other, "SELECT * FROM Moments");

    assertThat(sound.out()).isEqualToNormalizingNewlines("n\n3\n");
    assertThat(sound.err()).contains("is unfinished", "moments/chunk-0.parquet is damaged");
    assertThat(damaged.exit()).isEqualTo(2);
    assertThat(damaged.err()).contains("moments/chunk-0.parquet is damaged", "repeat its `run`");
  }
}
