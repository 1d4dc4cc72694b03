package ecdnasweep.report;

import ecdnasweep.job.Job;
import ecdnasweep.job.JobFiles;
import ecdnasweep.job.JobReader;
import ecdnasweep.spark.DirectEngine;
import ecdnasweep.spark.Progress;
import ecdnasweep.spark.Runner;
import ecdnasweep.spark.TheoryRun;
import ecdnasweep.table.ResultsFolder;
import java.nio.file.Path;
import java.util.List;

/** Real results folders, computed on this thread. */
final class Fresh {
  private Fresh() {}

  static ResultsFolder ofText(Path folder, String name, String job, String... settings) {
    return run(folder, JobReader.parse(name, job, List.of(settings), JobFiles.LOCAL));
  }

  static ResultsFolder ofFile(Path folder, String file, String... settings) {
    return run(folder, JobReader.read(file, List.of(settings), JobFiles.LOCAL));
  }

  static ResultsFolder withTheory(ResultsFolder folder) {
    try (Runner runner = runner()) {
      TheoryRun.addTo(runner, folder);
    }
    return folder;
  }

  private static ResultsFolder run(Path folder, Job job) {
    ResultsFolder results = ResultsFolder.at(folder.toString());
    try (Runner runner = runner()) {
      runner.sweep(job, results, false);
    }
    return results;
  }

  private static Runner runner() {
    return new Runner(new DirectEngine(), Progress.SILENT);
  }
}
