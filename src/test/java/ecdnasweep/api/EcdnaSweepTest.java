package ecdnasweep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.cli.Main;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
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
  void extendingGivesTheValuesOfAFreshRun() {
    EcdnaSweep larger = EcdnaSweep.on(spark).set("realisations=30");
    EcdnaSweep.on(spark).runText(JOB, root + "/grown");

    larger.extend().runText(JOB, root + "/grown");

    larger.runText(JOB, root + "/fresh");
    assertThat(Results.of(root.resolve("grown"))).isEqualTo(Results.of(root.resolve("fresh")));
  }

  @Test
  void aPointThatIsGivenUpThrowsAndTheOthersCanBeRead() {
    String job = "seed = 1, realisations = 60, stop.time = 26.6, grid { y0 = 0, s_0 = [0.1, 1] }";
    EcdnaSweep sweep = EcdnaSweep.on(spark);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.runText(job, root.toString()))
        .withMessageContainingAll("point 1", "read(folder)");
    assertThat(sweep.read(root.toString()).get("points").where("failure IS NULL").count()).isOne();
  }

  @Test
  void theoryAddsItsTablesAndTheReportIsWritten() {
    EcdnaSweep sweep = EcdnaSweep.on(spark);
    assertThat(sweep.runText(JOB, root.toString())).doesNotContainKey("agreement");

    assertThat(sweep.theory(root.toString())).containsKeys("moments", "theory", "agreement");
    assertThat(Path.of(sweep.report(root.toString())))
        .isEqualTo(root.resolve("report.html"))
        .isNotEmptyFile();
  }

  @Test
  void theorySolvesAJobThatWasNotRun() throws IOException {
    Path job = Files.writeString(root.resolve("job.conf"), JOB);
    assertThat(EcdnaSweep.on(spark).theory(job.toString(), root + "/solved"))
        .containsKey("theory")
        .doesNotContainKey("moments");
  }

  @Test
  void fitsAFileOrAText() {
    EcdnaSweep sweep = EcdnaSweep.on(spark).set("fit.draws=100").set("fit.keep=40");
    Map<String, Dataset<Row>> tables =
        sweep.set("stop.cells=400").fit("jobs/fit.conf", root + "/file");
    assertThat(tables.get("posterior").count()).isEqualTo(40);

    String job = "stop.cells = 20, grid.s_y.uniform = [1, 2], fit.data.counts = [[0, 4], [2, 3]]";
    assertThat(sweep.fitText(job, root + "/text")).containsKey("estimates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EcdnaSweep.on(spark).fitText(JOB, root + "/none"))
        .withMessageContaining("no fit block");
  }

  @Test
  void powerPlansAnExperimentWhichFitRefuses() {
    String job =
        "seed = 1, stop.cells = 40, grid.s_y.uniform = [1, 2], fit { draws = 400, data.cells = 20 },"
            + " power { experiments = 5, cells = [10, 20] }";
    EcdnaSweep sweep = EcdnaSweep.on(spark);

    assertThat(
            sweep
                .powerText(job, root.toString())
                .get("recovery")
                .select("cells")
                .distinct()
                .count())
        .isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.fitText(job, root + "/fit"))
        .withMessageContaining("Call power");
  }

  @Test
  void checkDescribesASweepOrAFit() {
    EcdnaSweep sweep = EcdnaSweep.on(spark);
    assertThat(sweep.set("s_y=[1, 2]").checkText(JOB)).contains("s_y = [1, 2]", "2 points", "CPU");
    assertThat(sweep.check("jobs/fit.conf")).contains("draws");
  }

  /** As in a Databricks JAR task. An exit would end this test's JVM. */
  @Test
  void theCommandLineUsesARunningSparkAndFailsByAnException() throws IOException {
    Path job = Files.writeString(root.resolve("job.conf"), JOB);
    String out = root + "/out";

    commandLine("run", job.toString(), "--out", out, "--quiet");
    commandLine("sql", out, "CREATE TEMP VIEW own AS SELECT * FROM points");

    assertThat(ResultsFolder.at(out).isComplete()).isTrue();
    assertThat(spark.sql("SHOW VIEWS").collectAsList()).isEmpty();
    assertThatThrownBy(() -> commandLine("run", job.toString(), "--out", out, "--set", "seed=2"))
        .hasRootCauseInstanceOf(IllegalStateException.class)
        .hasMessageContaining("with seed 1, not 2");
  }

  // The thread keeps the session's Hadoop settings.
  private static void commandLine(String... arguments) {
    CompletableFuture.runAsync(() -> Main.main(arguments), task -> new Thread(task).start()).join();
  }

  @Test
  void mistakeInTheJobNamesItsLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EcdnaSweep.on(spark).runText(JOB + "\ngrid.py = 1", root.toString()))
        .withMessageContainingAll("2", "p_y");
  }
}
