package ecdnasweep.api;

import static ecdnasweep.store.run.ResultsFolder.at;

import ecdnasweep.app.JobCheck;
import ecdnasweep.app.Operations;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.spark.SparkCluster;
import ecdnasweep.inference.result.FitSummary;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs sweeps and fits on your own Spark session, which stays open and keeps its settings.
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
 * IllegalArgumentException} with the place and the fix. So does a sweep in which a point passed a
 * limit, once the others are finished: {@link #read} returns those. A fault of storage or of the
 * cluster throws {@link java.io.UncheckedIOException}.
 */
public final class EcdnaSweep {
  private static final Logger LOG = LoggerFactory.getLogger(EcdnaSweep.class);
  private static final Progress LOGGED =
      new Progress() {
        @Override
        public void warn(String line) {
          LOG.warn(line);
        }
      };

  /** A key that is null is not set, so this only gives a fit without the block an empty one. */
  private static final String AS_PLAN = "power.none=null";

  /** What becomes of results that are already in a folder. */
  private enum Earlier {
    RESUME,
    OVERWRITE,
    EXTEND
  }

  private final SparkSession spark;
  private final List<String> settings;
  private final Earlier earlier;

  private EcdnaSweep(SparkSession spark, List<String> settings, Earlier earlier) {
    this.spark = spark;
    this.settings = settings;
    this.earlier = earlier;
  }

  /** Works on this session. It must be a classic one: Spark Connect cannot run our tasks. */
  public static EcdnaSweep on(SparkSession spark) {
    return new EcdnaSweep(spark, List.of(), Earlier.RESUME);
  }

  /** A copy that overrides a key of the job, as {@code --set} does: {@code "grid.s_y=[1, 2]"}. */
  public EcdnaSweep set(String keyAndValue) {
    List<String> more = new ArrayList<>(settings);
    more.add(keyAndValue);
    return new EcdnaSweep(spark, List.copyOf(more), earlier);
  }

  /** A copy that replaces the results in its folder, as {@code --overwrite} does. */
  public EcdnaSweep overwrite() {
    return new EcdnaSweep(spark, settings, Earlier.OVERWRITE);
  }

  /** A copy that brings its folder's results up to a larger job, as {@code --extend} does. */
  public EcdnaSweep extend() {
    return new EcdnaSweep(spark, settings, Earlier.EXTEND);
  }

  /**
   * Runs a job file.
   *
   * @param jobFile a path on the driver, or a Hadoop URI
   * @param folder a path that all executors share, or a Hadoop URI
   * @return each table by its name
   */
  public Map<String, Dataset<Row>> run(String jobFile, String folder) {
    return inSession(() -> compute(sweep(jobFile, folder), folder));
  }

  /** The same for the text of a job. Files that it names are relative to the working folder. */
  public Map<String, Dataset<Row>> runText(String job, String folder) {
    return inSession(
        () -> compute(JobReader.parse("job", job, settings, RemoteFiles::open, folder), folder));
  }

  /** Estimates parameters from measurements. The arguments are those of {@link #run}. */
  public Map<String, Dataset<Row>> fit(String jobFile, String folder) {
    return inSession(() -> compute(asFit(study(jobFile), false), folder));
  }

  /** The same for the text of a job. */
  public Map<String, Dataset<Row>> fitText(String job, String folder) {
    return inSession(() -> compute(asFit(parse(job), false), folder));
  }

  /**
   * Simulates and fits a planned experiment many times. The arguments are those of {@link #run}.
   */
  public Map<String, Dataset<Row>> power(String jobFile, String folder) {
    return inSession(() -> compute(asFit(set(AS_PLAN).study(jobFile), true), folder));
  }

  /** The same for the text of a job. */
  public Map<String, Dataset<Row>> powerText(String job, String folder) {
    return inSession(() -> compute(asFit(set(AS_PLAN).parse(job), true), folder));
  }

  /** Adds the tables of theory to a finished sweep, and returns all the folder's tables. */
  public Map<String, Dataset<Row>> theory(String folder) {
    return inSession(
        () -> {
          if (operations().theory(at(folder)).disagrees()) {
            LOG.warn("The simulation in {} differs from the exact solution.", folder);
          }
          return read(folder);
        });
  }

  /** Solves a sweep without simulating it. The arguments are those of {@link #run}. */
  public Map<String, Dataset<Row>> theory(String jobFile, String folder) {
    return inSession(
        () -> {
          SweepJob job = sweep(jobFile, folder);
          job.notes().forEach(LOG::warn);
          operations().theory(job, at(folder), earlier == Earlier.OVERWRITE);
          return read(folder);
        });
  }

  /**
   * Writes a finished folder's page of charts, and returns its path.
   *
   * @param points of a sweep, to keep in full however large it is
   */
  public String report(String folder, List<Integer> points) {
    return inSession(() -> Operations.report(at(folder), points));
  }

  /** The same, with the points that the report picks. */
  public String report(String folder) {
    return report(folder, List.of());
  }

  /** Describes a sweep or a fit, with every default filled in, its size and its cost. */
  public String check(String jobFile) {
    return inSession(() -> describe(study(jobFile)));
  }

  /** The same for the text of a job. */
  public String checkText(String job) {
    return inSession(() -> describe(parse(job)));
  }

  /** The tables of a finished folder by their names, with those of theory and fit. */
  public Map<String, Dataset<Row>> read(String folder) {
    return inSession(() -> Operations.read(spark, at(folder)));
  }

  private Map<String, Dataset<Row>> compute(Job job, String folder) {
    job.notes().forEach(LOG::warn);
    if (earlier == Earlier.EXTEND) {
      operations().extend(job, at(folder));
    } else {
      operations().run(job, at(folder), earlier == Earlier.OVERWRITE);
    }
    if (job instanceof FitJob) {
      FitSummary summary = FitSummary.read(at(folder), (FitJob) Operations.jobIn(at(folder)));
      summary.verdict().forEach(LOG::info);
      summary.warnings().forEach(LOG::warn);
    } else {
      Operations.givenUp(at(folder))
          .ifPresent(
              points -> {
                throw new IllegalArgumentException(points + " read(folder) returns the others.");
              });
    }
    return read(folder);
  }

  private static FitJob asFit(Job job, boolean planned) {
    if (!(job instanceof FitJob fit)) {
      throw new BadInputException(job.name() + ": it has no fit block. Add one, or call run.");
    }
    if (fit.power() != null && !planned) {
      throw new BadInputException(job.name() + ": it plans an experiment. Call power.");
    }
    return fit;
  }

  private SweepJob sweep(String jobFile, String folder) {
    return JobReader.read(jobFile, settings, RemoteFiles::open, folder);
  }

  private Job study(String jobFile) {
    return JobReader.readStudy(jobFile, settings, RemoteFiles::open);
  }

  private Job parse(String job) {
    return JobReader.parseStudy("job", job, settings, RemoteFiles::open);
  }

  private static String describe(Job job) {
    StringBuilder text = new StringBuilder();
    job.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
    return text.append(JobCheck.of(job).describe()).toString();
  }

  /** They need no closing, since the session is the caller's. */
  private Operations operations() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return new Operations(SparkCluster.on(context), LOGGED);
  }

  private <T> T inSession(Supplier<T> action) {
    // These have what spark.conf.set has added to the context's settings, such as a store's keys.
    RemoteFiles.useOnThisThread(spark.sessionState().newHadoopConf());
    try {
      return action.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
