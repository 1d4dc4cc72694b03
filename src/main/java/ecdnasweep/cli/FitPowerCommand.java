package ecdnasweep.cli;

import ecdnasweep.job.FitJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "power",
    description =
        "Simulates a planned experiment many times and fits each outcome, to show how large it must be.",
    footer = {
      "  ecdna-sweep power jobs/fit-power.conf --report",
      "  ecdna-sweep power jobs/fit.conf --out results/calibration    # is this fit honest?"
    })
final class FitPowerCommand implements Runnable, JobOptions.Source {
  @Spec CommandSpec spec;
  @Mixin JobOptions source;
  @Mixin RunOptions options;

  @Override
  public void run() {
    FitCommand.compute(readJob(), options, spec.commandLine().getOut());
  }

  @Override
  public FitJob readJob() {
    // A key that is null is not set, so this only gives a job without the block an empty one.
    source.settings.add("power.none=null");
    return source.fit(null);
  }
}
