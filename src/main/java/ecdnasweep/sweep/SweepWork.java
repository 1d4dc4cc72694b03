package ecdnasweep.sweep;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Work;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;
import ecdnasweep.sensitivity.DesignTasks;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep as work. */
public final class SweepWork implements Work {

  /** Up to this size, the first release's values are still those of a seed. */
  private static final int SAME_VALUES_TO_CELLS = 100_000;

  private final SweepJob job;
  private final int version;
  private final @Nullable EarlierResults earlier;

  public SweepWork(SweepJob job) {
    this(job, ValueVersions.CURRENT, null);
  }

  private SweepWork(SweepJob job, int version, @Nullable EarlierResults earlier) {
    this.job = job;
    this.version = version;
    this.earlier = earlier;
  }

  public RunIdentity identity() {
    return new PointColumns(job.columns()).identity(SweepTables.KIND, job, SweepTables.of(job));
  }

  @Override
  public int version() {
    return version;
  }

  @Override
  public Optional<Work> ofVersion(int other) {
    return other == version || other == ValueVersions.FIRST_RELEASE
        ? Optional.of(new SweepWork(job, other, null))
        : Optional.empty();
  }

  private SweepSettings settings(long seed) {
    return SweepSettings.of(
        job.withSeed(seed),
        version == ValueVersions.FIRST_RELEASE ? EngineChoice.INDIVIDUAL : job.engine());
  }

  @Override
  public double chunkSeconds(int slots) {
    SweepSettings study = settings(job.seed());
    double seconds =
        open(study)
            .mapToDouble(
                point -> point.secondsTo(point.outlook().expected()) + study.secondsForRows())
            .sum();
    return SweepPlan.chunkSeconds(seconds + (earlier == null ? 0 : earlier.copySeconds()), slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    SweepSettings study = settings(seed);
    return new SweepPlan(
        study,
        chunkSeconds,
        open(study).toList(),
        earlier == null ? null : earlier.folder(),
        earlier == null ? List.of() : earlier.copies(chunkSeconds),
        DesignTasks.of(job.withSeed(seed), SweepTables.MOMENTS));
  }

  private Stream<OpenPoint> open(SweepSettings study) {
    StoppingRule.Outlook outlook = new StoppingRule(study).before(0);
    Stream<OpenPoint> fresh =
        IntStream.range(0, job.points().size())
            .filter(index -> earlier == null || !earlier.covers(index))
            .mapToObj(
                index ->
                    new OpenPoint(study.priced(index, job.points().get(index)), 0, null, outlook));
    return earlier == null ? fresh : Stream.concat(earlier.continued().stream(), fresh);
  }

  @Override
  public Optional<String> obstacleToExtending(RunIdentity stored) {
    return new SweepGrowth(stored, job).obstacle();
  }

  @Override
  public Work extending(ResultsFolder folder, List<Damage> damage) {
    int stored = Objects.requireNonNull(folder.record().plan()).streamVersion();
    return stored == version || (stored == ValueVersions.FIRST_RELEASE && staysSmall())
        ? new SweepWork(job, version, new EarlierResults(folder, damage, job, settings(job.seed())))
        : this;
  }

  /** A population that stops at a time may grow to any size. */
  private boolean staysSmall() {
    Recording recording = job.recording();
    return recording.clock() == Clock.CELLS
        && recording.stop() <= SAME_VALUES_TO_CELLS
        && job.points().stream().allMatch(point -> point.start().cells() <= SAME_VALUES_TO_CELLS);
  }
}
