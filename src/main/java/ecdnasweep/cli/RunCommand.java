package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Outcome;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.ResultsFolder;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Simulates a job and stores its tables. The same command resumes a stopped run.",
    footer = {
      "  ecdna-sweep run jobs/quickstart.conf --report",
      "  ecdna-sweep run jobs/quickstart.conf --set stop.cells=1e5 --out results/large",
      "  ecdna-sweep run jobs/quickstart.conf --set realisations=4000 --extend",
      "  ecdna-sweep run jobs/quickstart.conf --master 'local[2]' --overwrite"
    })
final class RunCommand implements Runnable, JobOptions.Source {
  @Spec CommandSpec spec;
  @Mixin JobOptions source;
  @Mixin RunOptions options;

  @Override
  public void run() {
    SweepJob job = source.sweep();
    ResultsFolder folder = options.folder(job.name());
    PrintWriter out = spec.commandLine().getOut();

    Outcome outcome = options.compute(job, folder, RunSummary.heading(job));
    // A folder of an earlier release keeps the meaning with which it was run.
    boolean same = outcome.record().identity().hasJob(job.resolved());
    new RunSummary(same ? job : Operations.sweepIn(folder), folder).print(outcome, out);
    if (options.report) {
      ReportCommand.write(folder, out);
    }
    Optional<String> givenUp = Operations.givenUp(folder);
    if (givenUp.isPresent()) {
      throw new BadInputException(givenUp.get());
    }
  }

  @Override
  public SweepJob readJob() {
    return source.sweep();
  }
}
