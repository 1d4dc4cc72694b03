package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.ParquetRows;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CountingOutputStream;

/**
 * The files of one attempt at a chunk. They show only on {@link #commit}, under names that depend
 * on the chunk alone, so a chunk that runs twice still has each row once.
 */
public final class ChunkFiles implements Closeable {
  private final Store store;
  private final Scratch scratch;
  private final Step step;
  private final List<Table> tables;
  private final int chunk;
  private final boolean repairing;
  private final Map<String, ParquetRows> writers = new HashMap<>();

  private record Pending(String scratchFile, CountingOutputStream content, CRC32C crc) {
    Checksum checksum() {
      return new Checksum(content.getByteCount(), crc.getValue());
    }
  }

  /** By the name that each is to have. */
  private final Map<String, Pending> pending = new LinkedHashMap<>();

  private boolean committed;

  ChunkFiles(Scratch scratch, Step step, List<Table> tables, int chunk, boolean repairing) {
    this.store = scratch.store();
    this.scratch = scratch;
    this.step = step;
    this.tables = tables;
    this.chunk = chunk;
    this.repairing = repairing;
  }

  /** The same writer on each call for one table. */
  public RowWriter writer(String table) throws IOException {
    ParquetRows rows = writers.get(table);
    if (rows == null) {
      Table schema =
          tables.stream()
              .filter(known -> known.name().equals(table))
              .findAny()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(table + " is not among " + Table.names(tables)));
      rows = new ParquetRows(create(Layout.chunk(table, chunk)), schema);
      writers.put(table, rows);
    }
    return rows;
  }

  /** Takes another folder's file of a table as this chunk's. */
  public void copy(String table, ResultsFolder from, int itsChunk) throws IOException {
    try (InputStream in = from.store().parquetFile(Layout.chunk(table, itsChunk)).newStream();
        OutputStream out = create(Layout.chunk(table, chunk))) {
      in.transferTo(out);
    }
  }

  /** Stores state for a later wave. */
  public void storeState(byte[] state) throws IOException {
    try (OutputStream out = create(step.partial(chunk))) {
      out.write(state);
    }
  }

  /** Stores state that stays in the finished folder. */
  public void keepState(byte[] state) throws IOException {
    try (OutputStream out = create(step.kept(chunk))) {
      KeptState.write(state, out);
    }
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
    for (Map.Entry<String, Pending> file : pending.entrySet()) {
      if (repairing && store.exists(file.getKey())) {
        store.delete(file.getValue().scratchFile());
      } else {
        store.publish(file.getValue().scratchFile(), file.getKey());
        published.put(file.getKey(), file.getValue().checksum());
      }
    }
    // By way of scratch, since HDFS lets only one attempt at a time create a name.
    String marker = scratch.newFile();
    store.write(marker, FileList.write(published));
    scratch.requireOwned();
    store.publish(marker, step.marker(chunk));
    committed = true;
  }

  /** Removes what was not committed. */
  @Override
  public void close() throws IOException {
    if (!committed) {
      for (Pending file : pending.values()) {
        // The fault that led here is the one to report.
        IOUtils.closeQuietly(file.content());
        store.delete(file.scratchFile());
      }
      scratch.tidy();
    }
  }
}
