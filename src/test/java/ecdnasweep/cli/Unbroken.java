package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A job file, and the values that it gives with no Spark and no fault. */
record Unbroken(Path job, Map<String, List<String>> values) {

  static Unbroken run(String text, Path scratch) throws IOException {
    Path job = Files.writeString(scratch.resolve("job.conf"), text);
    ResultsFolder folder = ResultsFolder.at(scratch.resolve("unbroken").toString());
    new Operations(new DirectCluster(), Progress.SILENT)
        .run(JobReader.read(job.toString(), List.of(), JobFiles.LOCAL), folder, false);
    return new Unbroken(job, Results.of(folder));
  }
}
