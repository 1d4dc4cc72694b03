package ecdnasweep.store.run;

import ecdnasweep.store.parquet.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of run.json.
 *
 * @param plan null until Spark has started
 * @param files how many Parquet files the run's own tables had when it ended; 0 until then
 * @param checksums of each ended step's list of files, by the step's name
 * @param additions tables that later commands have added, by command
 */
public record RunRecord(
    RunIdentity identity,
    Versions versions,
    @Nullable Plan plan,
    State state,
    int files,
    Map<String, String> checksums,
    Map<String, Added> additions) {

  /** The format that this release writes. */
  public static final int FORMAT = 3;

  /**
   * What began the run.
   *
   * @param formatVersion tells how to read the job, so it stays when a later release adds tables
   */
  public record Versions(String programVersion, int formatVersion, String javaVersion) {}

  /** A run that was killed outright stays {@code RUNNING}. */
  public enum Status {
    RUNNING,
    INTERRUPTED,
    FAILED,
    COMPLETE
  }

  /**
   * How the work is cut. A resume must cut it alike and draw the same numbers.
   *
   * @param fingerprint of the chunks' sizes
   */
  public record Plan(
      int streamVersion,
      double chunkSeconds,
      int chunks,
      String fingerprint,
      String sparkVersion,
      String master) {}

  /**
   * How far the run has come.
   *
   * @param seconds wall time, summed over the attempts that lived to record it
   * @param submission what a cluster calls the submission that began the run, if it may retry it
   */
  public record State(
      Status status,
      @Nullable String error,
      String started,
      String updated,
      double seconds,
      @Nullable String submission) {}

  /**
   * Tables added to a complete run.
   *
   * @param fingerprint of the program version and the chunks that write them
   */
  public record Added(
      Status status,
      @Nullable String error,
      double chunkSeconds,
      String fingerprint,
      List<Table> tables) {}

  /** A run that starts now. */
  public static RunRecord starting(RunIdentity identity, @Nullable String submission) {
    State state = new State(Status.RUNNING, null, now(), now(), 0, submission);
    Versions versions = new Versions(Program.version(), FORMAT, System.getProperty("java.version"));
    return new RunRecord(identity, versions, null, state, 0, Map.of(), Map.of());
  }

  /** The run's own, and then that of every addition, finished or not. */
  public List<Step> steps() {
    return Stream.concat(Stream.of(Step.RUN), additions.keySet().stream().map(Step::new)).toList();
  }

  public boolean hasEnded(Step step) {
    Added added = additions.get(step.name());
    return step.equals(Step.RUN)
        ? status() == Status.COMPLETE
        : added != null && added.status() == Status.COMPLETE;
  }

  public List<Table> tablesOf(Step step) {
    return step.equals(Step.RUN) ? identity.tables() : added(step).tables();
  }

  private Added added(Step step) {
    return Objects.requireNonNull(additions.get(step.name()));
  }

  /** Those of every step, finished or not. */
  List<Table> allTables() {
    return steps().stream().flatMap(step -> tablesOf(step).stream()).toList();
  }

  /** Whether its rows are those that work of this version would give. */
  public boolean hasValuesOf(int streamVersion) {
    return plan != null && plan.streamVersion() == streamVersion && !isOfOlderFormat();
  }

  public String programVersion() {
    return versions.programVersion();
  }

  public String javaVersion() {
    return versions.javaVersion();
  }

  public boolean isOfOlderFormat() {
    return versions.formatVersion() < FORMAT;
  }

  public Status status() {
    return state.status();
  }

  public double seconds() {
    return state.seconds();
  }

  public String sparkVersion() {
    return plan == null ? "unknown" : plan.sparkVersion();
  }

  public RunRecord withPlan(@Nullable Plan newPlan) {
    return new RunRecord(identity, versions, newPlan, state, files, checksums, additions);
  }

  /** Only the time of the run itself is recorded. */
  public RunRecord withStatus(
      Step step, Status status, @Nullable String error, double moreSeconds) {
    if (!step.equals(Step.RUN)) {
      Added old = added(step);
      return withAddition(
          step, new Added(status, error, old.chunkSeconds, old.fingerprint, old.tables));
    }
    double seconds = Math.rint((state.seconds + moreSeconds) * 1000) / 1000;
    State next = new State(status, error, state.started, now(), seconds, state.submission);
    return new RunRecord(identity, versions, plan, next, files, checksums, additions);
  }

  public RunRecord withAddition(Step step, Added added) {
    Map<String, Added> all = new TreeMap<>(additions);
    all.put(step.name(), added);
    return new RunRecord(identity, versions, plan, state, files, checksums, all);
  }

  /** Vouches for a step's list, which has so many Parquet files. */
  RunRecord sealed(Step step, String checksum, int count) {
    Map<String, String> all = new TreeMap<>(checksums);
    all.put(step.name(), checksum);
    return new RunRecord(
        identity, versions, plan, state, step.equals(Step.RUN) ? count : files, all, additions);
  }

  RunRecord withAdditionsOf(RunRecord other) {
    Map<String, String> all = new TreeMap<>(other.checksums);
    all.putAll(checksums);
    return new RunRecord(identity, versions, plan, state, files, all, other.additions);
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
