package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Outcome;
import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.FitWork;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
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
        "Estimates parameters and compares models, from measured copy numbers. The same command resumes.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ecdna-sweep fit jobs/fit.conf --report",
      "  ecdna-sweep fit jobs/fit.conf --data my-counts.csv --out results/mine",
      "  ecdna-sweep fit jobs/fit.conf --set fit.draws=200000 --extend",
      "  ecdna-sweep fit jobs/fit-experiment.conf --report"
    })
final class FitCommand implements Runnable, PackedJob.Source {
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
    FitJob job = source.fit(data);
    ResultsFolder folder = options.folder(job.name());
    PrintWriter out = spec.commandLine().getOut();
    Outcome outcome;
    try (Operations operations = options.spark.operations()) {
      options.spark.note(job.name() + ": " + new FitWork(job).size());
      outcome =
          options.extend
              ? operations.extend(job, folder)
              : operations.fit(job, folder, options.overwrite);
    }
    print(job, FitTables.read(folder, job), out);
    RunSummary.printEnding(outcome, folder, out);
    if (options.report) {
      ReportCommand.write(folder, out);
    } else {
      out.println("Try: " + Hints.command() + " report " + Hints.quote(folder.toString()));
    }
  }

  @Override
  public PackedJob pack() {
    return PackedJob.of(source.fit(data));
  }

  private static void print(FitJob job, FitResult result, PrintWriter out) {
    if (!result.estimates().isEmpty()) {
      estimates(job, result).print(out);
      out.println();
    }
    Findings findings = new Findings(job, result);
    findings.verdict().forEach(out::println);
    out.println();
    findings.account().forEach(out::println);
    findings.warnings().forEach(warning -> out.println("Warning: " + warning));
    out.println();
  }

  private static TextTable estimates(FitJob job, FitResult result) {
    String first = job.hasModels() ? "model: parameter" : "parameter";
    TextTable table = new TextTable(first, "median", "mean", "2.5%", "97.5%", "prior");
    for (PosteriorEstimate estimate : result.estimates()) {
      table.add(
          (job.hasModels() ? estimate.model() + ": " : "") + estimate.parameter(),
          TextTable.brief(estimate.median()),
          TextTable.brief(estimate.mean()),
          TextTable.brief(estimate.low()),
          TextTable.brief(estimate.high()),
          estimate.prior().describe());
    }
    return table;
  }
}
