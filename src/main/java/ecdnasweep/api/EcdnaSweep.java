package ecdnasweep.api;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.spark.SparkCluster;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * Runs sweeps on your own Spark session, which stays open and keeps its settings.
 *
 * <pre>{@code
 * Map<String, Dataset<Row>> tables =
 *     EcdnaSweep.on(spark).set("realisations=100").run("jobs/quickstart.conf", "results/first");
 * tables.get("moments").where("statistic = 'fraction'").show();
 * }</pre>
 *
 * <p>The folder and its values are those of {@code ecdna-sweep run}: the same job into the same
 * folder resumes, or is only read if it is complete. Instances are immutable.
 *
 * <p>Bad input, such as a mistake in the job or a folder that holds another job, throws {@link
 * IllegalArgumentException} with the place and the fix. A fault of storage or of the cluster throws
 * {@link java.io.UncheckedIOException}.
 */
public final class EcdnaSweep {
  private static final Progress LOGGED =
      new Progress() {
        @Override
        public void warn(String line) {
          LoggerFactory.getLogger(EcdnaSweep.class).warn(line);
        }
      };

  private final SparkSession spark;
  private final List<String> settings;
  private final boolean overwrite;

  private EcdnaSweep(SparkSession spark, List<String> settings, boolean overwrite) {
    this.spark = spark;
    this.settings = settings;
    this.overwrite = overwrite;
  }

  /** Works on this session. It must be a classic one: Spark Connect cannot run our tasks. */
  public static EcdnaSweep on(SparkSession spark) {
    return new EcdnaSweep(spark, List.of(), false);
  }

  /** A copy that overrides a key of the job, as {@code --set} does: {@code "grid.s_y=[1, 2]"}. */
  public EcdnaSweep set(String keyAndValue) {
    List<String> more = new ArrayList<>(settings);
    more.add(keyAndValue);
    return new EcdnaSweep(spark, List.copyOf(more), overwrite);
  }

  /** A copy that replaces the results in its folder, as {@code --overwrite} does. */
  public EcdnaSweep overwrite() {
    return new EcdnaSweep(spark, settings, true);
  }

  /**
   * Runs a job file.
   *
   * @param jobFile a path on the driver, or a Hadoop URI
   * @param folder a path that all executors share, or a Hadoop URI
   * @return each table by its name
   */
  public Map<String, Dataset<Row>> run(String jobFile, String folder) {
    return asCallersFault(() -> sweep(JobReader.read(jobFile, settings, this::open), folder));
  }

  /** The same for the text of a job. Files that it names are relative to the working folder. */
  public Map<String, Dataset<Row>> runText(String job, String folder) {
    return asCallersFault(() -> sweep(JobReader.parse("job", job, settings, this::open), folder));
  }

  /** The tables of a finished folder by their names, with those of theory and fit. */
  public Map<String, Dataset<Row>> read(String folder) {
    return asCallersFault(() -> Operations.read(spark, ResultsFolder.at(folder, hadoop())));
  }

  private Map<String, Dataset<Row>> sweep(SweepJob job, String folder) {
    job.notes().forEach(LoggerFactory.getLogger(EcdnaSweep.class)::warn);
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    try (Operations operations = new Operations(SparkCluster.on(context), LOGGED)) {
      operations.run(job, ResultsFolder.at(folder, hadoop()), overwrite);
    }
    return read(folder);
  }

  private InputStream open(String uri) throws IOException {
    return RemoteFiles.open(uri, hadoop());
  }

  // It has what spark.conf.set has added to the context's settings, such as a store's keys.
  private Configuration hadoop() {
    return spark.sessionState().newHadoopConf();
  }

  private static <T> T asCallersFault(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
