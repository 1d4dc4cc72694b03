package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.CutWork;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A point that passes a limit costs the others nothing. */
class GivenUpTest {
  /** Some realisations of s_0 = 1, but not the first, pass 10^12 cells. */
  private static final String JOB =
      "seed = 1, realisations = 60, stop.time = 26.6, record { at = [1], realisations = true, events.ten.at_least = 10 }, grid { y0 = 0, s_0 = %s }";

  private static final SweepJob WITH = Jobs.sweep(JOB.formatted("[0.1, 0.2, 1]"));
  private static final SweepJob WITHOUT = Jobs.sweep(JOB.formatted("[0.1, 0.2]"));

  private final Operations operations = new Operations(new DirectCluster(), Progress.SILENT);
  @TempDir Path root;

  private ResultsFolder run(SweepJob job, double chunkSeconds) {
    ResultsFolder folder =
        ResultsFolder.at(root.resolve(job.points().size() + "-" + chunkSeconds).toString());
    SweepWork work = new SweepWork(job);
    new Runner(new DirectCluster(), Progress.SILENT)
        .run(folder, work.identity(), false, new CutWork(work, chunkSeconds));
    return folder;
  }

  @Test
  void itHasOneRowHoweverTheWorkIsCut() {
    ResultsFolder whole = run(WITH, 1e9);
    Map<String, List<String>> tables = Results.of(whole);

    assertThat(Results.of(run(WITH, SweepPlan.seconds(WITH) / 20))).isEqualTo(tables);
    assertThat(tables.get("points").remove(2)).contains("10^12 cells");
    assertThat(tables).isEqualTo(Results.of(run(WITHOUT, 1e9)));
    assertThat(Operations.givenUp(whole).orElseThrow())
        .contains("1 point", "At point 2, a realisation");
    assertThat(new Inspection(whole, table -> true).damage()).isEmpty();
  }

  @Test
  void theFolderIsRepairedAndExtendedWithoutIt() throws IOException {
    ResultsFolder folder = run(WITH, 1e9);
    Map<String, List<String>> before = Results.of(folder);
    Files.delete(Path.of(folder.pathOf("events/chunk-0.parquet")));

    operations.run(WITH, folder, false);
    assertThat(Results.of(folder)).isEqualTo(before);

    assertThatThrownBy(() -> operations.extend(Jobs.sweep(JOB.formatted("[0.1, 1]")), folder))
        .hasMessageContaining("lacks its point 1");
    operations.extend(WITHOUT, folder);
    assertThat(Results.of(folder)).isEqualTo(Results.of(run(WITHOUT, 1e9)));
    assertThat(Operations.givenUp(folder)).isEmpty();
  }
}
