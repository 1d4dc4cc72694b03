package ecdnasweep.bench;

import org.apache.spark.sql.SparkSession;

/** The yardstick for start-up: Spark writes one row with the DataFrame writer. */
public final class PlainSparkJob {
  private PlainSparkJob() {}

  public static void main(String[] args) {
    try (SparkSession spark =
        SparkSession.builder().master("local[*]").config("spark.ui.enabled", false).getOrCreate()) {
      spark.range(1).write().parquet(args[0]);
    }
  }
}
