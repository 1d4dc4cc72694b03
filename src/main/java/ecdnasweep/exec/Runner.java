package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Io;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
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
   * overwrites. One that ends in a slash stands for all that begin with it.
   */
  public Runner(Cluster cluster, Progress progress, @Nullable String submission) {
    this.cluster = cluster;
    this.progress = progress;
    this.submission = submission;
  }

  /** Computes {@code work} into a folder of its own, or resumes or repairs it there. */
  public Outcome run(ResultsFolder folder, RunIdentity identity, boolean overwrite, Work work) {
    finishMoveIn(folder);
    // First without the lock, so that a refusal or a finished run leaves the folder untouched.
    Optional<RunRecord> stored = admit(folder, identity, overwrite);
    Outcome outcome =
        stored.isPresent() && isWhole(folder) && !folder.hasLeftovers()
            ? new Outcome(stored.get(), true)
            : FolderSession.make(
                folder,
                null,
                progress,
                session ->
                    mainRun(session, folder, work)
                        .bringToEnd(identity, admit(folder, identity, overwrite)));
    tellOfDamage(folder, stored.filter(record -> record.status() == Status.COMPLETE).isPresent());
    return outcome;
  }

  /** Whether the run has ended, and nothing of it has to be computed again. */
  public static boolean isWhole(ResultsFolder folder) {
    return folder.isComplete() && Inspection.repairable(folder, Step.RUN).isEmpty();
  }

  /**
   * Tells of the damage that a run does not mend. It is an error if that is all there is to say.
   */
  public void tellOfDamage(ResultsFolder folder, boolean hadEnded) {
    List<Damage> damage = new Inspection(folder, table -> false).extraFiles();
    if (hadEnded) {
      Damage.refuse(
          damage.stream().filter(found -> found.step().equals(Step.RUN)).toList(), folder);
      damage = new Inspection(folder, table -> true).damageOfAdditions();
    }
    if (!damage.isEmpty()) {
      progress.warn(Damage.describe(damage, folder));
    }
  }

  private Optional<RunRecord> admit(ResultsFolder folder, RunIdentity identity, boolean overwrite) {
    boolean retried =
        folder
            .findRecord()
            .filter(
                stored ->
                    isRetryOf(stored.state().submission())
                        && identity.isAnsweredBy(stored.identity()))
            .isPresent();
    return Io.get(() -> Admission.check(folder, identity, overwrite && !retried));
  }

  private boolean isRetryOf(@Nullable String earlier) {
    return submission != null
        && earlier != null
        && (submission.endsWith("/") ? earlier.startsWith(submission) : earlier.equals(submission));
  }

  /**
   * Puts {@code work} in the place of the folder's results, which it may reuse. They stay until the
   * new ones are whole.
   *
   * @param earlier what the caller has found in the folder, and has judged fit to be replaced
   */
  public Outcome replace(
      ResultsFolder folder, RunIdentity earlier, RunIdentity identity, Work work) {
    // The staged run's own session tells of an interruption.
    return FolderSession.make(
        folder,
        null,
        Progress.SILENT,
        session -> {
          if (!folder.record().identity().equals(earlier)) {
            throw new BadInputException(
                "Another run has just changed " + folder + ". Repeat the command.");
          }
          Admission.requireRoomFor(folder, identity.tables());
          List<Damage> damage = new Inspection(folder, table -> true).damage(Step.RUN);
          Damage.refuse(damage.stream().filter(found -> !found.isRepairable()).toList(), folder);
          if (!damage.isEmpty()) {
            progress.warn(Damage.list(damage, folder) + " What is lost is computed again.");
          }
          return new StagedRun(mainRun(session, folder, work))
              .replace(identity.withSeedOf(earlier), damage);
        });
  }

  /** Ends a replacement that was killed while its files were being moved. */
  public void finishMoveIn(ResultsFolder folder) {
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
    AdditionRun run = new AdditionRun(cluster, progress, folder, new Step(name), tables, work);
    Outcome outcome = FolderSession.make(folder, name, progress, run::run);
    Damage.refuse(new Inspection(folder, table -> false).extraFiles(), folder);
    return outcome;
  }

  private MainRun mainRun(FolderSession session, ResultsFolder folder, Work work) {
    return new MainRun(cluster, progress, session, folder, work, submission, "");
  }

  @Override
  public void close() {
    cluster.close();
  }
}
