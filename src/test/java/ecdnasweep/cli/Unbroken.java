package ecdnasweep.cli;

import ecdnasweep.job.JobFiles;
import ecdnasweep.job.JobReader;
import ecdnasweep.spark.DirectEngine;
import ecdnasweep.spark.Progress;
import ecdnasweep.spark.Runner;
import ecdnasweep.table.Results;
import ecdnasweep.table.ResultsFolder;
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
    new Runner(new DirectEngine(), Progress.SILENT)
        .sweep(JobReader.read(job.toString(), List.of(), JobFiles.LOCAL), folder, false);
    return new Unbroken(job, Results.of(folder));
  }
}
