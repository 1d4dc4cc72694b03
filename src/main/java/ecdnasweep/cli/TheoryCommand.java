package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.TheoryRun;
import ecdnasweep.theory.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "theory",
    description = {
      "Solves the model at each point of a finished run, and compares the simulation with it.",
      "Adds the tables theory, theory_distributions, agreement and theory_skipped to DIR."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ecdna-sweep theory results/quickstart",
      "  ecdna-sweep sql results/quickstart 'SELECT * FROM agreement ORDER BY mse DESC LIMIT 10'"
    })
final class TheoryCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A results folder: a path or Hadoop URI.")
  String location = "";

  @Mixin SparkOptions spark;

  @Override
  public void run() {
    ResultsFolder folder = ResultsFolder.at(location);
    Verdict verdict;
    try (Operations operations = spark.operations()) {
      verdict = operations.theory(folder);
    }
    new TheorySummary(verdict, TheoryRun.jobIn(folder), location)
        .print(spec.commandLine().getOut());
  }
}
