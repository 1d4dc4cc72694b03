package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "theory",
    customSynopsis = {
      "ecdna-sweep theory DIR [SPARK OPTIONS]",
      "   or: ecdna-sweep theory JOB [--out DIR] [--set KEY=VALUE]... [--overwrite] [SPARK OPTIONS]"
    },
    description = {
      "Solves the model at each point of a finished run, and compares the simulation with it.",
      "Adds the tables theory, theory_distributions, agreement and theory_skipped to DIR, and"
          + " theory_transitions if the job records transitions.",
      "Given a job file, it solves the job without simulating it."
    },
    footer = {
      "  ecdna-sweep theory results/quickstart",
      "  ecdna-sweep sql results/quickstart 'SELECT * FROM agreement ORDER BY mse DESC LIMIT 10'",
      "  ecdna-sweep theory jobs/quickstart.conf --set stop.cells=1e9 --out results/solved"
    })
final class TheoryCommand implements Runnable, JobOptions.Source {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "A results folder, or a job file: a path or Hadoop URI.")
  String location = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "With a job: the folder for its tables. Default: results/<job name>.")
  @Nullable String out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "With a job: override one of its keys. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--overwrite",
      description = "With a job: replace the results of another job in DIR.")
  boolean overwrite;

  @Mixin SparkOptions spark;

  @Override
  public void run() {
    SweepJob job = readJob();
    if (job == null && (out != null || overwrite || !settings.isEmpty())) {
      throw new BadInputException(
          location
              + " is not a job file. --out, --set and --overwrite go with one; a results folder takes none of them.");
    }
    String where =
        job == null
            ? location
            : Objects.requireNonNullElse(out, JobReader.defaultFolder(job.name()));
    ResultsFolder folder = ResultsFolder.at(where);
    Verdict verdict;
    try (Operations operations = spark.operations()) {
      verdict = job == null ? operations.theory(folder) : operations.theory(job, folder, overwrite);
    }
    new TheorySummary(verdict, Operations.sweepIn(folder), folder)
        .print(spec.commandLine().getOut());
  }

  @Override
  public @Nullable SweepJob readJob() {
    if (!JobOptions.isPacked(location) && !isJobFile()) {
      return null;
    }
    JobOptions source = new JobOptions();
    source.spec = spec;
    source.location = location;
    source.settings = settings;
    return source.sweep();
  }

  /** A missing file counts by its name, so that the error speaks of a job. */
  private boolean isJobFile() {
    try {
      Store store = ResultsFolder.at(location).store();
      return store.isFile("") || (location.endsWith(".conf") && !store.exists(""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
