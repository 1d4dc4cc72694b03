package ecdnasweep.store.fs;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Which files Hadoop reaches, and with what settings. Its classes load only for such a file. */
public final class RemoteFiles {
  private static final Pattern SCHEME = Pattern.compile("(?i)(?!file:)[a-z][a-z0-9+.-]+:/");
  private static final String SPARK_PREFIX = "spark.hadoop.";

  /**
   * Amazon's environment variables, mapped as Spark 4's SparkHadoopUtil maps them. Executors do not
   * inherit the driver's environment, so they need the settings.
   */
  private static final Map<String, String> S3_KEYS =
      Map.of(
          "AWS_ACCESS_KEY_ID", "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN", "fs.s3a.session.token");

  private static final ThreadLocal<Iterable<Map.Entry<String, String>>> HOSTS_SETTINGS =
      new ThreadLocal<>();

  private RemoteFiles() {}

  /** Whether this is a URI with a scheme other than {@code file}. */
  public static boolean isRemote(String location) {
    return SCHEME.matcher(location).lookingAt();
  }

  /** From now on, this thread reaches URIs with a running Spark's Hadoop settings. */
  public static void useOnThisThread(Iterable<Map.Entry<String, String>> settings) {
    HOSTS_SETTINGS.set(settings);
  }

  /** Those of a host's Spark, or else Hadoop's files and the {@code spark.hadoop.*} properties. */
  public static Iterable<Map.Entry<String, String>> settings() {
    if (HOSTS_SETTINGS.get() != null) {
      return HOSTS_SETTINGS.get();
    }
    Configuration configuration = new Configuration();
    // After Ctrl-C, run.json is still to be written when Hadoop's shutdown hook runs.
    configuration.setBoolean("fs.automatic.close", false);
    S3_KEYS.forEach(
        (variable, key) ->
            Optional.ofNullable(System.getenv(variable))
                .ifPresent(value -> configuration.set(key, value)));
    s3Endpoint().ifPresent(url -> configuration.set("fs.s3a.endpoint", url));
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(SPARK_PREFIX)) {
        configuration.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
      }
    }
    return configuration;
  }

  /** The store's address, which counts only when the keys come from the environment too. */
  public static Optional<String> s3Endpoint() {
    boolean hasKeys =
        System.getenv("AWS_ACCESS_KEY_ID") != null
            && System.getenv("AWS_SECRET_ACCESS_KEY") != null;
    return Optional.ofNullable(hasKeys ? System.getenv("AWS_ENDPOINT_URL") : null);
  }

  public static InputStream open(String uri) throws IOException {
    return new HadoopStore(uri, settings()).open("");
  }
}
