package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Brings results folders to completion, from whatever state an earlier attempt left them in.
 *
 * @param submission the same for each try of a command that a cluster retries. Only the first
 *     overwrites. One that ends in a slash stands for all that begin with it.
 */
public record Runner(Cluster cluster, Progress progress, @Nullable String submission) {
  public Runner(Cluster cluster, Progress progress) {
    this(cluster, progress, null);
  }

  /** Computes {@code work} into a folder of its own, or resumes or repairs it there. */
  public Outcome run(ResultsFolder folder, RunIdentity identity, boolean overwrite, Work work) {
    finishMoveIn(folder);
    // First without the lock, so that a refusal or a finished run leaves the folder untouched.
    Optional<RunRecord> stored = admit(folder, identity, overwrite);
    boolean whole = stored.isPresent() && isWhole(folder) && !folder.hasLeftovers();
    RunRecord complete =
        whole
            ? stored.get()
            : locked(folder, Step.RUN, writer -> runLocked(writer, identity, overwrite, work));
    tellOfDamage(folder, stored.isPresent() && stored.get().hasEnded(Step.RUN));
    return new Outcome(complete, whole);
  }

  private RunRecord runLocked(FolderWriter writer, RunIdentity asked, boolean overwrite, Work work)
      throws IOException {
    FolderRun run = new FolderRun(this, writer, work, "");
    Optional<RunRecord> stored = admit(writer.folder(), asked, overwrite);
    RunIdentity identity = stored.map(own -> asked.withSeedOf(own.identity())).orElse(asked);
    if (identity.seedDrawn()) {
      progress.seedDrawn(identity.seed());
    }
    return stored.isPresent() ? run.goOn(stored.get(), identity) : run.startAfresh(identity);
  }

  /** The stored record of this same job, or empty if the run is to start afresh. */
  private Optional<RunRecord> admit(ResultsFolder folder, RunIdentity identity, boolean overwrite) {
    Optional<RunRecord> stored = Admission.check(folder, identity, overwrite);
    return stored.filter(record -> !overwrite || isRetryOf(record.state().submission()));
  }

  private boolean isRetryOf(@Nullable String earlier) {
    return submission != null
        && earlier != null
        && (submission.endsWith("/") ? earlier.startsWith(submission) : earlier.equals(submission));
  }

  /** Whether the run has ended, and nothing of it has to be computed again. */
  public static boolean isWhole(ResultsFolder folder) {
    return folder.isComplete() && Inspection.repairable(folder, Step.RUN).isEmpty();
  }

  /** Tells of damage that a run does not mend. It is an error if that is all there is to say. */
  public void tellOfDamage(ResultsFolder folder, boolean hadEnded) {
    Inspection inspection = new Inspection(folder, table -> true);
    List<Damage> damage = inspection.extraFiles();
    if (hadEnded) {
      Damage.refuse(
          damage.stream().filter(found -> found.step().equals(Step.RUN)).toList(), folder);
      damage = inspection.damageOfAdditions();
    }
    if (!damage.isEmpty()) {
      progress.warn(Damage.describe(damage, folder));
    }
  }

  /**
   * Puts {@code work} in the place of the folder's results, which it may reuse. They stay until the
   * new ones are whole.
   *
   * @param earlier what the caller has found in the folder, and has judged fit to be replaced
   */
  public Outcome replace(
      ResultsFolder folder, RunIdentity earlier, RunIdentity identity, Work work) {
    return locked(
        folder,
        Step.RUN,
        writer -> {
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
          FolderRun run = new FolderRun(this, writer, work, "");
          return new Outcome(run.replace(identity.withSeedOf(earlier), damage), false);
        });
  }

  /** Ends a replacement that was killed while its files were being moved. */
  public void finishMoveIn(ResultsFolder folder) {
    Staging staging = new Staging(folder);
    if (folder.findRecord().isPresent() && staging.isReady()) {
      locked(
          folder, Step.RUN, writer -> staging.isReady() ? staging.moveIn(writer) : folder.record());
    }
  }

  /** Adds {@code tables} to a complete run, unless this version has already done so. */
  public Outcome add(ResultsFolder folder, String name, List<Table> tables, Work work) {
    folder.requireComplete();
    Step step = new Step(name);
    Outcome outcome =
        locked(folder, step, writer -> new FolderRun(this, writer, work, "").add(step, tables));
    Damage.refuse(new Inspection(folder, table -> false).extraFiles(), folder);
    return outcome;
  }

  /** Does {@link #hold}, and puts a fault of storage into words. */
  private <T> T locked(ResultsFolder folder, Step step, IOFunction<FolderWriter, T> body) {
    try {
      return hold(folder, step, body);
    } catch (IOException | UncheckedIOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The run was interrupted.");
      }
      String message =
          "The run in %s has stopped: %s. Its finished chunks are kept, and the same command resumes it."
              .formatted(folder, Failures.describe(e).replaceFirst("\\.$", ""));
      throw new UncheckedIOException(message, new IOException(message, e));
    }
  }

  /** Runs {@code body} under the lock. However it ends, short of kill -9, run.json says how. */
  <T> T hold(ResultsFolder folder, Step step, IOFunction<FolderWriter, T> body) throws IOException {
    try (FolderWriter writer = lock(folder, step)) {
      Thread hook = new Thread(() -> onShutdown(writer), "ecdna-sweep-shutdown");
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        return body.apply(writer);
      } catch (Exception | Error e) {
        if (Thread.currentThread().isInterrupted() || Failures.isShuttingDown()) {
          writer.giveUp(Status.INTERRUPTED, null);
        } else {
          writer.giveUp(Status.FAILED, Failures.describe(e));
        }
        throw e;
      } finally {
        Failures.removeShutdownHook(hook);
      }
    }
  }

  private static FolderWriter lock(ResultsFolder folder, Step step) throws IOException {
    try {
      return FolderWriter.lock(folder, step);
    } catch (FileSystemException e) {
      throw new BadInputException(
          "Cannot write to %s (%s). Use another folder.".formatted(folder, Failures.describe(e)),
          e);
    }
  }

  private void onShutdown(FolderWriter writer) {
    progress.interrupted();
    writer.giveUp(Status.INTERRUPTED, null);
    // If this fails, the next run tidies up.
    IOUtils.closeQuietly(writer);
  }
}
