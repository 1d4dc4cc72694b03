package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one driver that may change a folder, during its turn at one step. Each method orders its
 * changes so that a kill between any two of them leaves a folder that resumes.
 */
public final class FolderWriter implements Closeable {
  private final Step step;
  private final Closeable lock;
  private final Scratch scratch;
  private final long begun = System.nanoTime();

  /** As last saved in this turn, while the step is running. */
  private @Nullable RunRecord running;

  private boolean closed;

  private FolderWriter(Step step, Closeable lock, Scratch scratch) {
    this.step = step;
    this.lock = lock;
    this.scratch = scratch;
  }

  /** Makes the folder if need be, and refuses if another run is writing to it. */
  public static FolderWriter lock(ResultsFolder folder, Step step) throws IOException {
    Closeable lock = folder.store().lock().orElse(null);
    if (lock == null) {
      throw new BadInputException(
          "Another run is writing to " + folder + ". Wait for it to end, or use another folder.");
    }
    try {
      return new FolderWriter(step, lock, Scratch.replaceAll(folder));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Stores {@code record} as that of the work under way. */
  public synchronized void begin(RunRecord record) throws IOException {
    running = record.withStatus(step, Status.RUNNING, null, 0);
    save(running);
  }

  public RunRecord complete(RunRecord record) throws IOException {
    return end(record.withStatus(step, Status.COMPLETE, null, seconds()));
  }

  /** Stores the record of a step that is complete, and then removes what only a resume needs. */
  public RunRecord end(RunRecord complete) throws IOException {
    synchronized (this) {
      save(complete);
      running = null;
    }
    files(complete.tablesOf(step)).removeWorkFiles();
    return complete;
  }

  /** Records why the work under way has stopped, if any is, and even on a full disk. */
  public synchronized void giveUp(Status status, @Nullable String error) {
    // File channels refuse to work on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      if (running != null) {
        scratch.freeSpace();
        save(running.withStatus(step, status, error, seconds()));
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

  private double seconds() {
    return (System.nanoTime() - begun) / 1e9;
  }

  /**
   * Stores the record, and makes {@code _SUCCESS} agree with it. Two files cannot change at once,
   * so all is written beforehand, and only one rename or removal lies between them.
   */
  synchronized void save(RunRecord record) throws IOException {
    Store store = scratch.store();
    scratch.requireOwned();
    String file = scratch.write(RunJson.write(record));
    boolean ended = record.hasEnded(Step.RUN);
    String success = ended && !store.exists(Layout.SUCCESS) ? scratch.write(new byte[0]) : null;
    if (!ended) {
      store.delete(Layout.SUCCESS);
    }
    store.replace(file, Layout.RECORD);
    if (success != null) {
      store.publish(success, Layout.SUCCESS);
    }
  }

  /** Removes all that the stored run wrote, but for its run.json, and nothing else. */
  public void clear(RunRecord stored) throws IOException {
    folder().removeReport();
    clear(stored.withPlan(null), stored.steps());
  }

  /** Removes the files of some steps, once run.json has called them unfinished. */
  public void clear(RunRecord stored, List<Step> steps) throws IOException {
    RunRecord cleared = stored;
    for (Step each : steps) {
      cleared = cleared.withStatus(each, Status.INTERRUPTED, null, 0);
    }
    save(cleared);
    for (Step each : steps) {
      new StepFiles(scratch, each, stored.tablesOf(each)).keepOnly(Set.of());
    }
  }

  public ResultsFolder folder() {
    return scratch.results();
  }

  public StepFiles files(List<Table> tables) {
    return new StepFiles(scratch, step, tables);
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try (lock) {
        scratch.remove();
      }
    }
  }
}
