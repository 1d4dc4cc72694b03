package ecdnasweep.exec.spark;

import ecdnasweep.store.fs.RemoteFiles;
import java.util.Arrays;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;

/**
 * A command that runs in another program's JVM: YARN's application master, or a platform such as
 * Databricks that has already started Spark. It must neither stop that Spark nor end that JVM.
 */
public final class HostedDriver {
  private HostedDriver() {}

  /** Does what the host needs before any command, and says whether there is a host. */
  public static boolean join() {
    String yarnApplication = System.getProperty("spark.yarn.app.id");
    if (yarnApplication != null) {
      // All attempts share this name, and so a later one knows not to overwrite again.
      System.getProperties().putIfAbsent("spark.ecdna.submission", yarnApplication);
      // YARN fails a driver that starts no context within 100 s, even one with nothing to compute.
      SparkStarter.open(SparkStarter.master(null));
      return true;
    }
    if (isStartedByUs() || SparkEnv.get() == null) {
      return false;
    }
    RemoteFiles.useOnThisThread(SparkContext.getOrCreate().hadoopConfiguration());
    return true;
  }

  // Then nothing ran before us, and quick commands need not load Spark's classes to learn it.
  private static boolean isStartedByUs() {
    return Arrays.stream(new Throwable().getStackTrace())
        .allMatch(frame -> frame.getClassName().startsWith("ecdnasweep."));
  }
}
