package ecdnasweep.cli;

import ecdnasweep.app.JobCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Shows a job with every default filled in, its size and its cost. Runs nothing.",
    footer = {
      "  ecdna-sweep check jobs/quickstart.conf",
      "  ecdna-sweep check jobs/quickstart.conf --set stop.cells=1e6"
    })
final class CheckCommand implements Runnable {

  @Spec CommandSpec spec;
  @Mixin JobOptions source;

  @Override
  public void run() {
    spec.commandLine().getOut().print(JobCheck.of(source.study()).describe());
  }
}
