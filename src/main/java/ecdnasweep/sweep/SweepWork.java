package ecdnasweep.sweep;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.Work;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep as work. */
public final class SweepWork implements Work {

  private final SweepJob job;
  private final SweepJob earlierJob;
  private final @Nullable EarlierResults earlier;

  public SweepWork(SweepJob job) {
    this(job, job);
  }

  /** Work that is to extend the results of {@code earlierJob}. */
  public SweepWork(SweepJob job, SweepJob earlierJob) {
    this(job, earlierJob, null);
  }

  private SweepWork(SweepJob job, SweepJob earlierJob, @Nullable EarlierResults earlier) {
    this.job = job;
    this.earlierJob = earlierJob;
    this.earlier = earlier;
  }

  public RunIdentity identity() {
    return new PointColumns(job.columns()).identity(SweepTables.KIND, job, SweepTables.of(job));
  }

  @Override
  public double chunkSeconds(int slots) {
    SweepSettings settings = SweepSettings.of(job);
    double seconds =
        open(settings)
            .mapToDouble(
                point -> point.secondsTo(point.outlook().expected()) + settings.secondsForRows())
            .sum();
    return Work.chunkSeconds(seconds + (earlier == null ? 0 : earlier.copySeconds()), slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    SweepSettings settings = SweepSettings.of(job.withSeed(seed));
    List<Task> copies = earlier == null ? List.of() : earlier.copies(chunkSeconds);
    List<Task> closing = new ArrayList<>(DesignTasks.of(job));
    if (job.rank() != null) {
      closing.add(
          new RankingTask(job.rank(), job.realisations(), job.points(), settings.columns()));
    }
    return new SweepPlan(settings, chunkSeconds, open(settings).toList(), copies, closing);
  }

  /**
   * Realisations write their own rows as they end, so those of a point that is given up must go.
   */
  @Override
  public void finish(StepFiles files) throws IOException {
    List<Table> tables = SweepTables.of(job).stream().filter(SweepTables::isByRealisation).toList();
    Set<Integer> givenUp =
        tables.isEmpty() ? Set.of() : StoredPoints.failuresIn(files.folder()).keySet();
    if (!givenUp.isEmpty()) {
      for (Table table : tables) {
        files.dropPoints(table, givenUp::contains);
      }
    }
  }

  private Stream<OpenPoint> open(SweepSettings settings) {
    Set<Integer> covered = earlier == null ? Set.of() : earlier.covered();
    Stream<OpenPoint> fresh =
        IntStream.range(0, job.points().size())
            .filter(index -> !covered.contains(index))
            .mapToObj(index -> settings.open(job, index, 0));
    return earlier == null ? fresh : Stream.concat(earlier.continued().stream(), fresh);
  }

  @Override
  public Work extending(ResultsFolder folder, List<Damage> damage) {
    return new SweepWork(job, earlierJob, new EarlierResults(folder, damage, earlierJob, job));
  }
}
