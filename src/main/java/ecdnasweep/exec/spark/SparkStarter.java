package ecdnasweep.exec.spark;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.Program;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/** Starts Spark with this program's defaults. Whatever the user has set comes first. */
public final class SparkStarter {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|0*[1-9]\\d{0,4})(\\s*,\\s*\\d{1,5})?])?|local-cluster\\[.+]|yarn|\\w+://.+");

  /** A running Spark. Closing it stops the context only if it was started for this use. */
  public record InUse(JavaSparkContext context, boolean owned) implements AutoCloseable {
    @Override
    public void close() {
      if (owned) {
        // An interrupt would leave it half stopped, and no other context could then start.
        CompletableFuture.runAsync(context::stop, stop -> new Thread(stop).start()).join();
      }
    }
  }

  private SparkStarter() {}

  /** Checks a master before anything is written. Null is that of the settings, or all cores. */
  public static String master(@Nullable String requestedMaster) {
    String master =
        Objects.requireNonNullElse(requestedMaster, System.getProperty("spark.master", "local[*]"));
    if (!MASTER.matcher(master).matches()) {
      throw new BadInputException(
          "'%s' is not a Spark master. Write local[4] for four cores, local[*] for all,"
                  .formatted(master)
              + " spark://HOST:7077, yarn or k8s://URL.");
    }
    return master;
  }

  /** The context that this JVM already has, since there can be only one, or else a new one. */
  public static InUse open(String master) {
    return SparkEnv.get() == null
        ? new InUse(start(master), true)
        : new InUse(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()), false);
  }

  private static JavaSparkContext start(String master) {
    boolean oneMachine = master.startsWith("local");
    SparkConf conf =
        (oneMachine ? onOneMachine() : new SparkConf())
            .setMaster(master)
            .setIfMissing("spark.app.name", Program.NAME)
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (oneMachine || !isSubmitted()) {
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (master.startsWith("local-cluster")) {
      // Spark draws no secret for this master, and opens pages for it and its workers.
      conf.setIfMissing("spark.authenticate.secret", UUID.randomUUID().toString())
          .setIfMissing("spark.ui.filters", "ecdnasweep.exec.spark.ClosedPages");
    }
    if (!oneMachine || master.startsWith("local-cluster")) {
      sendOwnJar(conf);
      tuneExecutors(conf);
    } else {
      // The driver would declare itself lost after a laptop's sleep.
      conf.setIfMissing("spark.network.timeout", "30d");
    }
    if (!hasLogSettings()) {
      conf.setIfMissing("spark.log.level", "WARN");
    }
    // Spark 3.5 passes on the keys, but not the endpoint, and would read where we did not write.
    RemoteFiles.s3Endpoint()
        .ifPresent(url -> conf.setIfMissing("spark.hadoop.fs.s3a.endpoint", url));
    return new JavaSparkContext(conf);
  }

  private static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  private static SparkConf onOneMachine() {
    // Looking up the machine's own name can take seconds, or fail, away from a network.
    Utils.setCustomHostname(LOOPBACK);
    return new SparkConf()
        .setIfMissing("spark.driver.host", LOOPBACK)
        .setIfMissing("spark.driver.bindAddress", LOOPBACK)
        // Even here Spark listens on two ports, and every user of the machine can reach loopback.
        .setIfMissing("spark.authenticate", "true");
  }

  private static void sendOwnJar(SparkConf conf) {
    if (!isSubmitted()) {
      String others = conf.get("spark.jars", "");
      for (String jar : JavaSparkContext.jarOfClass(SparkStarter.class)) {
        conf.set("spark.jars", "file:" + jar + (others.isEmpty() ? "" : "," + others));
      }
    }
  }

  // The options of bin/ecdna-sweep that speed up the kernel. The user's follow, and so prevail.
  private static void tuneExecutors(SparkConf conf) {
    String key = "spark.executor.extraJavaOptions";
    conf.set(key, "-XX:+IgnoreUnrecognizedVMOptions -XX:-UseFPUForSpilling " + conf.get(key, ""));
  }

  private static boolean hasLogSettings() {
    return System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null
        || ClassLoader.getSystemResource("log4j2.xml") != null;
  }
}
