package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One process's turn at a folder. However it ends, short of kill -9, run.json says how. */
final class FolderSession {
  /** What is done while the folder is locked. */
  interface Body {
    Outcome run(FolderSession attempt) throws IOException;
  }

  private final FolderWriter writer;
  private final @Nullable String addition;
  private final long begun = System.nanoTime();

  /** As last saved by this attempt, while it is running. */
  private @Nullable RunRecord running;

  private FolderSession(FolderWriter writer, @Nullable String addition) {
    this.writer = writer;
    this.addition = addition;
  }

  /**
   * Locks the folder and runs {@code body}.
   *
   * @param addition the tables' name in run.json, or null for the run itself
   */
  static Outcome make(
      ResultsFolder folder, @Nullable String addition, Progress progress, Body body) {
    try (FolderWriter writer = lock(folder)) {
      return new FolderSession(writer, addition).watch(body, progress);
    } catch (IOException | UncheckedIOException e) {
      String message =
          "The run in %s has stopped: %s. Its finished chunks are kept, and the same command"
                  .formatted(folder, Failures.describe(e).replaceFirst("\\.$", ""))
              + " resumes it.";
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

  private Outcome watch(Body body, Progress progress) throws IOException {
    Thread hook = new Thread(() -> onShutdown(progress), "ecdna-sweep-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return body.run(this);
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
    running = marked(record, Status.RUNNING, null, 0);
    writer.save(running);
  }

  synchronized RunRecord complete(RunRecord record) throws IOException {
    RunRecord complete = marked(record, Status.COMPLETE, null, seconds());
    writer.save(complete);
    running = null;
    return complete;
  }

  private synchronized void giveUp(Status status, @Nullable String error) {
    // File channels refuse to work on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      if (running != null) {
        writer.saveFailure(marked(running, status, error, seconds()));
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
    try {
      writer.close();
    } catch (IOException e) {
      // The next run tidies up.
    }
  }

  private RunRecord marked(
      RunRecord record, Status status, @Nullable String error, double seconds) {
    Added added = addition == null ? null : record.additions().get(addition);
    return addition == null || added == null
        ? record.withStatus(status, error, seconds)
        : record.withAddition(addition, added.withStatus(status, error));
  }

  private double seconds() {
    return (System.nanoTime() - begun) / 1e9;
  }
}
