package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Outcome;
import ecdnasweep.inference.FitWork;
import ecdnasweep.inference.result.FitSummary;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description =
        "Estimates parameters and compares models, from counted cells and measurements. The same command resumes.",
    footer = {
      "  ecdna-sweep fit jobs/fit.conf --report",
      "  ecdna-sweep fit jobs/fit.conf --data my-counts.csv --out results/mine",
      "  ecdna-sweep fit jobs/fit.conf --set fit.draws=40000 --extend",
      "  ecdna-sweep fit jobs/fit-experiment.conf --report",
      "  ecdna-sweep fit jobs/fit-cohort.conf --report"
    })
final class FitCommand implements Runnable, JobOptions.Source {
  private static final int MOST_ROWS = 100;

  @Spec CommandSpec spec;
  @Mixin JobOptions source;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The counts file, in place of the job's fit.data.file.")
  @Nullable String data;

  @Mixin RunOptions options;

  @Override
  public void run() {
    compute(readJob(), options, spec.commandLine().getOut());
  }

  @Override
  public FitJob readJob() {
    FitJob job = source.fit(data);
    if (job.power() != null) {
      throw new BadInputException(
          job.name()
              + " plans an experiment: it has a power block, or a sample without data. Run it with the command power.");
    }
    return job;
  }

  static void compute(FitJob job, RunOptions options, PrintWriter out) {
    ResultsFolder folder = options.folder(job.name());
    Outcome outcome = options.compute(job, folder, job.name() + ": " + new FitWork(job).size());
    // A folder keeps the meaning with which it was run.
    print(FitSummary.read(folder, (FitJob) Operations.jobIn(folder)), out);
    RunSummary.printEnding(outcome, folder, out);
    if (options.report) {
      ReportCommand.write(folder, out);
    } else {
      out.println("Try: " + Hints.command() + " report " + Hints.quote(folder.toString()));
    }
  }

  static void print(FitSummary summary, PrintWriter out) {
    summary.verdict().stream().map(TextTable::printable).forEach(out::println);
    for (FitSummary.Table table : summary.tables()) {
      out.println();
      TextTable text = new TextTable(table.header());
      table.rows().stream().limit(MOST_ROWS).forEach(text::add);
      text.print(out);
      int rest = table.rows().size() - MOST_ROWS;
      if (rest > 0) {
        out.println("The report and the tables have " + Words.count(rest, "more row") + ".");
      }
    }
    out.println();
    summary.account().stream().map(TextTable::printable).forEach(out::println);
    summary.warnings().forEach(warning -> out.println("Warning: " + TextTable.printable(warning)));
    out.println();
  }
}
