package ecdnasweep.cli;

import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that name a job. */
final class JobOptions {
  /** Parts the fields of a packed job. No path can hold this character. */
  private static final String SEPARATOR = "\0";

  /** A command whose job can be packed for a driver on another machine. */
  interface Source {
    /** Reads and checks the job; null if the argument is a results folder this time. */
    @Nullable Job readJob();
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Parameters(index = "0", paramLabel = "JOB", description = "The job file: a path or Hadoop URI.")
  String location = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the job file, such as --set 'grid.s_y=[1, 2]'. Repeatable.")
  List<String> settings = new ArrayList<>();

  SweepJob sweep() {
    // The draws that the results hold serve a prediction whose fit is gone.
    String out = spec.findOption("--out").getValue();
    return load(
        SweepJob.class,
        () ->
            out == null
                ? JobReader.read(location, settings, RemoteFiles::open)
                : JobReader.read(location, settings, RemoteFiles::open, out));
  }

  FitJob fit(@Nullable String data) {
    return load(FitJob.class, () -> JobReader.readFit(location, settings, data, RemoteFiles::open));
  }

  Job study() {
    return load(Job.class, () -> JobReader.readStudy(location, settings, RemoteFiles::open));
  }

  /** An argument JOB that needs no file: it holds the job as run.json does. */
  static String pack(Job job) {
    return String.join(
        SEPARATOR, job.name(), "" + job.seed(), "" + job.seedDrawn(), job.resolved());
  }

  static boolean isPacked(String argument) {
    return argument.contains(SEPARATOR);
  }

  private Job unpack() {
    String[] parts = location.split(SEPARATOR, 4);
    return JobReader.stored(
        parts[0], parts[3], RunRecord.FORMAT, Long.parseLong(parts[1]), parts[2].equals("true"));
  }

  /** Reads the job, from its file or from the argument itself, and shows its notes. */
  private <T extends Job> T load(Class<T> kind, Supplier<T> fromFile) {
    T job = isPacked(location) ? kind.cast(unpack()) : fromFile.get();
    job.notes().forEach(note -> spec.commandLine().getErr().println("Note: " + note));
    return job;
  }
}
