package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.ParquetRows;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
  private final Map<String, ParquetRows> writers = new HashMap<>();

  /** Each scratch file, by the name that it is to have. */
  private final Map<String, String> pending = new LinkedHashMap<>();

  private boolean committed;

  ChunkFiles(Scratch scratch, Step step, List<Table> tables, int chunk) {
    this.store = scratch.store();
    this.scratch = scratch;
    this.step = step;
    this.tables = tables;
    this.chunk = chunk;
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
      rows = new ParquetRows(store.create(scratchFor(Layout.chunk(table, chunk))), schema);
      writers.put(table, rows);
    }
    return rows;
  }

  /** Keeps state for a chunk of a later round. */
  public void storeState(byte[] state) throws IOException {
    store.write(scratchFor(step.partial(chunk)), state);
  }

  private String scratchFor(String name) {
    return pending.computeIfAbsent(name, unused -> scratch.newFile());
  }

  /** Moves the files to their places, and then marks the chunk as done. */
  public void commit() throws IOException {
    for (ParquetRows rows : writers.values()) {
      rows.finish();
    }
    scratch.requireOwned();
    for (Map.Entry<String, String> file : pending.entrySet()) {
      store.publish(file.getValue(), file.getKey());
    }
    // By way of scratch, since HDFS lets only one attempt at a time create a name.
    String marker = scratchFor(step.marker(chunk));
    store.write(marker, new byte[0]);
    scratch.requireOwned();
    store.publish(marker, step.marker(chunk));
    committed = true;
  }

  /** Removes what was not committed. */
  @Override
  public void close() throws IOException {
    if (!committed) {
      writers.values().forEach(ParquetRows::abandon);
      for (String file : pending.values()) {
        store.delete(file);
      }
      scratch.tidy();
    }
  }
}
