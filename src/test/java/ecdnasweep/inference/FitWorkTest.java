package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitWorkTest {
  /** Just dear enough to be cut into several tasks. */
  private static final String JOB =
      """
      stop.cells = 20000
      grid { start = [3, 3], p_y.log_uniform = [0.01, 0.5], s_y.uniform = [1, 2], d_m = 0.2 }
      fit { draws = 2000, keep = 40, data.counts = [[0, 0, 10], [3, 4, 20], [9, 1, 5]] }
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
            assertThat(tasks).hasSizeGreaterThan(1);
            super.execute(tasks.subList(0, 1), to, done);
            throw new IOException("the power is cut");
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

  private static void run(FitJob job, Cluster engine, ResultsFolder folder) {
    FitWork work = new FitWork(job);
    new Runner(engine, Progress.SILENT).run(folder, work.identity(), false, work);
  }
}
