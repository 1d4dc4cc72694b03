package ecdnasweep.sql;

import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private DataFrames() {}

  /** Each table by its name. One that has no file yet is empty. */
  public static Map<String, Dataset<Row>> of(SparkSession spark, ResultsFolder folder) {

    Map<String, Dataset<Row>> frames = new LinkedHashMap<>();
    for (Table table : folder.tables()) {
      // With the schema given, Spark runs no job to find it, and reads a column that is newer than
      // the files as null.
      StructType schema = schema(table.columns());
      Dataset<Row> frame =
          folder.hasFiles(table.name())
              ? spark
                  .read()
                  .schema(schema)
                  .option(WILDCARDS, false)
                  .parquet(folder.uriOf(table.name()))
              : spark.createDataFrame(List.<Row>of(), schema);
      // A view of the bare files would let INSERT OVERWRITE destroy them.
      frames.put(table.name(), frame.select("*"));
    }
    return frames;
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
