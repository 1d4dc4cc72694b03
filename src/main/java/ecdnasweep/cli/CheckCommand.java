package ecdnasweep.cli;

import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.RejectionAbc;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Shows a job with every default filled in, its size and its cost. Runs nothing.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ecdna-sweep check jobs/quickstart.conf",
      "  ecdna-sweep check jobs/quickstart.conf --set stop.cells=1e6"
    })
final class CheckCommand implements Runnable {
  private static final double HOUR = 3600;

  @Spec CommandSpec spec;
  @Mixin JobOptions source;

  @Override
  public void run() {
    Job study = source.study();
    PrintWriter out = spec.commandLine().getOut();
    out.println(JobReader.outline(study));
    out.println();
    if (study instanceof FitJob fit) {
      String size =
          Words.count(fit.draws(), "draw")
              + " from "
              + Words.count(fit.space().priors().size(), "prior")
              + ", against "
              + Words.count(fit.data().cells(), "cell");
      print(size, FitTables.TABLES, fit.draws() * RejectionAbc.secondsForDraw(fit), out);
    } else {
      SweepJob job = (SweepJob) study;
      String size =
          Words.count(job.points().size(), "point")
              + " x "
              + Words.count(job.realisations(), "realisation")
              + ", each with "
              + Words.count(job.recording().snapshots(), "snapshot");
      print(size, Table.recordedBy(job.recording()), SweepPlan.seconds(job), out);
    }
  }

  private static void print(String size, List<Table> tables, double seconds, PrintWriter out) {
    int cores = Runtime.getRuntime().availableProcessors();
    out.println("Size:   " + size);
    out.println("Tables: " + String.join(", ", tables.stream().map(Table::label).toList()));
    out.println(
        "Cost:   "
            + roughly(seconds)
            + " of CPU time; "
            + roughly(seconds / cores)
            + " on this machine's "
            + Words.count(cores, "core")
            + ", after Spark's start");
  }

  private static String roughly(double seconds) {
    if (seconds < 1) {
      return "under 1 s";
    }
    return "about "
        + (seconds < 48 * HOUR
            ? ProgressBar.duration(seconds)
            : Words.count(Math.round(seconds / HOUR / 24), "day"));
  }
}
