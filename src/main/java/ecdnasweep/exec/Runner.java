package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings results folders to completion, from whatever state an earlier attempt left them in. */
public final class Runner implements AutoCloseable {
  private final Cluster cluster;
  private final Progress progress;
  private final @Nullable String submission;

  public Runner(Cluster cluster, Progress progress) {
    this(cluster, progress, null);
  }

  /**
   * A cluster that retries a command gives each try the same {@code submission}. Only the first
   * overwrites.
   */
  public Runner(Cluster cluster, Progress progress, @Nullable String submission) {
    this.cluster = cluster;
    this.progress = progress;
    this.submission = submission;
  }

  /** Computes {@code work} into a folder of its own, or repairs it there. */
  public Outcome run(ResultsFolder folder, RunIdentity identity, boolean overwrite, Work work) {
    finishMoveIn(folder);
    // First without the lock, so that a refusal or a finished run leaves the folder untouched.
    Optional<RunRecord> stored = admit(folder, identity, overwrite, work);
    boolean ended = stored.filter(record -> record.status() == Status.COMPLETE).isPresent();
    List<Damage> damage =
        ended ? new Inspection(folder, table -> true).damage(Step.RUN) : List.of();
    Outcome outcome =
        ended && folder.isComplete() && damage.stream().noneMatch(Damage::isRepairable)
            ? new Outcome(stored.orElseThrow(), true)
            : FolderSession.make(
                folder,
                null,
                progress,
                session -> runLocked(session, folder, identity, overwrite, work));
    if (ended) {
      Damage.refuse(damage.stream().filter(found -> !found.isRepairable()).toList(), folder);
      warnOf(new Inspection(folder, table -> true).damageOfAdditions(), folder);
    } else {
      warnOf(new Inspection(folder, table -> false).extraFiles(), folder);
    }
    return outcome;
  }

  private void warnOf(List<Damage> damage, ResultsFolder folder) {
    if (!damage.isEmpty()) {
      progress.warn(Damage.describe(damage, folder));
    }
  }

