package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * One process's turn at a step of a folder. However it ends, short of kill -9, run.json says how.
 */
final class FolderSession {
  private final FolderWriter writer;
  private final Step step;
  private final long begun = System.nanoTime();

  /** As last saved by this attempt, while it is running. */
  private @Nullable RunRecord running;

  private FolderSession(FolderWriter writer, Step step) {
    this.writer = writer;
    this.step = step;
  }

  /** Locks the folder and runs {@code body}. */
  static <T> T hold(
      ResultsFolder folder, Step step, Progress progress, IOFunction<FolderSession, T> body) {
    try (FolderWriter writer = lock(folder)) {
      return new FolderSession(writer, step).watch(body, progress);
    } catch (IOException | UncheckedIOException e) {
      String message =
          "The run in %s has stopped: %s. Its finished chunks are kept, and the same command resumes it."
              .formatted(folder, Failures.describe(e).replaceFirst("\\.$", ""));
      throw new UncheckedIOException(message, new IOException(message, e));
    }
  }

  private static FolderWriter lock(ResultsFolder folder) throws IOException {
    try {
      return FolderWriter.lock(folder);
    } catch (FileSystemException e) {
      throw new BadInputException(
          "Cannot write to %s (%s). Use another folder.".formatted(folder, Failures.describe(e)),
          e);
    }
  }

  private <T> T watch(IOFunction<FolderSession, T> body, Progress progress) throws IOException {
    Thread hook = new Thread(() -> onShutdown(progress), "ecdna-sweep-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return body.apply(this);
    } catch (Exception | Error e) {
      if (e instanceof CancellationException || Failures.isShuttingDown()) {
        giveUp(Status.INTERRUPTED, null);
      } else {
        giveUp(Status.FAILED, Failures.describe(e));
      }
      throw e;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shutdownInProgress) {
        // The hook is already at work.
      }
    }
  }

  FolderWriter writer() {
    return writer;
  }

  /** Stores {@code record} as that of the work under way. */
  synchronized void begin(RunRecord record) throws IOException {
    running = record.withStatus(step, Status.RUNNING, null, 0);
    writer.save(running);
  }

  RunRecord complete(RunRecord record) throws IOException {
    return end(record.withStatus(step, Status.COMPLETE, null, seconds()));
  }

  /** Stores the record of a step that is complete, and then removes what only a resume needs. */
  RunRecord end(RunRecord complete) throws IOException {
    synchronized (this) {
      writer.save(complete);
      running = null;
    }
    writer.files(step, complete.tablesOf(step)).removeWorkFiles();
    return complete;
  }

  private synchronized void giveUp(Status status, @Nullable String error) {
    // File channels refuse to work on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      if (running != null) {
        writer.saveFailure(running.withStatus(step, status, error, seconds()));
        running = null;
      }
    } catch (IOException | UncheckedIOException e) {
      // run.json still says "running", which resumes just as well.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void onShutdown(Progress progress) {
    progress.interrupted();
    giveUp(Status.INTERRUPTED, null);
    // If this fails, the next run tidies up.
    IOUtils.closeQuietly(writer);
  }

  private double seconds() {
    return (System.nanoTime() - begun) / 1e9;
  }
}
