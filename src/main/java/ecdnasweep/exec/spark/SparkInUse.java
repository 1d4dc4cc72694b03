package ecdnasweep.exec.spark;

import org.apache.spark.api.java.JavaSparkContext;

/** A running Spark. Closing it stops the context only if it was started for this use. */
public record SparkInUse(JavaSparkContext context, boolean owned) implements AutoCloseable {
  @Override
  public void close() {
    if (owned) {
      context.stop();
    }
  }
}
