package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.exec.Work;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.ValueVersions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitWorkTest {
  private static final String JOB =
      """
      stop.cells = 200
      grid { start = [3, 3], p_y.log_uniform = [0.01, 0.5], d_m = 0.2 }
      fit {
        method = smc, draws = 1500, keep = 40
        data = [
          { counts = [[0, 0, 10], [3, 4, 20], [9, 1, 5]], at = 100 }
          { counts = [[0, 10], [7, 20]], culture = drug }
        ]
        cultures.drug { y0.uniform = [1, 5] }
        models { neutral {}, selected { s_y.normal = [1.5, 1] } }
      }
      """;

  @TempDir Path scratch;

  @Test
  void aResumedFitWithADrawnSeedStoresWhatOneThreadComputes() {
    ResultsFolder folder = ResultsFolder.at(scratch.toString());
    FitJob first = Jobs.fit(JOB);
    Cluster failing =
        new DirectCluster() {
          @Override
          public void execute(List<NumberedTask> tasks, Destination to, DoubleConsumer done)
              throws IOException {
            if (tasks.get(0).id() > 0) {
              throw new IOException("the power is cut");
            }
            super.execute(tasks, to, done);
          }
        };
    assertThatThrownBy(() -> run(first, failing, folder)).hasMessageContaining("power is cut");

    List<Integer> repeated = new ArrayList<>();
    Cluster watching =
        new DirectCluster() {
          @Override
          public void execute(List<NumberedTask> tasks, Destination to, DoubleConsumer done)
              throws IOException {
            tasks.forEach(task -> repeated.add(task.id()));
            super.execute(tasks, to, done);
          }
        };
    run(Jobs.fit(JOB), watching, folder);

    assertThat(repeated).doesNotContain(0);
    assertThat(FitTables.read(folder, first)).isEqualTo(Fits.run(first));
  }

  @Test
  void aFinishedFitIsExtendedByDrawsAndKeepButByNothingElse() {
    ResultsFolder folder = ResultsFolder.at(scratch.toString());
    Operations operations = new Operations(new DirectCluster(), Progress.SILENT);
    operations.fit(Jobs.fit(JOB, "seed=1", "fit.draws=1100"), folder, false);
    FitJob more = Jobs.fit(JOB, "seed=1", "fit.keep=60");
    operations.extend(more, folder);
    assertThat(FitTables.read(folder, more)).isEqualTo(Fits.run(more));

    assertThatThrownBy(() -> operations.extend(Jobs.fit(JOB, "seed=1", "d_m=0.3"), folder))
        .hasMessageContaining("more than fit.draws and fit.keep");
    assertThatThrownBy(() -> operations.extend(Jobs.fit(JOB, "seed=1", "fit.draws=900"), folder))
        .hasMessageContaining("1,500 draws");
  }

  @Test
  void modelsWithNothingToEstimateHaveAllTables() {
    ResultsFolder folder = ResultsFolder.at(scratch.toString());
    FitJob job =
        Jobs.fit(
            JOB,
            "seed=1",
            "grid=null",
            "fit.cultures=null",
            "fit.models.selected.s_y=2",
            "fit.draws=200");
    run(job, new DirectCluster(), folder);
    assertThat(FitTables.read(folder, job)).isEqualTo(Fits.run(job));
    assertThat(Table.names(folder.tables())).hasSize(8).allMatch(folder::hasFiles);
  }

  @Test
  void givesTheValuesOfTheFirstReleaseAndOfNoEarlierVersion() {
    FitWork work = new FitWork(Jobs.fit(JOB));
    assertThat(work.version()).isNotEqualTo(ValueVersions.FIRST_RELEASE);
    assertThat(work.ofVersion(ValueVersions.FIRST_RELEASE).map(Work::version))
        .contains(ValueVersions.FIRST_RELEASE);
    assertThat(work.ofVersion(1)).isEmpty();
  }

  private static void run(FitJob job, Cluster engine, ResultsFolder folder) {
    FitWork work = new FitWork(job);
    new Runner(engine, Progress.SILENT).run(folder, work.identity(), false, work);
  }
}
