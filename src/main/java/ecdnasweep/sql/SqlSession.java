package ecdnasweep.sql;

import ecdnasweep.exec.spark.SparkStarter;
import ecdnasweep.exec.spark.SparkStarter.InUse;
import ecdnasweep.store.run.ResultsFolder;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Spark SQL with each table of one folder as a view. */
public record SqlSession(InUse inUse, SparkSession spark, List<String> views)
    implements AutoCloseable {
  /** On the Spark that is running in this JVM, or else on a new one. */
  public static SqlSession open(ResultsFolder folder) {
    InUse inUse = SparkStarter.open(SparkStarter.master(null));
    try {
      SparkSession spark = inUse.owned() ? firstSession() : besideTheHosts();
      JavaSparkContext context = inUse.context();
      defaults(context)
          .forEach((key, value) -> spark.conf().set(key, context.getConf().get(key, value)));
      Map<String, Dataset<Row>> frames = DataFrames.of(spark, folder);
      frames.forEach((name, frame) -> frame.createOrReplaceTempView(name));
      return new SqlSession(inUse, spark, List.copyOf(frames.keySet()));
    } catch (RuntimeException e) {
      inUse.close();
      throw e;
    }
  }

  // By default Spark would leave a folder spark-warehouse where the command was typed.
  private static SparkSession firstSession() {
    String key = "spark.sql.warehouse.dir";
    String scratch = "file:" + new File(SparkFiles.getRootDirectory(), "warehouse");
    return SparkSession.builder().config(key, System.getProperty(key, scratch)).getOrCreate();
  }

  /** A session that leaves the host's views and settings alone, but reaches the same stores. */
  private static SparkSession besideTheHosts() {
    SparkSession host = SparkSession.builder().getOrCreate();
    SparkSession own = host.newSession();
    host.sessionState()
        .newHadoopConf()
        .getPropsWithPrefix("fs.")
        .forEach((key, value) -> own.conf().set("fs." + key, value));
    return own;
  }

  private static Map<String, String> defaults(JavaSparkContext context) {
    return Map.of(
        // So that x / 0 is null on Spark 4 as it is on 3.5.
        "spark.sql.ansi.enabled",
        "false",
        // The driver holds one partition of an answer at a time.
        "spark.sql.files.maxPartitionBytes",
        "16m",
        "spark.sql.shuffle.partitions",
        context.isLocal() ? "16" : "200");
  }

  /**
   * Runs a statement and hands its answer to {@code reader}, while it runs.
   *
   * @param source names the script in messages
   */
  public void query(Statement statement, String source, IOConsumer<Answer> reader) {
    try {
      reader.accept(answer(spark.sql(statement.text())));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw SqlErrors.explain(e, statement, source, views);
    }
  }

  private static Answer answer(Dataset<Row> result) {
    StructField[] fields = result.schema().fields();
    // Columns go by position, since two may have one name.
    String[] names = new String[fields.length];
    String[] plain = new String[fields.length];
    Arrays.setAll(names, i -> "c" + i);
    Arrays.setAll(plain, i -> asPlainValue(names[i], fields[i].dataType()));
    Iterator<Row> rows = result.toDF(names).selectExpr(plain).toLocalIterator();
    // A query that fails at once then prints no header.
    boolean unused = rows.hasNext();
    return new Answer(
        List.of(result.columns()),
        IteratorUtils.transformedIterator(rows, row -> cells(row, fields)));
  }

  private static String asPlainValue(String column, DataType type) {
    if (type instanceof NumericType || type instanceof BooleanType) {
      return column;
    }
    return isNested(type) ? "to_json(" + column + ")" : "CAST(" + column + " AS STRING)";
  }

  private static boolean isNested(DataType type) {
    return type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
  }

  private static List<@Nullable Object> cells(Row row, StructField[] fields) {
    List<@Nullable Object> cells = new ArrayList<>(fields.length);
    for (int i = 0; i < fields.length; i++) {
      Object value = row.get(i);
      boolean nested = value != null && isNested(fields[i].dataType());
      cells.add(nested ? new Answer.Nested(row.getString(i)) : value);
    }
    return cells;
  }

  @Override
  public void close() {
    inUse.close();
  }
}
