package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.LocalStore;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.parquet.TableReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Where the chunks of one step go. The driver sends it to the executors.
 *
 * @param repairing whether files that are already there are left alone
 */
public record Destination(Scratch scratch, Step step, List<Table> tables, boolean repairing)
    implements Serializable {

  /** Whether an earlier attempt has stored this chunk. */
  public boolean isDone(int chunk) throws IOException {
    return scratch.store().exists(step.marker(chunk));
  }

  /** Starts an attempt at a chunk. Several attempts may run at once. */
  public ChunkFiles open(int chunk) throws IOException {
    Store store = scratch.store();
    if (store instanceof LocalStore local && !store.exists(Layout.RECORD)) {
      throw new BadInputException(
          "An executor cannot see "
              + local.root()
              + ". On a cluster, give --out a folder that every node mounts, or a URI such as"
              + " hdfs:///... or s3a://...");
    }
    scratch.requireOwned();
    return new ChunkFiles(scratch, step, tables, chunk, repairing);
  }

  /** The state that a finished chunk has stored. */
  public byte[] state(int chunk) throws IOException {
    String name = step.partial(chunk);
    return scratch
        .store()
        .read(name)
        .orElseThrow(() -> new FileNotFoundException(name + " is gone"));
  }

  /** The rows that finished chunks have stored. */
  public TableReader read(String table) {
    return ResultsFolder.read(scratch.store(), table);
  }
}
