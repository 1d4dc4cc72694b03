package ecdnasweep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EcdnaSweepTest {
  private static final String JOB = "seed = 1, realisations = 10, stop.cells = 20";
  private static SparkSession spark;

  @TempDir Path root;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            // Many sites set it, and it cannot read Java's records.
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void handsBackTheTablesAndLeavesTheSessionAsItWas() {
    Object settings = spark.conf().getAll();
    String folder = root.toString();

    Map<String, Dataset<Row>> tables =
        EcdnaSweep.on(spark)
            .set("realisations=4")
            .set("stop.cells=16")
            .run("jobs/quickstart.conf", folder);

    assertThat(tables).containsOnlyKeys("points", "moments", "distributions", "joint");
    assertThat(tables.get("points").where("realisations = 4").count()).isEqualTo(32);
    Dataset<Row> plain = spark.read().parquet(folder + "/moments");
    assertThat(tables.get("moments").schema()).isEqualTo(plain.schema());
    assertThat(tables.get("moments").collectAsList()).isEqualTo(plain.collectAsList());
    assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
    assertThat(spark.sparkContext().getLocalProperty("spark.job.interruptOnCancel")).isNull();
  }

  @Test
  void anotherJobNeedsOverwrite() {
    String folder = root.toString();
    EcdnaSweep sweep = EcdnaSweep.on(spark);
    EcdnaSweep larger = sweep.set("s_y=[1, 2]");
    sweep.runText(JOB, folder);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> larger.runText(JOB, folder))
        .withMessageContaining("another job");
    larger.overwrite().runText(JOB, folder);
    assertThat(sweep.read(folder).get("points").count()).isEqualTo(2);
  }

  @Test
  void mistakeInTheJobNamesItsLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EcdnaSweep.on(spark).runText(JOB + "\ngrid.py = 1", root.toString()))
        .withMessageContainingAll("2", "p_y");
  }
}
