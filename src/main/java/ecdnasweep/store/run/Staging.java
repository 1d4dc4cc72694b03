package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;

/**
 * Results that are computed in a folder within a finished one, whose files they may reuse and then
 * replace. Until they are complete the outer folder is untouched. From then on a kill loses
 * nothing, since {@link #moveIn} goes on where it was.
 */
public record Staging(ResultsFolder outer, ResultsFolder staged) {
  /** Made when the old files are gone, as the new ones have the same names. */
  private static final String CLEARED = "_cleared";

  public Staging(ResultsFolder outer) {
    this(outer, outer.child(Layout.STAGED));
  }

  /** Whether complete results wait to be moved in. */
  public boolean isReady() {
    return Uncheck.get(() -> staged.store().isFile(Layout.SUCCESS)) && staged.isComplete();
  }

  /** Puts the staged results in the place of the outer folder's. */
  public RunRecord moveIn(FolderWriter writer) throws IOException {
    RunRecord record = staged.record();
    RunRecord old = outer.record();
    // A repair outdates nothing.
    boolean sameJob =
        old.identity().hasJob(record.identity().job()) && streamsOf(old) == streamsOf(record);
    RunRecord moved = sameJob ? record.withAdditionsOf(old) : record;
    if (!staged.store().exists(CLEARED)) {
      if (sameJob) {
        writer.clear(old, List.of(Step.RUN));
      } else {
        writer.clear(old);
      }
      staged.store().write(CLEARED, new byte[0]);
    }
    writer.save(moved.withStatus(Step.RUN, Status.RUNNING, null, 0));
    List<String> files = new ArrayList<>(Step.RUN.filesIn(staged.store(), Layout.STATE));
    record.identity().tables().forEach(table -> files.addAll(staged.paths(table)));
    if (staged.store().exists(Step.RUN.fileList())) {
      files.add(Step.RUN.fileList());
    }
    for (String file : files) {
      outer.store().publish(Layout.STAGED + "/" + file, file);
    }
    writer.save(moved);
    discard();
    return moved;
  }

  private static int streamsOf(RunRecord record) {
    return record.plan() == null ? 0 : record.plan().streamVersion();
  }

  /** Removes what is staged, but for files of the user's. Only the holder of the outer lock may. */
  public void discard() throws IOException {
    Store store = staged.store();
    if (!store.exists("")) {
      return;
    }
    store.delete(Layout.SUCCESS);
    store.write(CLEARED, new byte[0]);
    List<Table> tables = staged.findRecord().map(RunRecord::allTables).orElse(List.of());
    // Taking the lock also removes a killed run's claim and scratch.
    try (FolderWriter writer = FolderWriter.lock(staged, Step.RUN)) {
      writer.files(tables).keepOnly(Set.of());
    }
    // A Hadoop store that is killed while it replaces run.json leaves the first of these.
    for (String name : List.of(Layout.RECORD + ".next", Layout.RECORD, CLEARED, Layout.LOCK, "")) {
      store.delete(name);
    }
  }

  /** Whether staged results were being moved in or discarded when their driver died. */
  boolean isSpent() throws IOException {
    return staged.store().exists("")
        && (staged.store().exists(CLEARED) || staged.findRecord().isEmpty());
  }

  public void discardIfSpent() throws IOException {
    if (isSpent()) {
      discard();
    }
  }
}
