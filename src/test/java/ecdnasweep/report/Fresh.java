package ecdnasweep.report;

import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.TheoryRun;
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

  private static ResultsFolder run(Path folder, SweepJob job) {
    ResultsFolder results = ResultsFolder.at(folder.toString());
    try (Runner runner = runner()) {
      runner.sweep(job, results, false);
    }
    return results;
  }

  private static Runner runner() {
    return new Runner(new DirectCluster(), Progress.SILENT);
  }
}
