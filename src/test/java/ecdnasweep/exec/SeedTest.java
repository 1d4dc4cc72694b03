package ecdnasweep.exec;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.app.Operations;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A seed's whole way, from the job file through run.json to the tables. */
class SeedTest {
  @TempDir Path root;

  @Test
  void seedsAtTheEdgesDifferAndRepeat() {
    List<List<String>> results = new ArrayList<>();
    for (long seed : new long[] {0, 1, -1, (1L << 32) + 1, Long.MAX_VALUE, Long.MIN_VALUE}) {
      results.add(moments(seed, "first"));
      assertThat(moments(seed, "second")).isEqualTo(results.get(results.size() - 1));
    }

    assertThat(results).doesNotHaveDuplicates();
  }

  private List<String> moments(long seed, String name) {
    String job = "realisations = 5, stop.cells = 30, grid.y0 = 4, seed = " + seed;
    ResultsFolder folder = ResultsFolder.at(root.resolve(name + seed).toString());
    new Operations(new DirectCluster(), Progress.SILENT)
        .run(JobReader.parse("job", job, List.of(), JobFiles.LOCAL), folder, false);
    assertThat(folder.record().identity().seed()).isEqualTo(seed);
    return Results.of(folder).get("moments");
  }
}
