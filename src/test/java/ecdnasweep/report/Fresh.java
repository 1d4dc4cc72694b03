package ecdnasweep.report;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.ResultsFolder;
import java.nio.file.Path;
import java.util.List;

/** Real results folders, computed on this thread. */
public final class Fresh {
  private Fresh() {}

  public static ResultsFolder ofText(Path folder, String name, String job, String... settings) {
    return run(folder, JobReader.parse(name, job, List.of(settings), JobFiles.LOCAL));
  }

  public static ResultsFolder ofFile(Path folder, String file, String... settings) {
    return run(folder, JobReader.read(file, List.of(settings), JobFiles.LOCAL));
  }

  public static ResultsFolder ofFit(Path folder, String job) {
    ResultsFolder results = ResultsFolder.at(folder.toString());
    try (Operations operations = operations()) {
      operations.run(Jobs.fit(job), results, false);
    }
    return results;
  }

  public static ResultsFolder withTheory(ResultsFolder folder) {
    try (Operations operations = operations()) {
      operations.theory(folder);
    }
    return folder;
  }

  private static ResultsFolder run(Path folder, SweepJob job) {
    ResultsFolder results = ResultsFolder.at(folder.toString());
    try (Operations operations = operations()) {
      operations.run(job, results, false);
    }
    return results;
  }

  private static Operations operations() {
    return new Operations(new DirectCluster(), Progress.SILENT);
  }
}
