package ecdnasweep.exec.spark;

import org.apache.spark.SparkConf;

/** How many tasks a cluster can be expected to run at once. The work is cut for that many. */
final class ExpectedCores {
  /**
   * The guess for a cluster that grows on demand. Its maximum is a ceiling, often a site's default
   * of thousands, and at first it has next to nothing. This many cores get some 2,000 chunks: few
   * enough files for a small cluster, and still two rounds of tasks for 1,000 cores.
   */
  static final int WHEN_ELASTIC = 256;

  private ExpectedCores() {}

  /**
   * Reads the settings as Spark's schedulers do.
   *
   * @param registered the cores of the executors that have come so far
   */
  static int of(SparkConf conf, int registered) {
    long coresEach = conf.getInt("spark.executor.cores", 1);
    long cores = coresEach * conf.getInt("spark.executor.instances", 0);
    // Some sites write "no limit" as the largest integer.
    int limit = conf.getInt("spark.cores.max", Integer.MAX_VALUE);
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      long atFirst = coresEach * Math.max(dynamic(conf, "min", 0), dynamic(conf, "initial", 0));
      long atMost = coresEach * dynamic(conf, "max", Integer.MAX_VALUE);
      cores = Math.max(Math.max(cores, atFirst), Math.min(atMost, WHEN_ELASTIC));
    } else if (cores == 0 && limit < Integer.MAX_VALUE) {
      cores = limit;
    }
    long atHand = Math.max(registered, Math.min(cores, limit));
    return (int) Math.max(1, atHand / conf.getInt("spark.task.cpus", 1));
  }

  private static int dynamic(SparkConf conf, String bound, int fallback) {
    return conf.getInt("spark.dynamicAllocation." + bound + "Executors", fallback);
  }
}
