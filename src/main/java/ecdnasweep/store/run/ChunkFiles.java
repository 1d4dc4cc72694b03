package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.LocalStore;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.ParquetRows;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.CountingOutputStream;

/**
 * The files of one attempt at a chunk. They show only on {@link #commit}, under names that depend
 * on the chunk alone, so a chunk that runs twice still has each row once.
 */
public class ChunkFiles implements Closeable {
  private final Destination destination;
  private final Scratch scratch;
  private final Store store;
  private final int chunk;
  private final Map<String, ParquetRows> writers = new HashMap<>();

  private record Pending(String scratchFile, CountingOutputStream content, CRC32C crc) {}

  /** By the name that each is to have. */
  private final Map<String, Pending> pending = new LinkedHashMap<>();

  private boolean committed;

  /** Starts an attempt. Several may run at once. */
  public ChunkFiles(Destination destination, int chunk) throws IOException {
    this.destination = destination;
    this.scratch = destination.scratch();
    this.store = scratch.store();
    this.chunk = chunk;
    if (store instanceof LocalStore local && !local.exists(Layout.RECORD)) {
      throw new BadInputException(
          "An executor cannot see %s. On a cluster, give --out a folder that every node mounts, or a URI such as hdfs:///... or s3a://..."
              .formatted(local.root()));
    }
    scratch.requireOwned();
  }

  /** The same writer on each call for one table. */
  public RowWriter writer(String table) {
    String name = Layout.chunk(table, chunk);
    return writers.computeIfAbsent(
        name, absent -> Uncheck.get(() -> new ParquetRows(create(name), destination.table(table))));
  }

  /** Takes another folder's file of a table as this chunk's. */
  public void copyFile(String table, ResultsFolder from, int itsChunk) {
    Uncheck.run(
        () -> {
          try (InputStream in =
                  from.store().parquetFile(Layout.chunk(table, itsChunk)).newStream();
              OutputStream out = create(Layout.chunk(table, chunk))) {
            in.transferTo(out);
          }
        });
  }

  /** Stores state for a later wave. */
  public void storeState(byte[] state) {
    Uncheck.run(() -> create(destination.step().partial(chunk)).write(state));
  }

  /** Stores state that stays in the finished folder. */
  public void keepState(byte[] state) {
    Uncheck.run(() -> KeptState.write(state, create(destination.step().kept(chunk))));
  }

  /** The state that a finished chunk has stored. */
  public byte[] loadState(int finished) {
    return destination.state(finished);
  }

  /** The rows that finished chunks have stored. */
  public TableReader read(String table) {
    return scratch.results().read(table);
  }

  private OutputStream create(String name) throws IOException {
    if (pending.containsKey(name)) {
      throw new IllegalStateException(name + " is written twice");
    }
    String file = scratch.newFile();
    CRC32C crc = new CRC32C();
    CountingOutputStream content =
        new CountingOutputStream(new CheckedOutputStream(store.create(file), crc));
    pending.put(name, new Pending(file, content, crc));
    return content;
  }

  /** Moves the files to their places, and then marks the chunk as done with a list of them. */
  public void commit() throws IOException {
    for (ParquetRows rows : writers.values()) {
      rows.finish();
    }
    for (Pending file : pending.values()) {
      file.content().close();
    }
    scratch.requireOwned();
    Map<String, Checksum> published = new HashMap<>();
    for (String name : pending.keySet()) {
      Pending file = pending.get(name);
      if (destination.repairing() && store.exists(name)) {
        store.delete(file.scratchFile());
      } else {
        store.publish(file.scratchFile(), name);
        published.put(name, new Checksum(file.content().getByteCount(), file.crc().getValue()));
      }
    }
    // By way of scratch, since HDFS lets only one attempt at a time create a name.
    String marker = scratch.write(FileList.write(published));
    scratch.requireOwned();
    store.publish(marker, destination.step().marker(chunk));
    committed = true;
  }

  /** Removes what was not committed. */
  @Override
  public void close() throws IOException {
    if (!committed) {
      // The fault that led here is the one to report.
      pending.values().forEach(file -> IOUtils.closeQuietly(file.content()));
      for (Pending file : pending.values()) {
        store.delete(file.scratchFile());
      }
      scratch.tidy();
    }
  }
}
