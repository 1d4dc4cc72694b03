package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * The one driver that may change a folder. Each method orders its changes so that a kill between
 * any two of them leaves a folder that resumes.
 */
public final class FolderWriter implements Closeable {
  private final ResultsFolder folder;
  private final Store store;
  private final Closeable lock;
  private final Scratch scratch;
  private boolean closed;

  private FolderWriter(ResultsFolder folder, Closeable lock, Scratch scratch) {
    this.folder = folder;
    this.store = folder.store();
    this.lock = lock;
    this.scratch = scratch;
  }

  /** Makes the folder if need be, and refuses if another run is writing to it. */
  public static FolderWriter lock(ResultsFolder folder) throws IOException {
    Closeable lock = folder.store().lock().orElse(null);
    if (lock == null) {
      throw new BadInputException(
          "Another run is writing to " + folder + ". Wait for it to end, or use another folder.");
    }
    try {
      return new FolderWriter(folder, lock, Scratch.replaceAll(folder.store()));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Stores the record, and makes {@code _SUCCESS} agree with it. Two files cannot change at once,
   * so all is written beforehand, and only one rename or removal lies between them.
   */
  public synchronized void save(RunRecord record) throws IOException {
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

  /** The same, even when the fault to record is a full disk. */
  public void saveFailure(RunRecord record) throws IOException {
    try {
      save(record);
    } catch (IOException perhapsFull) {
      scratch.freeSpace();
      save(record);
    }
  }

  /** Removes all that the stored run wrote, but for its run.json, and nothing else. */
  public void clear(RunRecord stored) throws IOException {
    clear(stored.withPlan(null), stored.steps());
    folder.removeReport();
  }

  /** Removes the files of some steps, once run.json has called them unfinished. */
  public void clear(RunRecord stored, List<Step> steps) throws IOException {
    RunRecord cleared = stored;
    for (Step step : steps) {
      cleared = cleared.withStatus(step, Status.INTERRUPTED, null, 0);
    }
    save(cleared);
    for (Step step : steps) {
      files(step, stored.tablesOf(step)).keepOnly(Set.of());
    }
  }

  public ResultsFolder folder() {
    return folder;
  }

  public StepFiles files(Step step, List<Table> tables) {
    return new StepFiles(folder, scratch, step, tables);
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
