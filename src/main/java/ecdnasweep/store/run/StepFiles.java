package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.ParquetRows;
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
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  StepFiles(ResultsFolder folder, Scratch scratch, Step step, List<Table> tables) {
    this.folder = folder;
    this.store = folder.store();
    this.scratch = scratch;
    this.step = step;
    this.tables = tables;
  }

  /** With {@code repairing}, a chunk stores only those of its files that are absent. */
  public Destination destination(boolean repairing) {
    return new Destination(scratch, step, List.copyOf(tables), repairing);
  }

  /** The chunks that are marked as done, and have not lost a file since. */
  public Set<Integer> storedChunks() throws IOException {
    return step.filesIn(store, Layout.DONE).parallelStream()
        .filter(marker -> Io.get(() -> isStored(marker)))
        .map(Layout::chunkOf)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private boolean isStored(String marker) throws IOException {
    byte[] content = store.read(marker).orElse(new byte[0]);
    Optional<Map<String, Checksum>> files = FileList.read(content);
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

  /** The chunks whose state for a later wave is there. */
  public Set<Integer> chunksWithState() throws IOException {
    return step.filesIn(store, Layout.PARTIALS).stream()
        .map(Layout::chunkOf)
        .collect(Collectors.toSet());
  }

  /** Removes all of every other chunk, its marker first. */
  public void keepOnly(Set<Integer> chunks) throws IOException {
    removeWorkFiles(chunks);
    remove(step.filesIn(store, Layout.STATE), chunks, Layout.STATE);
    for (Table table : tables) {
      remove(filesOf(table), chunks, table.name());
    }
    store.delete(step.fileList());
    store.delete(Layout.CHECKSUMS);
  }

  /** Removes the markers, and then the states that they vouch for. */
  public void removeWorkFiles() throws IOException {
    removeWorkFiles(Set.of());
  }

  private void removeWorkFiles(Set<Integer> spared) throws IOException {
    remove(step.filesIn(store, Layout.DONE), spared, Layout.DONE);
    remove(step.filesIn(store, Layout.PARTIALS), spared, Layout.PARTIALS);
  }

  private void remove(List<String> files, Set<Integer> spared, String parent) throws IOException {
    store.deleteAll(
        parent, files.stream().filter(file -> !spared.contains(Layout.chunkOf(file))).toList());
  }

  private List<String> filesOf(Table table) {
    return folder.files(table.name()).stream().map(file -> table.name() + "/" + file).toList();
  }

  /** Removes the files of ours that are damaged, and gives the chunks that must run again. */
  public Set<Integer> removeDamaged(List<Damage> damage, int chunks) throws IOException {
    removeWorkFiles();
    Set<Integer> broken = new HashSet<>();
    for (Damage found : damage) {
      if (found.kind() == Damage.Kind.SHORT) {
        // Which file is lost is not known, so any chunk that lacks one is suspect.
        for (Table table : tables) {
          Set<String> present = Set.copyOf(filesOf(table));
          IntStream.range(0, chunks)
              .filter(chunk -> !present.contains(Layout.chunk(table.name(), chunk)))
              .forEach(broken::add);
        }
      } else if (found.isRepairable() && !found.file().equals(step.fileList())) {
        store.delete(found.file());
        broken.add(Layout.chunkOf(found.file()));
      }
    }
    return broken;
  }

  public ResultsFolder folder() {
    return folder;
  }

  /**
   * Takes some points' rows out of a table. After a kill, a file that was changed no longer matches
   * its marker, so its chunk runs again.
   */
  public void dropPoints(Table table, IntPredicate points) throws IOException {
    List<String> leading = table.columnNames().subList(0, table.leading());
    for (String file : folder.files(table.name())) {
      TableReader rows = folder.read(table.name()).file(file);
      BitSet held = new BitSet();
      rows.survey(held::set);
      if (held.stream().anyMatch(points)) {
        String rest = scratch.newFile();
        try (OutputStream out = store.create(rest)) {
          ParquetRows writer = new ParquetRows(out, table);
          rows.points(points.negate())
              .copyTo(
                  table, writer, row -> leading.stream().<@Nullable Object>map(row::get).toList());
          writer.finish();
        }
        String name = table.name() + "/" + file;
        store.delete(name);
        store.publish(rest, name);
        rewritten.add(name);
      }
    }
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
    Map<String, Checksum> known =
        new ConcurrentHashMap<>(FileList.of(store, record, step).orElse(Map.of()));
    step.filesIn(store, Layout.DONE).parallelStream()
        .forEach(
            marker ->
                Io.get(() -> store.read(marker)).flatMap(FileList::read).ifPresent(known::putAll));
    known.keySet().removeAll(rewritten);
    Map<String, Checksum> files = new HashMap<>();
    for (Table table : tables) {
      List<String> own =
          filesOf(table).stream()
              .filter(name -> Layout.chunkOf(name) < Math.max(chunks, 1))
              .toList();
      if (own.isEmpty()) {
        String name = writeEmpty(table);
        files.put(name, Checksum.of(store, name));
      }
      for (String name : own) {
        files.put(name, known.containsKey(name) ? known.get(name) : Checksum.of(store, name));
      }
    }
    int count = files.size();
    known.forEach(
        (name, sum) -> {
          if (name.startsWith(Layout.STATE)) {
            files.put(name, sum);
          }
        });
    byte[] list = FileList.write(files);
    String file = scratch.newFile();
    store.write(file, list);
    store.replace(file, step.fileList());
    return record.sealed(step, Checksum.of(list).hex(), count);
  }

  /** A table that got no row needs a file, so that it opens and shows its columns. */
  private String writeEmpty(Table table) throws IOException {
    String file = scratch.newFile();
    try (OutputStream out = store.create(file)) {
      new ParquetRows(out, table).finish();
    }
    String name = Layout.chunk(table.name(), 0);
    store.publish(file, name);
    return name;
  }
}
