package ecdnasweep.sql;

import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Inspection.FileCheck;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The tables of a results folder, as Spark SQL sees them. */
public final class DataFrames {
  /** Spark's switch for wildcards in paths. Escaping them fails if the path also has a colon. */
  private static final String WILDCARDS = "__globPaths__";

  private static final long BYTES_FOR_A_TASK = 1 << 28;

  private DataFrames() {}

  /** Each table by its name. One that has no file yet is empty. */
  public static Map<String, Dataset<Row>> of(SparkSession spark, ResultsFolder folder) {
    Map<String, String> options = options(folder.record());
    Map<String, Dataset<Row>> frames = new LinkedHashMap<>();
    for (Table table : folder.tables()) {
      // With the schema given, Spark runs no job to find it, and reads a column that is newer than
      // the files as null.
      StructType schema = schema(table.columns());
      String uri = folder.store().child(table.name()).uri();
      Dataset<Row> frame =
          folder.files(table.name()).isEmpty()
              ? spark.createDataFrame(List.<Row>of(), schema)
              : spark.read().schema(schema).options(options).parquet(uri);
      // A view of the bare files would let INSERT OVERWRITE destroy them.
      frames.put(table.name(), frame.select("*"));
    }
    return frames;
  }

  private static Map<String, String> options(RunRecord record) {
    // With no list of files, nothing vouches for the least and greatest values by which Parquet
    // skips rows.
    String listed = "" + (record.checksums().size() > record.additions().size());
    return Map.of(
        WILDCARDS,
        "false",
        "parquet.page.verify-checksum.enabled",
        "true",
        "parquet.filter.stats.enabled",
        listed,
        "parquet.filter.columnindex.enabled",
        listed);
  }

  /** Runs checks, on the executors if there is much to read, and gives those that fail. */
  public static List<FileCheck> failing(SparkSession spark, List<FileCheck> checks) {
    long bytes = checks.stream().mapToLong(FileCheck::bytes).sum();
    int tasks = (int) Math.min(checks.size(), bytes / BYTES_FOR_A_TASK);
    if (tasks < 2) {
      return Inspection.failingHere(checks);
    }
    // They travel in the closure, since the session's own serializer may be Kryo, which cannot read
    // records.
    FileCheck[] all = checks.toArray(FileCheck[]::new);
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, all.length).boxed().toList(), tasks)
        .filter(i -> all[i].fails())
        .collect()
        .stream()
        .map(checks::get)
        .toList();
  }

  private static StructType schema(List<Column> columns) {
    StructType schema = new StructType();
    for (Column column : columns) {
      DataType type =
          switch (column.type()) {
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            case BOOLEAN -> DataTypes.BooleanType;
            case TEXT -> DataTypes.StringType;
          };
      schema = schema.add(column.name(), type);
    }
    return schema;
  }
}
