package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.ParquetRows;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.parquet.TableReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * What one step has in a locked folder: its chunks' files, their markers, and its list of files.
 */
public final class StepFiles {
  private final ResultsFolder folder;
  private final Store store;
  private final Scratch scratch;
  private final Step step;
  private final List<Table> tables;

  /** The files that are no longer as their chunks wrote them. */
  private final Set<String> rewritten = new HashSet<>();

  StepFiles(Scratch scratch, Step step, List<Table> tables) {
    this.folder = scratch.results();
    this.store = folder.store();
    this.scratch = scratch;
    this.step = step;
    this.tables = tables;
  }

  public ResultsFolder folder() {
    return folder;
  }

  /** With {@code repairing}, a chunk stores only those of its files that are absent. */
  public Destination destination(boolean repairing) {
    return new Destination(scratch, step, List.copyOf(tables), repairing);
  }

  /** Gives the chunks that are marked as done and have lost no file since, and removes the rest. */
  public Set<Integer> keepStoredChunks() throws IOException {
    Set<Integer> stored =
        step.filesIn(store, Layout.DONE).parallelStream()
            .filter(marker -> Uncheck.get(() -> isStored(marker)))
            .map(Layout::chunkOf)
            .collect(Collectors.toSet());
    keepOnly(stored);
    return stored;
  }

  private boolean isStored(String marker) throws IOException {
    Optional<Map<String, Checksum>> files = FileList.read(store, marker);
    for (Map.Entry<String, Checksum> file : files.orElse(Map.of()).entrySet()) {
      String name = file.getKey();
      // A table's bytes are checked when it is read, but a state goes into other files.
      boolean sound =
          store.isFile(name)
              && (name.startsWith(Layout.PARTIALS)
                  ? Checksum.of(store, name).equals(file.getValue())
                  : store.parquetFile(name).getLength() == file.getValue().size());
      if (!sound) {
        return false;
      }
    }
    return files.isPresent();
  }

  /** Removes all of every other chunk, its marker first. */
  void keepOnly(Set<Integer> chunks) throws IOException {
    for (String parent : List.of(Layout.DONE, Layout.PARTIALS, Layout.STATE)) {
      remove(parent, step.filesIn(store, parent), chunks);
    }
    for (Table table : tables) {
      remove(table.name(), folder.paths(table), chunks);
    }
    store.deleteAll(Layout.CHECKSUMS, List.of(step.fileList()));
  }

  private void remove(String parent, List<String> files, Set<Integer> spared) throws IOException {
    store.deleteAll(
        parent, files.stream().filter(file -> !spared.contains(Layout.chunkOf(file))).toList());
  }

  /** Removes the markers, and then the states that they vouch for. */
  public void removeWorkFiles() throws IOException {
    for (String parent : List.of(Layout.DONE, Layout.PARTIALS)) {
      store.deleteAll(parent, step.filesIn(store, parent));
    }
  }

  /** Removes the files of ours that are damaged, and gives the chunks that must run again. */
  public Set<Integer> removeDamaged(List<Damage> damage, int chunks) throws IOException {
    removeWorkFiles();
    Set<Integer> broken = new HashSet<>();
    for (Damage found : damage) {
      if (found.kind() == Damage.Kind.SHORT) {
        // Which file is lost is not known, so every chunk is suspect.
        IntStream.range(0, chunks).forEach(broken::add);
      } else if (found.isRepairable() && !found.file().equals(step.fileList())) {
        store.delete(found.file());
        broken.add(Layout.chunkOf(found.file()));
      }
    }
    // A table's empty file is named after chunk 0, even if the step has no chunk.
    broken.removeIf(chunk -> chunk >= chunks);
    return broken;
  }

  /**
   * Takes some points' rows out of a table. After a kill, a file that was changed no longer matches
   * its marker, so its chunk runs again.
   */
  public void dropPoints(Table table, IntPredicate points) throws IOException {
    List<String> leading = table.columnNames().subList(0, table.leading());
    Function<Row, List<@Nullable Object>> ownLead = row -> leading.stream().map(row::get).toList();
    for (String file : folder.files(table.name())) {
      TableReader rows = folder.read(table.name()).file(file).points(points.negate());
      BitSet held = new BitSet();
      rows.survey(held::set);
      if (held.stream().anyMatch(points)) {
        rewrite(table.name() + "/" + file, table, rest -> rows.copyTo(table, rest, ownLead));
      }
    }
  }

  private void rewrite(String name, Table table, Consumer<RowWriter> rows) throws IOException {
    String file = scratch.newFile();
    try (OutputStream out = store.create(file)) {
      ParquetRows writer = new ParquetRows(out, table);
      rows.accept(writer);
      writer.finish();
    }
    store.delete(name);
    store.publish(file, name);
    rewritten.add(name);
  }

  /** The last word on whether tasks have ended: the markers, not what Spark reports. */
  public void requireDone(int chunks) throws IOException {
    int done = step.filesIn(store, Layout.DONE).size();
    if (done != chunks) {
      throw new IOException(
          "only %d of %d chunks are stored. Check that all nodes share the folder"
              .formatted(done, chunks));
    }
  }

  /**
   * Writes the list of the step's files, once all its chunks are stored.
   *
   * @return {@code record}, vouching for the list
   */
  public RunRecord seal(RunRecord record, int chunks) throws IOException {
    Map<String, Checksum> known = new ConcurrentHashMap<>(FileList.of(store, record, step));
    step.filesIn(store, Layout.DONE).parallelStream()
        .forEach(marker -> FileList.read(store, marker).ifPresent(known::putAll));
    Map<String, Checksum> files = new HashMap<>();
    for (Table table : tables) {
      List<String> own =
          folder.paths(table).stream().filter(name -> Layout.chunkOf(name) < chunks).toList();
      if (own.isEmpty()) {
        // A table that got no row needs a file, so that it opens and shows its columns.
        own = List.of(Layout.chunk(table.name(), 0));
        rewrite(own.get(0), table, none -> {});
      }
      for (String name : own) {
        Checksum sum = rewritten.contains(name) ? null : known.get(name);
        files.put(name, sum == null ? Checksum.of(store, name) : sum);
      }
    }
    int count = files.size();
    known.keySet().removeIf(name -> !name.startsWith(Layout.STATE));
    files.putAll(known);
    byte[] list = FileList.write(files);
    store.replace(scratch.write(list), step.fileList());
    return record.sealed(step, Checksum.of(list).hex(), count);
  }
}
