package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignJobTest {
  private static final String SPANS =
      "p_y = { log_uniform = [0.001, 0.5] }, s_y = { uniform = [1, 3] }";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "latin"})
  void putsOneRowInEachEqualPartOfEachSpan(String method) {
    SweepJob job = design(method, 64, SPANS);
    List<Integer> parts = IntStream.range(0, 64).boxed().toList();
    assertThat(column(job, "s_y"))
        .map(s -> (int) (((Double) s - 1) / 2 * 64))
        .containsExactlyInAnyOrderElementsOf(parts);
    assertThat(column(job, "p_y"))
        .map(p -> (int) (Math.log((Double) p / 0.001) / Math.log(500) * 64))
        .containsExactlyInAnyOrderElementsOf(parts);
  }

  @Test
  void sobolRowsFillThePlaneToo() {
    SweepJob job = design("sobol", 64, "s_y = { uniform = [1, 9] }, s_r = { uniform = [1, 9] }");
    assertThat(
            IntStream.range(0, 64)
                .mapToObj(
                    i ->
                        Stream.of("s_y", "s_r")
                            .map(key -> ((Double) column(job, key).get(i)).intValue())
                            .toList()))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "sensitivity"})
  void aLargerDesignBeginsWithTheSmallerOneWhateverTheSeed(String method) {
    String grid = SPANS + ", s_r = [1, 2], p_r = p_y";
    List<Point> few = design(method, 10, grid).points();
    assertThat(design(method, 25, grid).points().subList(0, few.size())).isEqualTo(few);
    assertThat(few).hasSize(method.equals("sobol") ? 20 : 80);
  }

  @Test
  void aSensitivityDesignChangesOneKeyAtATime() {
    SweepJob job = design("sensitivity", 8, SPANS);
    List<Object> p = column(job, "p_y");
    List<Object> s = column(job, "s_y");
    for (int a = 0; a < 32; a += 4) {
      assertThat(p.subList(a + 2, a + 4)).containsExactly(p.get(a + 1), p.get(a));
      assertThat(s.subList(a + 2, a + 4)).containsExactly(s.get(a), s.get(a + 1));
    }
  }

  @Test
  void readsAFileOfPoints() throws IOException {
    SweepJob job =
        withFile(
            "My points/,P_y,s_m,phase2_at_time,phase2.yellow.d,y0/0,0.01,sum,4,2,1/1,1e-3,1.125,0.5,s_y,2/2,0.01,sum,4,2,1",
            "s_y = 2, s_r = [1, 3]");
    assertThat(column(job, "p_y")).containsExactly(0.01, 0.01, 0.001, 0.001);
    assertThat(column(job, "s_m")).containsExactly(2.0, 4.0, 1.125, 1.125);
    assertThat(column(job, "phase2_at_time")).containsExactly(4.0, 4.0, 0.5, 0.5);
    assertThat(column(job, "phase2_d_y")).containsOnly(2.0);
    assertThat(column(job, "y0")).containsExactly(1, 1, 2, 2);
    assertThat(
            job.points()
                .designs()
                .map(group -> IntStream.range(0, 3).map(group.pointOfRow()).boxed().toList()))
        .containsExactly(List.of(0, 2, 0), List.of(1, 3, 1));
    assertThat(job.notes())
        .anyMatch(note -> note.contains("3 rows over") && note.contains("2 combinations"));
  }

  @ParameterizedTest
  @CsvSource({"points.txt, p_y, 2", "tie-first.csv, s_y, 3", "word-first.csv, s_y, 3"})
  void theHeadingsOfPointsAreInTheFirstRow(String name, String key, int points) {
    String file = Overrides.literal("grid.file", "src/test/resources/counts/" + name);
    String grid =
        ", grid { %s = 0.75 %s }".formatted(key, name.startsWith("word") ? ", s_r = 1.5" : "");
    assertThat(Jobs.sweep("stop.cells = 10" + grid, file).points()).hasSize(points);
  }

  @Test
  void aCellMayBeAFormulaOrAName() throws IOException {
    SweepJob job =
        withFile(
            "name,let.c,division/Low dose,0.1,1 + c * yellow/=,0.2,\"max(1, c)\"/7,2 * b,2",
            "let.b = 1");
    assertThat(column(job, "arm")).containsExactly("Low dose", "=", "7");
    assertThat(column(job, "let_c")).containsExactly(0.1, 0.2, 2.0);
    assertThat(column(job, "division")).containsExactly("1 + c * yellow", "max(1, c)", "2");
    assertThat(Jobs.sweep(job.resolved()).points()).isEqualTo(job.points());
  }

  @Test
  void theArmAndTheFirstPhaseHaveColumnsOfTheirOwn() throws IOException {
    Point point = withFile("arm,phase1.name,s_y/Control,before,2", "").points().get(0);
    assertThat(point.arm()).isEqualTo("Control");
    assertThat(point.firstPhase().name()).isEqualTo("before");
  }

  @Test
  void theResolvedJobNeedsNoFile() throws IOException {
    String rows =
        IntStream.range(1, 26)
            .mapToObj(i -> "/%d,5;equal;0,%d".formatted(i, i))
            .collect(Collectors.joining());
    SweepJob listed = withFile("s_y;yellow.segregation;p_r" + rows, "start = [5, 5]");
    Files.delete(folder.resolve("points.csv"));
    assertThat(column(listed, "s_y")).hasSize(25).startsWith(1.5, 2.5).endsWith(25.5);
    for (SweepJob job :
        List.of(listed, design("latin", 9, SPANS + ", y0 = { uniform = [1, 4] }"))) {
      SweepJob again = Jobs.readBack(job);
      assertThat(again.points()).isEqualTo(job.points());
      assertThat(again.resolved()).isEqualTo(job.resolved());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p_y,s_y/0.1,2/1.5,2     |         | points.csv:3: p_y must be
          p_y,s_y/0.1,2/0.2,      |         | points.csv:3: s_y must be
          p_y,s_y/0.1,2/0.2,NA    |         | points.csv:3: s_y must be
          p_y,s_y/0.1,2/Mean,2    |         | points.csv:3: p_y must be
          y0/1/2.5                |         | points.csv:3: y0 must be
          p_y,sy/0.1,2            |         | points.csv:1: the heading "sy" is not a key of the grid. Rename the column, or remove it. Did you mean s_y?
          p_y,,s_y/0.1,3,2        |         | column 2 has no heading
          s_y,yellow.s/1,2        |         | s_y is set twice
          s_y/2                   | s_y = 1 | s_y is set twice
          1,2/3,4                 |         | needs a row of keys
          s_y                     |         | needs a row of keys
          s_y;s_r/1.125;1/2;1     |         | write decimal =
          s_y,s_r/1,2//p_y,p_r/0,0 |        | a second table
          phase2.s_y/2            |         | needs at_cells or at_time
          at_time,s_y/1,2         |         | points.csv:1: at_time begins a later phase
          phase2.y0,phase2.at_time/2,1 |    | cannot change in a phase
          """)
  void refusesABadFile(String rows, @Nullable String keys, String message) throws IOException {
    assertRefused("stop.time = 5\ngrid { " + Objects.toString(keys, "") + " }", file(rows))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          design.points = 8                                                           | has nothing to spread
          design = sobol                                                              | must be a block
          design.method = halton, grid.s_y.uniform = [1, 2]                           | one of sobol, latin, sensitivity
          design { method = sensitivity, points = 4e5 }, grid.s_y.uniform = [1, 2]    | 1,200,000 points
          design.points = 6e5, grid { s_y.uniform = [1, 2], s_r = [1, 2] }            | 1,200,000 points
          design.method = sensitivity, realisations = 1, grid.s_y.uniform = [1, 2]    | at least 2
          design.points = 8, grid.s_y.rows = [1, 2]                                   | cannot go with a file of points
          grid { s_y.rows = [1, 2], s_r.rows = [1] }                                  | has 1 row, where
          grid.s_y.uniform = [1, 2]                                                   | a design block
          grid.sheet = a                                                              | goes with file
          """)
  void refusesABadDesign(String job, String message) {
    assertRefused("stop.time = 1\n" + job).hasMessageContaining(message);
  }

  private static SweepJob design(String method, int points, String grid) {
    return Jobs.sweep(
        "stop.cells = 100\ndesign { method = %s, points = %d }\ngrid { %s }"
            .formatted(method, points, grid));
  }

  private SweepJob withFile(String rows, String keys) throws IOException {
    return Jobs.sweep("stop.cells = 100\ngrid { " + keys + " }", file(rows));
  }

  private String file(String rows) throws IOException {
    return Overrides.literal(
        "grid.file",
        Files.writeString(folder.resolve("points.csv"), rows.replace('/', '\n')).toString());
  }

  private static List<Object> column(SweepJob job, String name) {
    Setting column =
        job.columns().stream().filter(own -> own.name().equals(name)).findFirst().orElseThrow();
    return job.points().stream().map(column::valueIn).toList();
  }
}
