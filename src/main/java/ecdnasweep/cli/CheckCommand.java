package ecdnasweep.cli;

import ecdnasweep.app.JobCheck;
import ecdnasweep.app.Operations;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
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
    JobCheck check = Operations.check(source.study());
    PrintWriter out = spec.commandLine().getOut();
    out.println(check.outline());
    out.println();
    int cores = Runtime.getRuntime().availableProcessors();
    out.println("Size:   " + check.size());
    out.println("Tables: " + String.join(", ", check.tables()));
    out.println(
        "Cost:   "
            + roughly(check.seconds())
            + " of CPU time; "
            + roughly(check.seconds() / cores)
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