  private Optional<RunRecord> admit(
      ResultsFolder folder, RunIdentity identity, boolean overwrite, Work work) {
    boolean retried =
        submission != null
            && folder
                .findRecord()
                .filter(
                    stored ->
                        submission.equals(stored.state().submission())
                            && identity.isAnsweredBy(stored.identity()))
                .isPresent();
    try {
      return Admission.check(
          folder,
          identity,
          overwrite && !retried,
          other -> folder.isComplete() && work.obstacleToExtending(other).isEmpty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Outcome runLocked(
      FolderSession session,
      ResultsFolder folder,
      RunIdentity identity,
      boolean overwrite,
      Work work)
      throws IOException {
    RunRecord stored = admit(folder, identity, overwrite, work).orElse(null);
    Plan plan = stored == null ? null : stored.plan();
    RunIdentity seeded = stored == null ? identity : identity.withSeedOf(stored.identity());
    if (stored == null || plan == null) {
      noteSeed(seeded);
      MainRun run = new MainRun(cluster, progress, session, folder, work, submission, "");
      return run.end(run.startAfresh(seeded));
    }
    new Staging(folder).discardIfSpent();
    boolean ended = stored.status() == Status.COMPLETE;
    List<Damage> damage = ended ? announceRepair(folder, Step.RUN, progress) : List.of();
    boolean sound = ended && damage.isEmpty();
    if (!sound && plan.streamVersion() != work.version()) {
      throw otherStreams(folder, stored);
    }
    MainRun run = new MainRun(cluster, progress, session, folder, work, submission, "");
    if (sound) {
      return run.end(stored);
    }
    noteSeed(seeded);
    // A finished run's chunks can be made again one by one only if all were planned from the job
    // alone.
    Optional<Schedule> schedule =
        run.replay(stored).filter(first -> !ended || first.size() == plan.chunks());
    if (schedule.isPresent()) {
      return run.end(
          ended ? run.repair(stored, schedule.get(), damage) : run.resume(stored, schedule.get()));
    }
    if (!ended) {
      progress.note(
          "Resuming: this version cuts the job into other chunks, and reuses what it can.");
      StepFiles files = session.writer().files(Step.RUN, stored.identity().tables());
      files.keepOnly(files.storedChunks());
    }
    return stage(session, folder, seeded, work, damage);
  }

  /** The damage of a step that computing can mend. The user hears of it. */
  static List<Damage> announceRepair(ResultsFolder folder, Step step, Progress progress) {
    List<Damage> damage =
        new Inspection(folder, table -> true)
            .damage(step).stream().filter(Damage::isRepairable).toList();
    if (!damage.isEmpty()) {
      progress.warn(Damage.list(damage, folder) + " Repairing the folder.");
    }
    return damage;
  }

  /**
   * Brings a finished folder up to a job that extends its own. With no other job there, it is
   * {@link #run}.
   */
  public Outcome extend(ResultsFolder folder, RunIdentity identity, Work work) {
    finishMoveIn(folder);
    if (folder.findRecord().filter(stored -> !identity.isAnsweredBy(stored.identity())).isEmpty()) {
      return run(folder, identity, false, work);
    }
    requireExtendable(folder, identity, work);
    // The staged run's own session tells of an interruption.
    return FolderSession.make(
        folder,
        null,
        Progress.SILENT,
        session -> {
          RunRecord stored = requireExtendable(folder, identity, work);
          Admission.requireRoomFor(folder, identity.tables());
          List<Damage> damage = new Inspection(folder, table -> true).damage(Step.RUN);
          Damage.refuse(damage.stream().filter(found -> !found.isRepairable()).toList(), folder);
          if (!damage.isEmpty()) {
            progress.warn(Damage.list(damage, folder) + " What is lost is computed again.");
          }
          Outcome outcome =
              stage(session, folder, identity.withSeedOf(stored.identity()), work, damage);
          stored
              .additions()
              .keySet()
              .forEach(
                  name ->
                      progress.warn(
                          "the tables of `%s` were for the smaller job, and are removed. Repeat that command."
                              .formatted(name)));
          return outcome;
        });
  }

  private static RunRecord requireExtendable(
      ResultsFolder folder, RunIdentity identity, Work work) {
    RunRecord stored = folder.record();
    RunIdentity earlier = stored.identity();
    Optional<String> obstacle =
        !earlier.kind().equals(identity.kind())
            ? Optional.of("it holds the results of `" + earlier.kind() + "`")
            : !identity.allowsSeedOf(earlier)
                ? Optional.of("its seed is " + earlier.seed() + ", not " + identity.seed())
                : work.obstacleToExtending(earlier);
    if (obstacle.isPresent()) {
      throw new BadInputException(
          "This job does not extend the one in %s: %s. Give another --out, or use --overwrite to replace the results."
              .formatted(folder, obstacle.get()));
    }
    if (!folder.isComplete()) {
      throw new BadInputException(
          "The run in %s is unfinished, so it cannot be extended yet. Resume it with its own job first."
              .formatted(folder));
    }
    return stored;
  }

  /**
   * Computes the results beside those of a locked folder, with their help, and then replaces them.
   */
  private Outcome stage(
      FolderSession outer,
      ResultsFolder folder,
      RunIdentity identity,
      Work work,
      List<Damage> damage)
      throws IOException {
    Staging staging = new Staging(folder);
    staging.discardIfSpent();
    Work reusing = work.extending(folder, damage);
    // Its plan follows from the files that it reuses, so it must never pass for that of the job
    // alone.
    String basis =
        "-from-"
            + folder.record().checksums().getOrDefault(Step.RUN.name(), "unlisted")
            + "-"
            + Integer.toHexString(damage.stream().map(Damage::file).toList().hashCode());
    FolderSession.make(
        staging.folder(),
        null,
        progress,
        session -> {
          MainRun run =
              new MainRun(cluster, progress, session, staging.folder(), reusing, submission, basis);
          Optional<RunRecord> begun =
              staging
                  .folder()
                  .findRecord()
                  .filter(record -> identity.isAnsweredBy(record.identity()));
          Optional<Schedule> same = begun.flatMap(run::replay);
          if (same.isEmpty()) {
            return run.end(run.startAfresh(identity));
          }
          RunRecord record = begun.orElseThrow();
          return run.end(
              record.status() == Status.COMPLETE ? record : run.resume(record, same.get()));
        });
    return new Outcome(staging.moveIn(outer.writer()), false);
  }

  private void finishMoveIn(ResultsFolder folder) {
    Staging staging = new Staging(folder);
    if (folder.findRecord().isPresent() && staging.isReady()) {
      FolderSession.make(
          folder,
          null,
          progress,
          session ->
              new Outcome(
                  staging.isReady() ? staging.moveIn(session.writer()) : folder.record(), false));
    }
  }

  /** Adds {@code tables} to a complete run, unless this version has already done so. */
  public Outcome add(ResultsFolder folder, String name, List<Table> tables, Work work) {
    folder.requireComplete();
    Step step = new Step(name);
    Outcome outcome =
        FolderSession.make(
            folder,
            name,
            progress,
            new AdditionRun(cluster, progress, folder, step, tables, work)::run);
    Damage.refuse(new Inspection(folder, table -> false).extraFiles(), folder);
    return outcome;
  }

  private void noteSeed(RunIdentity identity) {
    if (identity.seedDrawn()) {
      progress.seedDrawn(identity.seed());
    }
  }

  private static BadInputException otherStreams(ResultsFolder folder, RunRecord stored) {
    return new BadInputException(
        "%s was begun by %s %s, which draws other random numbers than this one (%s)."
                .formatted(folder, Program.NAME, stored.programVersion(), Program.version())
            + " Finish it with that version, or add --overwrite to start again.");
  }

  @Override
  public void close() {
    cluster.close();
  }
}
