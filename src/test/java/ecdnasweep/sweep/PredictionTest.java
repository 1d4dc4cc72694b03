package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.CutWork;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables {@code intervals} and {@code ranking}. */
class PredictionTest {
  /** The founder divides after an exponential time with the rate s_0. */
  private static final String RACE =
      "seed = 1, stop.time = 0.5, grid { y0 = 0, s_0 = [1, 2, 3] }, record { at = [0.5], events.two.at_least = 2 }, rank { event = two, best = %s }\n";

  @TempDir Path root;
  private final Operations operations = new Operations(new DirectCluster(), Progress.SILENT);
  private int folders;

  private ResultsFolder run(String text, double chunks) {
    SweepJob job = Jobs.sweep(text);
    ResultsFolder folder = ResultsFolder.at(root.resolve("run" + folders++).toString());
    SweepWork work = new SweepWork(job);
    new Runner(new DirectCluster(), Progress.SILENT)
        .run(folder, work.identity(), false, new CutWork(work, SweepPlan.seconds(job) / chunks));
    return folder;
  }

  private static double[] column(
      ResultsFolder folder, String table, String column, Predicate<Row> wanted) {
    DoubleStream.Builder values = DoubleStream.builder();
    folder
        .read(table)
        .forEach(
            row -> {
              if (wanted.test(row)) {
                values.add(row.getDouble(column));
              }
            });
    return values.build().toArray();
  }

  private static double largestZ(ResultsFolder folder, IntToDoubleFunction exact) {
    double[] chances = column(folder, "ranking", "chance_best", row -> true);
    double[] errors = column(folder, "ranking", "se", row -> true);
    assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-12));
    return IntStream.range(0, chances.length)
        .mapToDouble(point -> Math.abs(chances[point] - exact.applyAsDouble(point)) / errors[point])
        .max()
        .orElseThrow();
  }

  /** Of three, the one of rate r is first with chance r / 6, unless none divides and all tie. */
  @Test
  void theEarliestOfExponentialTimesHasItsClosedForm() {
    ResultsFolder folder = run(RACE.formatted("lowest") + "realisations = 10000", 1);
    double none = Math.exp(-6 * 0.5);

    assertThat(largestZ(folder, point -> (point + 1) / 6.0 * (1 - none) + none / 3))
        .isLessThan(FalseAlarm.zLimit(3));
    assertThat(largestZ(folder, point -> (point + 1) / 6.0 * (1 - none) + none))
        .as("ties that are not shared")
        .isGreaterThan(FalseAlarm.zLimit(3));
  }

  /** Of two, one is latest if only the other divides, or both do and the other first. */
  @Test
  void anEventThatDidNotHappenCountsAsLatest() {
    ResultsFolder folder =
        run(RACE.formatted("highest").replace("1, 2, 3", "1, 2") + "realisations = 5000", 1);
    double none = Math.exp(-3 * 0.5);

    assertThat(largestZ(folder, point -> (2 - point) / 3.0 * (1 - none) + none / 2))
        .isLessThan(FalseAlarm.zLimit(2));
  }

  @Test
  void intervalsAreTheQuantilesOfTheRealisations() {
    ResultsFolder folder =
        run(
            "seed = 1, realisations = 201, stop.time = 2, grid { y0 = 9, d_y = 0.5 }, record { at = [2], intervals = true, realisations = true }",
            5);
    Predicate<Row> cells =
        row -> row.get("subpopulation").equals("all") && row.get("statistic").equals("count");
    double[] counts =
        Arrays.stream(column(folder, "realisations", "value", cells)).sorted().toArray();

    assertThat(
            Stream.of("low", "median", "high")
                .map(own -> column(folder, "intervals", own, cells)[0]))
        .containsExactly(counts[5], counts[100], counts[195]);
  }

  @Test
  void neitherDependsOnChunksOrOnAnExtension() {
    String job =
        "seed = 1, stop.cells = 300, record { at = [300], intervals = true }, rank { subpopulation = free, statistic = fraction, best = lowest }\n"
            + "design { method = sobol, points = %d }, grid { y0 = 2, s_y = { uniform = [1, 2] } }, realisations = %d";
    Map<String, List<String>> whole = Results.of(run(job.formatted(4, 150), 1));
    ResultsFolder extended = run(job.formatted(2, 70), 1);
    operations.extend(Jobs.sweep(job.formatted(4, 150)), extended);

    assertThat(whole.get("ranking")).hasSize(4);
    assertThat(Results.of(run(job.formatted(4, 150), 30))).isEqualTo(whole);
    assertThat(Results.of(extended)).isEqualTo(whole);
  }

  /**
   * Half of the draws never divide, so both points tie in just those realisations, and no others.
   */
  @Test
  void eachRealisationHasTheSameDrawAtEveryPoint() {
    ResultsFolder folder =
        run(
            """
            seed = 1, realisations = 200, stop.time = 1, record { at = [1], events.two.at_least = 2 }
            posterior.models = [{ name = "", grid {}, parameters = [x], draws = [[1, 0], [1, 12]] }]
            grid { y0 = 0, s_0 = "fit.x", s_r = [1, 2] }, rank { event = two, best = lowest }
            """,
            7);

    double[] never =
        column(
            folder,
            "scores",
            "realisation",
            row -> row.isNull("value") && row.getInt("point") == 0);
    assertThat(never.length).isBetween(98, 102);
    assertThat(
            column(
                folder,
                "scores",
                "realisation",
                row -> row.isNull("value") && row.getInt("point") == 1))
        .containsExactlyInAnyOrder(never);
    assertThat(
            column(
                folder,
                "intervals",
                "low",
                row ->
                    row.get("subpopulation").equals("all") && row.get("statistic").equals("count")))
        .containsExactly(1, 1);
  }

  @Test
  void aPointThatAgreesOnlyOnTheFirstDrawIsNoExtension() {
    String job =
        """
        seed = 1, realisations = %d, stop.time = 1, grid { y0 = 0, s_0 = "%s" }
        posterior.models = [{ name = "", grid {}, parameters = [x], draws = [[1, 1], [1, 2]] }]
        """;
    ResultsFolder folder = run(job.formatted(5, "fit.x"), 1);

    assertThatThrownBy(
            () -> operations.extend(Jobs.sweep(job.formatted(9, "max(2, fit.x)")), folder))
        .hasMessageContaining("lacks its point 0");
    operations.extend(Jobs.sweep(job.formatted(9, "fit.x")), folder);
    assertThat(Results.of(folder)).isEqualTo(Results.of(run(job.formatted(9, "fit.x"), 1)));
  }

  @Test
  void twoPointsThatAgreeOnTheFirstDrawAreEachExtended() {
    String job =
        """
        seed = 1, realisations = 5, stop.time = 1, grid { y0 = 0, s_0 = ["fit.x", "max(2, fit.x)"%s] }
        posterior.models = [{ name = "", grid {}, parameters = [x], draws = [[1, 1], [1, 2]] }]
        """;
    ResultsFolder folder = run(job.formatted(""), 1);
    assertThat(Results.of(folder).get("points")).hasSize(2);

    operations.extend(Jobs.sweep(job.formatted(", 0.5")), folder);

    assertThat(Results.of(folder)).isEqualTo(Results.of(run(job.formatted(", 0.5"), 1)));
  }
}
