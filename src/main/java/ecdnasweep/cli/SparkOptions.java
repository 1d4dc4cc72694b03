package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.Runner;
import ecdnasweep.exec.spark.SparkCluster;
import ecdnasweep.exec.spark.SparkStarter;
import ecdnasweep.model.BadInputException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that computes. None of them changes a value. */
final class SparkOptions {
  private static final int MOST_PARTITIONS = 100_000;

  @Spec CommandSpec spec;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Where Spark runs, such as local[4]. Default: all cores of this machine.")
  @Nullable String master;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Spread the work over at most N Spark tasks. Default: one for each chunk.")
  @Nullable Integer partitions;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  /** Spark starts when it is first needed. */
  Operations operations() {
    if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
      throw new BadInputException(
          "--partitions is %d. It can be from 1 to %d.".formatted(partitions, MOST_PARTITIONS));
    }
    Main caller = spec.commandLine().getParent().getCommand();
    PrintWriter err = spec.commandLine().getErr();
    ProgressBar bar = new ProgressBar(err, quiet, caller.display, System::nanoTime);
    Cluster cluster =
        new SparkCluster(
            SparkStarter.master(master), partitions == null ? 0 : partitions, bar::note);
    // The launchers and HostedDriver name the submission.
    return new Operations(new Runner(cluster, bar, System.getProperty("spark.ecdna.submission")));
  }
}
