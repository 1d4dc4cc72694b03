package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Progress;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitSummary;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.inference.result.FitTables.PredictedBin;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitWorkTest {
  private static final String JOB =
      """
      stop.cells = 200
      grid { start = [3, 3], p_y.log_uniform = [0.01, 0.5], d_m = 0.2 }
      fit {
        draws = 900, keep = 40
        data = [
          { counts = [[0, 0, 10], [3, 4, 20], [9, 1, 5]], at = 100 }
          { name = bulk, statistic = mean_yellow, value = 4, sd.uniform = [0.1, 2], culture = drug }
        ]
        cultures.drug { y0.uniform = [1, 5] }
        models { neutral {}, selected { s_y.normal = [1.5, 1] } }
      }
      """;

  @TempDir Path scratch;

  private final List<NumberedTask> seen = new ArrayList<>();

  /** Fails in the wave that begins with this task or a later one. */
  private Operations operations(int failing) {
    Cluster cluster =
        new DirectCluster() {
          @Override
          public void execute(List<NumberedTask> tasks, Destination to, DoubleConsumer done)
              throws IOException {
            if (tasks.get(0).id() >= failing) {
              throw new IOException("the power is cut");
            }
            seen.addAll(tasks);
            super.execute(tasks, to, done);
          }
        };
    return new Operations(cluster, Progress.SILENT);
  }

  private ResultsFolder folder() {
    return ResultsFolder.at(scratch.toString());
  }

  @Test
  void aResumedFitWithADrawnSeedStoresWhatOneThreadComputesInOtherChunks() {
    FitJob first = Jobs.fit(JOB);
    assertThatThrownBy(() -> operations(2).run(first, folder(), false))
        .hasMessageContaining("power is cut");
    operations(Integer.MAX_VALUE).run(Jobs.fit(JOB), folder(), false);

    assertThat(seen).extracting(NumberedTask::id).doesNotHaveDuplicates();
    assertThat(FitResult.read(folder(), first, "").tables())
        .isEqualTo(Fits.runAll(first, 0.002, new Fits.Seconds()).get(0).tables());
    assertThat(FitResult.read(folder(), first, "").posterior()).hasSize(40);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smc", "rejection"})
  @Tag("system")
  void anExtensionReusesItsDrawsAndGivesTheValuesOfAFreshFit(String name) {
    String method = "fit.method=" + name;
    Operations operations = operations(Integer.MAX_VALUE);
    operations.run(Jobs.fit(JOB, "seed=1", method, "fit.draws=800"), folder(), false);
    assertThat(StoredDraw.keptIn(folder())).flatMap(StoredDraw.Batch::load).hasSize(800);
    seen.clear();
    FitJob more = Jobs.fit(JOB, "seed=1", method, "fit.keep=60");
    operations.extend(more, folder());

    assertThat(seen.get(0).task())
        .isInstanceOfSatisfying(DrawTask.class, task -> assertThat(task.earlier()).isNotEmpty());
    assertThat(FitResult.read(folder(), more, "").tables()).isEqualTo(Fits.run(more).tables());
    assertThatThrownBy(
            () -> operations.extend(Jobs.fit(JOB, "seed=1", method, "d_m=0.3"), folder()))
        .hasMessageContaining("grid.d_m");
  }

  @Test
  void aStateThatClaimsMoreThanItHoldsIsRefusedBeforeMemoryIsTaken() {
    byte[] state = ByteBuffer.allocate(22).putInt(6, Integer.MAX_VALUE - 8).array();
    assertThatThrownBy(() -> StoredDraw.fromBytes(state))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void everyFitHasTheSameTablesAndWarnsFromThem() throws IOException {
    FitJob plain =
        Jobs.fit(
            "seed = 1, stop.cells = 50, grid { s_y.uniform = [0.6, 1.4], p_y = s_y }",
            "fit={ method = rejection, draws = 200, keep = 40, data.counts = [[0, 10], [4, 10]] }");
    Fits.store(plain, scratch);
    try (Stream<Path> states = Files.list(scratch.resolve("_state"))) {
      for (Path state : states.toList()) {
        Files.delete(state);
      }
    }
    assertThat(Table.names(folder().tables()))
        .isEqualTo(Table.names(FitTables.of(Jobs.fit(JOB))))
        .hasSize(10);
    assertThat(FitSummary.read(folder(), plain).warnings())
        .anyMatch(line -> line.contains("could bias the estimates"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1/fit", "format-2/smc"})
  void aFitOfAnEarlierFormatOpensAndClaimsNoGoodFit(String name) {
    ResultsFolder folder = ResultsFolder.at("src/test/resources/" + name);
    FitJob job = (FitJob) Operations.jobIn(folder);
    FitResult result = FitResult.read(folder, job, "");
    assertThat(result.posterior()).hasSize(job.keep());
    assertThat(result.posterior().stream().mapToDouble(FitResult.Draw::weight).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(result.estimates())
        .extracting(own -> own.prior(job).orElseThrow().name())
        .containsExactly("s_y");
    assertThat(result.rows(PredictedBin.class))
        .extracting(PredictedBin::sample)
        .contains(job.samples().get(0).name());
    assertThat(result.verdict().grade()).isEqualTo(FitVerdict.Grade.DOUBTFUL);
    assertThat(String.join(" ", result.findings().verdict())).contains("has not been checked");
    assertThat(String.join(" ", result.findings().account()))
        .contains("Kept the best " + job.keep())
        .doesNotContain("NaN");
  }
}
