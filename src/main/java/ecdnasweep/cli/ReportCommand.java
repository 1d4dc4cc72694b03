package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.store.run.ResultsFolder;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Writes DIR/report.html, a page of charts that opens with no network.",
    footer = {
      "  ecdna-sweep report results/quickstart",
      "  ecdna-sweep report results/large --point 5123,5124"
    })
final class ReportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A results folder: a path or Hadoop URI.")
  String location = "";

  @Option(
      names = "--point",
      paramLabel = "N",
      split = ",",
      description = "Open the page at this point, and keep its curves however large the sweep is.")
  List<Integer> points = new ArrayList<>();

  @Override
  public void run() {
    announce(Operations.report(ResultsFolder.at(location), points), spec.commandLine().getOut());
  }

  /** For the option {@code --report}. */
  static void write(ResultsFolder folder, PrintWriter out) {
    announce(Operations.report(folder, List.of()), out);
  }

  static void announce(String page, PrintWriter out) {
    out.println("Open in a browser: " + page);
  }
}
