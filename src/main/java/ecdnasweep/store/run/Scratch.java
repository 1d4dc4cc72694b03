package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.fs.UniqueNames;
import java.io.IOException;
import java.io.Serializable;

/**
 * The folder in which one run's files are written before they move to their places. It is also a
 * fence: each new run removes those of earlier ones, and a task whose driver is gone then stops
 * instead of writing into the new run's results.
 */
record Scratch(ResultsFolder results, String folder) implements Serializable {
  private static final String OWNER = "owner";

  /** Room for a run.json that reports a full disk. */
  private static final int RESERVED_BYTES = 1 << 16;

  /** Only the holder of the folder's lock may call this. */
  static Scratch replaceAll(ResultsFolder results) throws IOException {
    Store store = results.store();
    for (String name : store.list(Layout.SCRATCH)) {
      if (UniqueNames.matches(name)) {
        new Scratch(results, Layout.SCRATCH + "/" + name).remove();
      }
    }
    Scratch scratch = new Scratch(results, Layout.SCRATCH + "/" + UniqueNames.next());
    store.write(scratch.folder + "/" + OWNER, new byte[RESERVED_BYTES]);
    return scratch;
  }

  Store store() {
    return results.store();
  }

  String newFile() {
    return folder + "/" + UniqueNames.next();
  }

  /** Gives the name of a new file with this content. */
  String write(byte[] content) throws IOException {
    String file = newFile();
    store().write(file, content);
    return file;
  }

  void requireOwned() throws IOException {
    if (!store().exists(folder + "/" + OWNER)) {
      throw new IOException("the folder was removed, or another run has taken it over");
    }
  }

  /** Gives up the space that the owner's mark holds in reserve. */
  void freeSpace() throws IOException {
    requireOwned();
    store().write(folder + "/" + OWNER, new byte[0]);
  }

  void remove() throws IOException {
    store().delete(folder + "/" + OWNER);
    store()
        .deleteAll(folder, store().list(folder).stream().map(name -> folder + "/" + name).toList());
    store().delete(Layout.SCRATCH);
  }

  /** Removes the folder if nothing is in it, not even its owner's mark. */
  void tidy() throws IOException {
    store().delete(folder);
    store().delete(Layout.SCRATCH);
  }
}
