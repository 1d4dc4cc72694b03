package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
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
    Closeable lock =
        folder
            .store()
            .lock()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Another run is writing to %s. Wait for it to end, or use another folder."
                            .formatted(folder)));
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
    String file = scratch.newFile();
    store.write(file, RunJson.write(record));
    String success = scratch.newFile();
    boolean ends = record.status() == Status.COMPLETE && !store.exists(Layout.SUCCESS);
    if (ends) {
      store.write(success, new byte[0]);
    } else if (record.status() != Status.COMPLETE) {
      store.delete(Layout.SUCCESS);
    }
    store.replace(file, Layout.RECORD);
    if (ends) {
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
    RunRecord cleared = stored.withStatus(Status.INTERRUPTED, null, 0).withPlan(null);
    for (Map.Entry<String, Added> entry : stored.additions().entrySet()) {
      cleared =
          cleared.withAddition(
              entry.getKey(), entry.getValue().withStatus(Status.INTERRUPTED, null));
    }
    save(cleared);
    folder.removeReport();
    for (Map.Entry<String, Added> entry : stored.additions().entrySet()) {
      files(new Step(entry.getKey()), entry.getValue().tables()).keepOnly(Set.of());
    }
    files(Step.RUN, stored.identity().tables()).keepOnly(Set.of());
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
