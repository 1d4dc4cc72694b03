package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.paper.Claim;
import ecdnasweep.paper.PaperJob;
import ecdnasweep.paper.PaperPage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.Verdict.Standing;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "paper",
    description = {
      "Reproduces the figures of Scanu, Werner and Huang (arXiv:2411.14588).",
      "Runs and solves the jobs of jobs/paper, judges the paper's claims, and writes"
          + " DIR/report.html."
    },
    footer = {
      "  ecdna-sweep paper",
      "  ecdna-sweep paper --realisations 10000 --out results/paper-fine"
    })
final class PaperCommand implements Runnable {
  /** With fewer, the normal approximation behind the judgements is not to be trusted. */
  private static final int FEWEST_REALISATIONS = 100;

  @Spec CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for all results: a path or Hadoop URI. Default: results/paper.")
  String out = "results/paper";

  @Option(names = "--seed", paramLabel = "N", description = "Use this seed in every job.")
  @Nullable Long seed;

  @Option(
      names = "--realisations",
      paramLabel = "N",
      description = "Realisations of each point, from 100. Default: the paper's 1000.")
  @Nullable Integer realisations;

  @Option(
      names = "--overwrite",
      description = "Replace the results in DIR. Files of your own in it are kept.")
  boolean overwrite;

  @Mixin SparkOptions spark;

  @Override
  public void run() {
    ResultsFolder folder = ResultsFolder.at(out);
    if (folder.findRecord().isPresent()) {
      throw new BadInputException(folder + " holds the results of a job. Give another --out.");
    }
    List<SweepJob> jobs = Arrays.stream(PaperJob.values()).map(this::read).toList();
    List<Standing> exact;
    try (Operations operations = spark.operations()) {
      exact = operations.paper(jobs, folder, overwrite);
    }
    PaperPage paper = new PaperPage(folder, jobs);
    String path = paper.write(exact);

    PrintWriter printer = spec.commandLine().getOut();
    TextTable claims = new TextTable("verdict", "the paper's claim");
    for (Claim claim : paper.claims()) {
      claims.add(claim.judgement().label(), claim.statement());
    }
    claims.print(printer);
    printer.printf("%n%s%n", PaperPage.agreement(exact));
    ReportCommand.announce(path, printer);
  }

  private SweepJob read(PaperJob job) {
    List<String> settings = new ArrayList<>();
    if (seed != null) {
      settings.add("seed=" + seed);
    }
    if (realisations != null) {
      if (realisations < FEWEST_REALISATIONS) {
        throw new BadInputException(
            "--realisations is %s. Judging the paper's claims takes at least %s."
                .formatted(realisations, FEWEST_REALISATIONS));
      }
      settings.add("realisations=" + realisations);
    }
    return JobReader.parse(job.label(), job.text(), settings, JobFiles.LOCAL);
  }
}
