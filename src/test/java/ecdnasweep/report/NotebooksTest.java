package ecdnasweep.report;

import static ecdnasweep.stats.accumulate.SurvivalTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.model.Recording;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.sql.SqlSession;
import ecdnasweep.sql.Statement;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import ecdnasweep.theory.TheoryTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every cell on a fresh, small quickstart, and holds the answers against other tables. */
@Tag("system")
class NotebooksTest {
  private static final Path NOTEBOOKS = Path.of("notebooks-export").toAbsolutePath();
  private static final int STOP = 128;
  private static final int POINTS = 32;

  @TempDir static Path folder;
  private static ResultsFolder results;
  private static SqlSession session;

  /** The pooled values at the stop, read without Spark. */
  private static final Map<String, Double> POOLED = new HashMap<>();

  @BeforeAll
  static void run() {
    results =
        Fresh.ofFile(
            folder.resolve("results/quickstart"),
            "jobs/quickstart.conf",
            "realisations=200",
            "stop.cells=" + STOP);
    results
        .read(SweepTables.MOMENTS)
        .forEach(
            row -> {
              if (row.getLong("at_cells") == STOP) {
                POOLED.put(
                    row.getInt("point") + "/" + PointResults.quantityIn(row),
                    row.getDouble("pooled"));
              }
            });
    session = SqlSession.open(results);
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  @Test
  void eachNotebookHasATest() throws IOException {
    try (Stream<Path> files = Files.list(NOTEBOOKS)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder(
              "first-look.sql",
              "phase-map.sql",
              "distributions.sql",
              "theory.sql",
              "dosing.sql",
              "sensitivity.sql", // in SensitivityRunTest
              "first-run.ipynb", // in test_notebook.py
              "tutorial.ipynb", // there too
              "plot-fractions.py");
    }
  }

  @Test
  void firstLook() throws IOException {
    List<List<Line>> answers = answers("first-look.sql", 4);

    assertThat(answers.get(0)).hasSize(POINTS).allMatch(line -> line.get("realisations") == 200);
    assertThat(answers.get(1)).hasSize(POINTS);
    for (Line line : answers.get(1)) {
      for (String cells : List.of("free", "yellow", "red", "mix")) {
        assertThat(line.get(cells)).isCloseTo(line.pooled(cells + "/fraction"), within(1e-4));
      }
    }
    assertThat(answers.get(2))
        .map(line -> line.pooled("all/mean_copies"))
        .isEqualTo(
            answers.get(0).stream()
                .map(line -> line.pooled("all/mean_copies"))
                .sorted(Comparator.reverseOrder())
                .limit(5)
                .toList());
    List<Line> growth = answers.get(3);
    assertThat(growth).map(line -> line.get("at_cells")).hasSize(8).isSorted();
    assertThat(growth.get(0).get("free")).isZero();
    assertThat(growth.get(7).get("free")).isCloseTo(POOLED.get("0/free/fraction"), within(1e-4));
  }

  @Test
  void phaseMap() throws IOException {
    List<List<Line>> answers = answers("phase-map.sql", 2);
    List<Line> points = query("SELECT * FROM points ORDER BY p_y");

    assertThat(answers).allMatch(lines -> lines.size() == POINTS / 4);
    assertThat(answers.get(0)).anyMatch(line -> line.text("leaders").matches("y.*M"));
    for (Line line : answers.get(0)) {
      StringBuilder leaders = new StringBuilder();
      points.stream().filter(line::sameSelection).forEach(point -> leaders.append(leader(point)));
      assertThat(line.text("leaders")).isEqualTo(leaders.toString());
    }
    for (Line line : answers.get(1)) {
      List<Line> along = points.stream().filter(line::sameSelection).toList();
      Line best = along.stream().max(Comparator.comparing(Line::mixShare)).orElseThrow();
      List<Double> majority =
          along.stream().filter(one -> one.mixShare() > 0.5).map(one -> one.get("p_y")).toList();
      assertThat(line.get("largest_share")).isCloseTo(best.mixShare(), within(1e-3));
      assertThat(line.get("largest_at")).isEqualTo(best.get("p_y"));
      assertThat(line.get("majority_from")).isEqualTo(majority.get(0));
      assertThat(line.get("majority_to")).isEqualTo(majority.get(majority.size() - 1));
    }
  }

  private static char leader(Line point) {
    double yellow = point.pooled("yellow/count");
    double red = point.pooled("red/count");
    if (point.pooled("mix/count") > Math.max(yellow, red)) {
      return point.mixShare() > 0.5 ? 'M' : 'm';
    }
    return yellow >= red ? 'y' : 'r';
  }

  @Test
  void distributions() throws IOException {
    List<List<Line>> answers = answers("distributions.sql", 3);

    assertThat(answers.get(0)).hasSize(POINTS);
    for (Line line : answers.get(0)) {
      assertThat(line.get("mean")).isCloseTo(line.pooled("positive/mean_copies"), within(1e-3));
      assertThat(List.of(line.get("median"), line.get("percentile_99"), line.get("most")))
          .isSorted();
      assertThat(line.get("share_from_20") >= 0.5).isEqualTo(line.get("median") >= 20);
    }
    List<Line> bins = answers.get(1);
    assertThat(bins).map(line -> line.get("copies_to")).startsWith(1.0, 3.0, 7.0);
    assertThat(bins.get(0).get("at_or_above")).isEqualTo(1);
    assertThat(bins.get(1).get("at_or_above"))
        .isCloseTo(1 - bins.get(0).get("share"), within(2e-6));
    // One yellow copy that never switches gives no mix cell.
    assertThat(answers.get(2)).hasSize(POINTS - 4);
    for (Line line : answers.get(2)) {
      assertThat(line.get("yellow") + line.get("red"))
          .isCloseTo(line.pooled("mix/mean_copies"), within(2e-3));
      assertThat(line.get("rarer_share")).isStrictlyBetween(0.0, 0.5);
    }
  }

  @Test
  void theory() throws IOException {
    session.close();
    session = SqlSession.open(Fresh.withTheory(results));
    List<List<Line>> answers = answers("theory.sql", 3);
    List<Double> errors = new ArrayList<>();
    results
        .read(TheoryTables.AGREEMENT)
        .forEach(
            row ->
                errors.add(row.getText("method").startsWith("paper") ? row.getDouble("mse") : 0));

    Map<String, Line> methods = new HashMap<>();
    answers.get(0).forEach(line -> methods.put(line.text("method"), line));
    // The neutral points, and one at which only red is selected but never arises.
    assertThat(methods.get("exact").get("points")).isEqualTo(POINTS / 4 + 1);
    assertThat(methods.get("exact").get("within_interval"))
        .isGreaterThan(0.8)
        .isGreaterThan(methods.get("paper_two_way").get("within_interval"));
    Line atTwoCells = answers.get(1).get(1);
    assertThat(atTwoCells.text("method")).isEqualTo("exact");
    assertThat(atTwoCells.get("predicted")).isEqualTo(0.25);
    assertThat(answers.get(2)).hasSize(10);
    assertThat(answers.get(2).get(0).get("mse"))
        .isCloseTo(errors.stream().max(Double::compare).orElseThrow(), within(1e-5));
  }

  @Test
  void dosing() throws IOException {
    // The same job, with a millionth of the cells.
    String job =
        Files.readString(Path.of("jobs/dosing.conf")).replace("e8", "e2").replace("e9", "e3");
    ResultsFolder dosing = Fresh.ofText(folder.resolve("dosing"), "dosing", job);
    Map<Integer, Survival> relapses = new HashMap<>();
    Recording recording = Operations.sweepIn(dosing).recording();
    new StoredPoints(dosing, Operations.sweepIn(dosing))
        .forEachEvent(
            point -> true,
            (point, event, survival) -> {
              if (recording.events().get(event).name().equalsIgnoreCase("relapse")) {
                relapses.put(point, survival);
              }
            });
    List<String> schedules = List.of("continuous", "intermittent", "adaptive");
    List<String> tables = List.of("events", "phases");
    // The session is shared, so these tables go by other names.
    tables.forEach(
        table ->
            query(
                "CREATE TEMPORARY VIEW dosing_%s USING parquet OPTIONS (path '%s')"
                    .formatted(table, dosing.pathOf(table))));
    List<List<Line>> answers =
        answers("dosing.sql", 2, sql -> sql.replaceAll("FROM (events|phases)", "FROM dosing_$1"));

    assertThat(answers.get(0))
        .hasSize(3)
        .map(line -> line.get("median_days"))
        .isSortedAccordingTo(Comparator.reverseOrder());
    for (Line line : answers.get(0)) {
      Survival relapse = relapses.get(schedules.indexOf(line.text("schedule")));
      assertThat(line.get("median_days")).isCloseTo(relapse.median().most(), within(0.051));
      assertThat(line.get("share_relapsed")).isEqualTo(value(relapse.share()));
    }
    assertThat(answers.get(1).get(2).cells()).containsExactly("continuous", 1.0);
  }

  @Test
  void pythonPlotsTheFractions() throws IOException {
    String printed =
        Command.of(Installed.PYTHON.path(), NOTEBOOKS.resolve("plot-fractions.py"))
            .in(folder)
            .env("ECDNA_POINT", 20)
            .env("MPLBACKEND", "agg")
            .output();
    String[] last =
        printed
            .lines()
            .filter(line -> line.startsWith(STOP + " "))
            .findAny()
            .orElseThrow()
            .split(" +", -1);
    var picture = ImageIO.read(folder.resolve("fractions.png").toFile());

    assertThat(printed).containsPattern("all +free +mix");
    assertThat(Double.valueOf(last[3])).isCloseTo(POOLED.get("20/mix/fraction"), within(1e-4));
    assertThat(picture.getRGB(0, 0, 900, 600, null, 0, 900))
        .contains(0xff999999, 0xffe6b000, 0xffc42a14, 0xff1565b8);
  }

  @Test
  void theDocsOneLinersReadEveryRow() throws IOException {
    List<String> lines = docBlocks("python");
    assertThat(lines).hasSize(2);
    for (String line : lines) {
      String script = line + "\nprint(len(moments))";
      assertThat(Command.of(Installed.PYTHON.path(), "-c", script).in(folder).output().strip())
          .isEqualTo(Integer.toString(8 * POOLED.size()));
    }
  }

  @Test
  void theDocsViewReadsEveryRow() throws IOException {
    String view = docBlocks("sql").get(0).replaceAll("path '.*/", "path '" + results + "/");
    query(view.replace("VIEW moments", "VIEW own"));

    assertThat(query("SELECT count(*) AS n FROM own").get(0).get("n")).isEqualTo(8 * POOLED.size());
  }

  private static List<String> docBlocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?);?\n```")
        .matcher(Files.readString(Path.of("docs/notebooks.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs a notebook as {@code sql --file} does, and checks that Databricks would cut it alike. */
  private static List<List<Line>> answers(String notebook, int queries) throws IOException {
    return answers(notebook, queries, UnaryOperator.identity());
  }

  private static List<List<Line>> answers(String notebook, int queries, UnaryOperator<String> edit)
      throws IOException {
    String source = Files.readString(NOTEBOOKS.resolve(notebook));
    List<Statement> statements = Statement.split(source);
    assertThat(source).startsWith("-- Databricks notebook source\n");
    assertThat(Pattern.compile("\n\n-- COMMAND ----------\n\n").splitAsStream(source))
        .filteredOn(cell -> !cell.contains("-- MAGIC %md"))
        .hasSameSizeAs(statements);
    List<List<Line>> answers =
        statements.stream()
            .map(one -> query(edit.apply(one.text())))
            .filter(lines -> !lines.isEmpty())
            .toList();
    assertThat(answers).hasSize(queries);
    return answers;
  }

  private static List<Line> query(String sql) {
    List<Line> lines = new ArrayList<>();
    session.query(
        new Statement(sql, 1),
        "The notebook",
        answer ->
            answer.rows().forEachRemaining(row -> lines.add(new Line(answer.columns(), row))));
    return lines;
  }

  private record Line(List<String> columns, List<Object> cells) {
    String text(String column) {
      return String.valueOf(cells.get(columns.indexOf(column)));
    }

    double get(String column) {
      return Double.parseDouble(text(column));
    }

    double pooled(String quantity) {
      return POOLED.get(text("point") + "/" + quantity);
    }

    double mixShare() {
      return pooled("mix/count") / pooled("positive/count");
    }

    boolean sameSelection(Line other) {
      return Stream.of("y0", "r0", "s_y", "s_r").allMatch(name -> get(name) == other.get(name));
    }
  }
}
