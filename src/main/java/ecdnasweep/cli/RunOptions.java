package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Outcome;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.Job;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.ResultsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that compute a job into a folder. */
final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder: a path or Hadoop URI. Default: results/<job name>.")
  @Nullable String out;

  @Option(
      names = "--overwrite",
      description = "Replace the results in DIR. Files of your own in it are kept.")
  boolean overwrite;

  @Option(
      names = "--extend",
      description = "Bring the finished results in DIR up to this larger job, reusing their work.")
  boolean extend;

  @Option(names = "--report", description = "Also write DIR/report.html.")
  boolean report;

  @Mixin SparkOptions spark;

  ResultsFolder folder(String jobName) {
    if (extend && overwrite) {
      throw new BadInputException(
          "--extend builds on the results, and --overwrite replaces them. Give one of the two.");
    }
    return ResultsFolder.at(out == null ? JobReader.defaultFolder(jobName) : out);
  }

  /** Computes a job into its folder, after a line that says what it is. */
  Outcome compute(Job job, ResultsFolder folder, String heading) {
    try (Operations operations = spark.operations()) {
      operations.runner().progress().note(heading);
      return extend ? operations.extend(job, folder) : operations.run(job, folder, overwrite);
    }
  }
}
