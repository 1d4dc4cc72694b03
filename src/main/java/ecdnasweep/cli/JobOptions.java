package ecdnasweep.cli;

import ecdnasweep.job.Job;
import ecdnasweep.job.JobFiles;
import ecdnasweep.job.JobReader;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a job. */
final class JobOptions {
  @Parameters(index = "0", paramLabel = "JOB", description = "The job file: a path or Hadoop URI.")
  String location = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the job file, such as --set 'grid.s_y=[1, 2]'. Repeatable.")
  List<String> settings = new ArrayList<>();

  Job read(JobFiles files) {
    return JobReader.read(location, settings, files);
  }
}
