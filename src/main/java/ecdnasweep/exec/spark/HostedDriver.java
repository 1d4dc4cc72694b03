package ecdnasweep.exec.spark;

import ecdnasweep.store.fs.RemoteFiles;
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
    if (System.getProperty("spark.yarn.app.id") != null) {
      // YARN fails a driver that starts no context within 100 s, even one with nothing to compute.
      SparkStarter.open(SparkStarter.master(null));
      return true;
    }
    try {
      // The local launcher is no host, and its quick commands should not load Spark.
      if (System.getProperty("ecdnasweep.conf") != null || SparkEnv.get() == null) {
        return false;
      }
    } catch (NoClassDefFoundError noSpark) {
      return false;
    }
    RemoteFiles.useOnThisThread(SparkContext.getOrCreate().hadoopConfiguration());
    return true;
  }
}
