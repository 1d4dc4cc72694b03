package ecdnasweep.app;

import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.Outcome;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.paper.PaperJob;
import ecdnasweep.report.fit.FitReport;
import ecdnasweep.report.sweep.SweepReport;
import ecdnasweep.sql.DataFrames;
import ecdnasweep.sql.SqlSession;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.Step;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryRun;
import ecdnasweep.theory.Verdict;
import ecdnasweep.theory.Verdict.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Each thing that a user can ask for. Those that compute are methods of an instance, whose cluster
 * starts only if there is work for it.
 */
public record Operations(Runner runner) implements AutoCloseable {
  public Operations(Cluster cluster, Progress progress) {
    this(new Runner(cluster, progress));
  }

  /** Computes a sweep or a fit into a folder, or resumes it. */
  public Outcome run(Job job, ResultsFolder folder, boolean overwrite) {
    boolean onlyTheory =
        job instanceof SweepJob
            && TheoryRun.isUnsimulated(folder)
            && new StoredJob(folder).isSameAs(job);
    if (onlyTheory) {
      String warning =
          "the run replaces the theory in %s. Repeat `theory` afterwards, to have both compared.";
      runner.progress().warn(warning.formatted(folder));
    }
    return new Computation(runner, folder).compute(job, overwrite || onlyTheory, false);
  }

  /** Brings a finished folder up to a larger job. Its values become those of a fresh run. */
  public Outcome extend(Job job, ResultsFolder folder) {
    return new Computation(runner, folder).compute(job, false, true);
  }

  /** The job of a folder, with the meaning with which it was run. */
  public static Job jobIn(ResultsFolder folder) {
    return new StoredJob(folder).job();
  }

  /** The sweep whose results or theory a folder holds. */
  public static SweepJob sweepIn(ResultsFolder folder) {
    if (jobIn(folder) instanceof SweepJob sweep) {
      return sweep;
    }
    throw new BadInputException(
        "%s holds the results of `%s`. Theory needs a job file, or a folder that `run` wrote."
            .formatted(folder, folder.record().identity().kind()));
  }

  /** Names the points of a finished sweep that passed a limit; empty if none did. */
  public static Optional<String> givenUp(ResultsFolder folder) {
    return StoredPoints.describeFailures(folder);
  }

  /** Adds the theory tables to a finished sweep, and judges it by them. */
  public Verdict theory(ResultsFolder folder) {
    return addTheory(sweepIn(folder), folder);
  }

  private Verdict addTheory(SweepJob job, ResultsFolder folder) {
    if (!job.canRun() && TheoryRun.isUnsimulated(folder) && !Runner.isWhole(folder)) {
      new StoredJob(folder).requireRunnable();
    }
    return new TheoryRun(runner).addTo(folder, job);
  }

  /** Solves a sweep without simulating it. A run of it in the folder is kept, and judged. */
  public Verdict theory(SweepJob job, ResultsFolder folder, boolean overwrite) {
    if (folder.findRecord().isPresent() && !(overwrite && TheoryRun.isUnsimulated(folder))) {
      StoredJob stored = new StoredJob(folder);
      if (stored.job() instanceof SweepJob own && stored.isSameAs(stored.meaningOf(job))) {
        return addTheory(own, folder);
      }
    }
    return new TheoryRun(runner).solve(job, folder, overwrite);
  }

  /**
   * Runs and solves the paper's jobs, each into a folder of its name within {@code folder}.
   *
   * @return how each job that has exact solutions agrees with them
   */
  public List<Standing> paper(List<SweepJob> jobs, ResultsFolder folder, boolean overwrite) {
    List<Standing> exact = new ArrayList<>();
    for (SweepJob job : jobs) {
      int number = jobs.indexOf(job) + 1;
      runner.progress().note("Job %s of %s: %s".formatted(number, jobs.size(), job.name()));
      ResultsFolder results = folder.child(job.name());
      run(job, results, overwrite);
      if (!job.name().equals(PaperJob.CLAIMS.label())) {
        theory(results).exact().ifPresent(exact::add);
      }
    }
    return exact;
  }

  /**
   * Writes a finished folder's page, and returns its path.
   *
   * @param points of a sweep, to keep in full however large it is
   */
  public static String report(ResultsFolder folder, List<Integer> points) {
    if (folder.findRecord().isEmpty() && folder.child(PaperJob.CLAIMS.label()).isComplete()) {
      throw new BadInputException(
          "%s holds the results of `paper`. Repeat that command to write its page again, or name one job's folder, such as %s"
              .formatted(folder, folder.pathOf(PaperJob.FIGURE_3.label())));
    }
    if (TheoryRun.isUnsimulated(folder)) {
      throw new BadInputException(
          "%s holds theory alone, and a report draws theory beside a simulation. Query it with `sql`, or `run` the job there and repeat `theory`."
              .formatted(folder));
    }
    Set<String> unread = Set.of(SweepTables.REALISATIONS, SweepTables.CELLS, SweepTables.TREES);
    requireSound(folder, table -> !unread.contains(table));
    Job job = jobIn(folder);
    return folder.writeReport(
        job instanceof SweepJob sweep
            ? new SweepReport(folder, sweep, points).html()
            : FitReport.html(folder, (FitJob) job));
  }

  /** The tables of a finished folder by their names, on the caller's session. */
  public static Map<String, Dataset<Row>> read(SparkSession spark, ResultsFolder folder) {
    folder.requireComplete();
    Damage.refuse(
        new Inspection(folder, table -> true, checks -> DataFrames.failing(spark, checks)).damage(),
        folder);
    return DataFrames.of(spark, folder);
  }

  /** Refuses a folder that is unfinished or damaged, before a reader other than Spark opens it. */
  public static void requireSound(ResultsFolder folder, Predicate<String> toBeRead) {
    folder.requireComplete();
    Damage.refuse(new Inspection(folder, toBeRead).damage(), folder);
  }

  /**
   * Starts Spark SQL on a folder, which may be unfinished. Damage is refused in a table that {@code
   * script} names. {@code warnings} hears of other damage, and of what is unfinished.
   */
  public static SqlSession sql(ResultsFolder folder, String script, Consumer<String> warnings) {
    RunRecord record = folder.record();
    if (!folder.isComplete()) {
      warnings.accept(
          "the run in %s is unfinished, so rows may be missing. Repeat its `%s` command to resume it."
              .formatted(folder, record.identity().kind()));
    }
    for (String command : record.additions().keySet()) {
      if (!record.hasEnded(new Step(command))) {
        warnings.accept("`" + command + "` is unfinished here, so its tables are left out.");
      }
    }
    Predicate<String> named =
        table -> Pattern.compile("(?i)\\b" + table + "\\b").matcher(script).find();
    List<Damage> damage = new Inspection(folder, named).damage();
    if (damage.stream().flatMap(found -> found.tables().stream()).anyMatch(named)) {
      Damage.refuse(damage, folder);
    }
    if (!damage.isEmpty()) {
      warnings.accept(Damage.describe(damage, folder));
    }
    return SqlSession.open(folder);
  }

  @Override
  public void close() {
    runner.cluster().close();
  }
}
