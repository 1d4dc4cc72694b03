package ecdnasweep.cost;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.JobCheck;
import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
  private final Operations direct = new Operations(new DirectCluster(), Progress.SILENT);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          joint        | types = [a, b, c, d], stop.cells = 5000, grid.start = [9, 9, 9, 9], record.joint = last
          cells        | stop.cells = 4000, grid.y0 = 5, record { cells = 4000, trees = true }
          """)
  void isWithinThreeTimesOfWhatARunWrites(String table, String text, @TempDir Path root)
      throws IOException {
    SweepJob job = Jobs.sweep("seed = 1, realisations = 8, " + text);
    ResultsFolder folder = ResultsFolder.at(root.toString());
    direct.run(job, folder, false);
    double rows = (double) folder.read(table).survey(point -> {});
    double bytes = 0;
    for (String file : Results.files(root)) {
      bytes += (double) Files.size(root.resolve(file));
    }

    Output output = Output.of(job.points(), job.recording(), job.realisations());

    assertThat(output.rows()).isBetween(rows / 3, rows * 3);
    assertThat(output.bytes()).isBetween(bytes / 3, bytes * 3);
  }

  @Test
  void checkTellsOfALargeOutputAndOffersTheScaledEngineForALongJob() {
    String six = "types = [a, b, c, d, e, f], grid.start = [20, 20, 20, 20, 20, 20], stop.cells = ";

    assertThat(JobCheck.of(Jobs.sweep(six + "1e5, record.joint = last")).describe())
        .contains("about 100,000,000 rows, and 1,000 MB on disk", "goes on its rows")
        .doesNotContain("engine = scaled");
    assertThat(JobCheck.of(Jobs.sweep(six + "1e8")).describe())
        .contains("With engine = scaled")
        .doesNotContain("on disk");
  }
}
