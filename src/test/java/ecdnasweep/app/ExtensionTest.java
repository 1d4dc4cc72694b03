package ecdnasweep.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An extended folder has the values of a fresh run, at the cost of what is new. */
class ExtensionTest {
  /** Dear enough for the summaries to be kept. */
  private static final String JOB =
      """
      seed = 7, realisations = 200, stop.cells = 600
      record { at = [600], joint = last, cells = 1 }
      grid { y0 = 3, p_y = [0.01, 0.2] }
      """;

  private static final String PRECISE =
      "precision { subpopulation = mix, statistic = fraction, within = 0.012 };realisations=2000";

  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();
  private double simulated;

  /** Counts the estimated time of the tasks that do not only copy. */
  private final Cluster cluster =
      new DirectCluster() {
        @Override
        public void execute(List<NumberedTask> tasks, Destination destination, DoubleConsumer done)
            throws IOException {
          tasks.stream()
              .filter(task -> !task.task().getClass().getSimpleName().equals("CopyTask"))
              .forEach(task -> simulated += task.seconds());
          super.execute(tasks, destination, done);
        }
      };

  private final Operations operations =
      new Operations(
          cluster,
          new Progress() {
            @Override
            public void warn(String line) {
              warnings.add(line);
            }
          });

  /** A job's text, and then a setting after each semicolon. */
  private static SweepJob job(String text) {
    String[] parts = text.split(";", -1);
    return Jobs.sweep(parts[0], Arrays.copyOfRange(parts, 1, parts.length));
  }

  private ResultsFolder run(String name, String job) {
    ResultsFolder folder = ResultsFolder.at(root.resolve(name).toString());
    operations.run(job(job), folder, false);
    return folder;
  }

  /** Gives the share of a fresh run's work that it took. */
  private double extendAndCompare(ResultsFolder folder, String job) {
    simulated = 0;
    operations.extend(job(job), folder);
    double extension = simulated;
    simulated = 0;
    ResultsFolder fresh = run("fresh-" + job.hashCode(), job);
    assertThat(Results.of(folder).equals(Results.of(fresh))).as("equal tables").isTrue();
    assertThat(folder.tables()).isEqualTo(fresh.tables());
    assertThat(new Inspection(folder, table -> true).damage()).isEmpty();
    return extension / simulated;
  }

  @Test
  void morePointsAndThenMoreRealisationsCostOnlyWhatIsNew() {
    ResultsFolder folder = run("study", JOB);
    // The old points get other numbers, and a further column.
    String wider = JOB + ";grid.p_y=[0.2, 0.01];grid.d_0=[0.1, 0]";
    assertThat(extendAndCompare(folder, wider)).isLessThan(0.6);
    assertThat(extendAndCompare(folder, wider + ";realisations= 400")).isLessThan(0.57);
    assertThat(operations.extend(job(wider + ";realisations= 400"), folder).alreadyComplete())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"precision.within = 0.009", "realisations = 3000", "precision = null"})
  @Tag("system")
  void aPreciseStudyGoesOn(String change) {
    extendAndCompare(run("study", JOB + PRECISE), JOB + PRECISE + ";" + change);
  }

  @Test
  void aPointThatFellShortGoesOnAndAFirstPrecisionStartsAnew() {
    ResultsFolder folder = run("study", JOB + ";realisations= 140");
    extendAndCompare(folder, JOB + PRECISE + ";precision.within = 0.008;realisations = 150");
    assertThat(Results.of(folder).get("points")).anyMatch(row -> row.endsWith("150, false, null]"));
    extendAndCompare(folder, JOB + PRECISE + ";precision.within = 0.008");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_state/0.bin", "moments/chunk-0.parquet", "cells/chunk-0.parquet"})
  @Tag("system")
  void damageCostsTimeAndNoValue(String name) throws IOException {
    ResultsFolder folder = run("study", JOB);
    byte[] bytes = Files.readAllBytes(root.resolve("study/" + name));
    bytes[bytes.length / 2] ^= 1;
    Files.write(root.resolve("study/" + name), bytes);
    extendAndCompare(folder, JOB + ";realisations= 260");
  }

  @Test
  void anExtendedFolderIsRepairedBySimulatingOnlyWhatItLost() throws IOException {
    ResultsFolder folder = run("study", JOB);
    String wider = JOB + ";grid.p_y = [0.01, 0.1, 0.2]";
    operations.extend(job(wider), folder);
    Files.delete(root.resolve("study/joint/chunk-0.parquet"));
    assertThat(extendAndCompare(folder, wider)).isLessThan(0.4);
  }

  @Test
  void aFolderOfOtherValuesIsComputedAgainAndLosesItsTheory() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/by-size");
    for (String file : Results.files(stored)) {
      Files.createDirectories(root.resolve("old").resolve(file).getParent());
      Files.copy(stored.resolve(file), root.resolve("old").resolve(file));
    }
    ResultsFolder folder = ResultsFolder.at(root.resolve("old").toString());
    String job = Files.readString(Path.of(stored + ".conf")) + ";grid.p_y=[0, 0.25, 0.5]";
    Operations.report(folder, List.of());

    assertThat(extendAndCompare(folder, job)).isEqualTo(1);
    assertThat(warnings).hasSize(2).last().asString().contains("`theory`", "removed");
    assertThat(root.resolve("old/theory")).doesNotExist();
    assertThat(root.resolve("old/report.html")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed = 8 | with seed 7, not 8",
        "stop.cells = 20 | differ in stop",
        "record.elapsed = true | differ in record",
        "engine = individual | differ in engine",
        "realisations = 5 | only 5 here",
        "grid.p_y = 0.3 | lacks its point 0 (p_y = 0.0,",
        "precision.within = 0.2 | within = 0.1 for reached"
      })
  void anyOtherDifferenceIsRefused(String change, String reason) throws IOException {
    String job =
        "seed = 7, realisations = 9, stop.cells = 10, precision { statistic = reached, within = 0.1 }\n";
    ResultsFolder folder = run("study", job);
    List<String> files = Results.files(root);

    assertThatThrownBy(() -> operations.extend(job(job + ";" + change), folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> run("study", job + ";" + change)).hasMessageNotContaining("--extend");
    assertThatThrownBy(() -> run("study", job + ";realisations= 10"))
        .hasMessageContaining("--extend");
    assertThat(Results.files(root)).isEqualTo(files);
  }
}
