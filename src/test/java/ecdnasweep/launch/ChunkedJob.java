package ecdnasweep.launch;

import ecdnasweep.store.run.Results;
import ecdnasweep.testing.Command;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** A job of many chunks, long enough to be killed half-way, and the values of a local run. */
record ChunkedJob(Path file, Map<String, List<String>> values) {

  static ChunkedJob runIn(Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("job.conf"),
            """
            seed = 3, realisations = 200, stop.cells = 10000
            grid { s_y = { from = 1.1, to = 3, count = 60 }, p_y = 0.1, start = [10, 10] }
            """);
    Command.launcher("run", file, "--out", folder.resolve("local")).output();
    return new ChunkedJob(file, Results.of(folder.resolve("local")));
  }

  /** When each file of a folder's moments was written, by its name. */
  static Map<String, Long> chunkTimes(String folder, Configuration hadoop) {
    var table = new org.apache.hadoop.fs.Path(folder, "moments");
    Map<String, Long> times = new TreeMap<>();
    try {
      for (FileStatus file : table.getFileSystem(hadoop).listStatus(table)) {
        times.put(file.getPath().getName(), file.getModificationTime());
      }
    } catch (FileNotFoundException notYet) {
      return Map.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return times;
  }
}
