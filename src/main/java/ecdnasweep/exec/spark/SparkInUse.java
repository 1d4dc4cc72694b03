package ecdnasweep.exec.spark;

import java.util.concurrent.CompletableFuture;
import org.apache.spark.api.java.JavaSparkContext;

/** A running Spark. Closing it stops the context only if it was started for this use. */
public record SparkInUse(JavaSparkContext context, boolean owned) implements AutoCloseable {
  @Override
  public void close() {
    if (owned) {
      // An interrupt would leave it half stopped, and no other context could then start.
      CompletableFuture.runAsync(context::stop, stop -> new Thread(stop).start()).join();
    }
  }
}
