package ecdnasweep.store.fs;

import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * Amazon's environment variables as Hadoop settings, mapped as Spark 4's SparkHadoopUtil maps them.
 * Executors do not inherit the driver's environment, so they need the settings.
 */
public final class S3Environment {
  private static final Map<String, String> KEYS =
      Map.of(
          "AWS_ACCESS_KEY_ID", "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN", "fs.s3a.session.token");

  private S3Environment() {}

  /** The store's address, which counts only when the keys come from the environment too. */
  public static Optional<String> endpoint() {
    boolean hasKeys =
        System.getenv("AWS_ACCESS_KEY_ID") != null
            && System.getenv("AWS_SECRET_ACCESS_KEY") != null;
    return Optional.ofNullable(hasKeys ? System.getenv("AWS_ENDPOINT_URL") : null);
  }

  static void addTo(Configuration configuration) {
    KEYS.forEach(
        (variable, key) ->
            Optional.ofNullable(System.getenv(variable))
                .ifPresent(value -> configuration.set(key, value)));
    endpoint().ifPresent(url -> configuration.set("fs.s3a.endpoint", url));
  }
}
