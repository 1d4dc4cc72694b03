package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.HadoopStore;
import ecdnasweep.store.fs.LocalStore;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.fs.UniqueNames;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.parquet.TableReader;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/**
 * A folder of results, local or on any Hadoop file system. It need not exist yet.
 *
 * @param location as the user spelt it
 */
public record ResultsFolder(String location, Store store) implements Serializable {
  private static final String REPORT_MARK = "name=\"generator\" content=\"" + Program.NAME;
  private static final int REPORT_MARK_WITHIN = 2000;

  /** A path with no scheme is always local, whatever Hadoop's default file system is. */
  public static ResultsFolder at(String location) {
    return new ResultsFolder(
        location,
        RemoteFiles.isRemote(location)
            ? new HadoopStore(location, RemoteFiles.settings())
            : new LocalStore(localPath(location).toString()));
  }

  /** The absolute path that a location with no scheme, or with {@code file:}, stands for. */
  public static Path localPath(String location) {
    if (location.isBlank()) {
      throw new BadInputException("A path is empty. Is a shell variable unset?");
    }
    String path = location.replaceFirst("(?i)^file:(//(localhost)?)?(?=/)", "");
    // A shell leaves the tilde of --out=~/results as it is.
    if (path.startsWith("~/")) {
      path = System.getProperty("user.home") + path.substring(1);
    }
    try {
      return Path.of(path).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new BadInputException(
          location + " is not a path here. For accents, set a UTF-8 locale: LC_ALL=C.UTF-8", e);
    }
  }

  public ResultsFolder child(String name) {
    return new ResultsFolder(pathOf(name), store.child(name));
  }

  /** A file in this folder, spelt as the user spelt the folder. */
  public String pathOf(String name) {
    return location + (location.endsWith("/") ? "" : "/") + name;
  }

  /** Reads run.json, and refuses a folder that has none. */
  public RunRecord record() {
    return findRecord().orElseThrow(this::noResults);
  }

  private BadInputException noResults() {
    String message =
        Uncheck.get(() -> store.exists(""))
            ? "%s holds no results: it has no run.json. Name the folder that a run wrote, by default results/<job name>."
            : "There is no folder %s. Run the job first.";
    return new BadInputException(message.formatted(location));
  }

  public Optional<RunRecord> findRecord() {
    if (Uncheck.get(() -> store.isFile(""))) {
      throw new BadInputException(location + " is a file. Name a results folder.");
    }
    return Uncheck.get(() -> store.read(Layout.RECORD))
        .map(content -> RunJson.read(content, pathOf(Layout.RECORD)));
  }

  /** Whether the run has ended. {@link Inspection} tells whether its files are still sound. */
  public boolean isComplete() {
    return findRecord().filter(record -> record.hasEnded(Step.RUN)).isPresent()
        && Uncheck.get(() -> store.exists(Layout.SUCCESS));
  }

  /** Whether a run that was killed as it ended has left what it should have removed. */
  public boolean hasLeftovers() {
    return Uncheck.get(
        () ->
            !Step.RUN.filesIn(store, Layout.DONE).isEmpty()
                || !Step.RUN.filesIn(store, Layout.PARTIALS).isEmpty()
                || new Staging(this).isSpent());
  }

  /** The chunks of the run that have kept state. */
  public List<Integer> keptStates() {
    return FileList.of(store, record(), Step.RUN).keySet().stream()
        .filter(name -> name.startsWith(Layout.STATE))
        .map(Layout::chunkOf)
        .sorted()
        .toList();
  }

  /** Whether the state of one of {@link #keptStates} is still there. The user may remove it. */
  public boolean hasKeptState(int chunk) {
    return Uncheck.get(() -> store.isFile(Step.RUN.kept(chunk)));
  }

  /** The state that one of {@link #keptStates} has kept; empty if it is lost or damaged. */
  public Optional<byte[]> keptState(int chunk) {
    return Uncheck.get(() -> KeptState.read(store.read(Step.RUN.kept(chunk)).orElse(new byte[0])));
  }

  /** The names of the files that hold a table's rows, in the order of their chunks. */
  public List<String> files(String table) {
    return Uncheck.get(() -> store.list(table)).stream()
        .filter(Layout::isChunk)
        .sorted(Comparator.comparingInt(Layout::chunkOf))
        .toList();
  }

  /** The same, each with the table's folder. */
  List<String> paths(Table table) {
    return files(table.name()).stream().map(file -> table.name() + "/" + file).toList();
  }

  public void requireComplete() {
    RunRecord record = record();
    if (!isComplete()) {
      throw new BadInputException(
          "The run in %s is unfinished. Repeat its `%s` command to resume it."
              .formatted(location, record.identity().kind()));
    }
  }

  /** The run's own tables, and those of each addition that has ended. */
  public List<Table> tables() {
    RunRecord record = record();
    return record.steps().stream()
        .filter(step -> step.equals(Step.RUN) || record.hasEnded(step))
        .flatMap(step -> record.tablesOf(step).stream())
        .toList();
  }

  public boolean has(String table) {
    return Table.names(tables()).contains(table);
  }

  public TableReader read(String table) {
    return new TableReader(store, table, () -> files(table), List.of(), null);
  }

  /**
   * Stores report.html whole or not at all, and never over a page of the user's. Gives its path.
   */
  public String writeReport(byte[] html) {
    String temporary = "." + UniqueNames.next();
    try {
      if (store.exists(Layout.REPORT) && !hasOwnReport()) {
        throw new BadInputException(
            "%s was not written by %s. Move it away, and try again."
                .formatted(pathOf(Layout.REPORT), Program.NAME));
      }
      removeUnfinishedReports();
      try {
        store.write(temporary, html);
        store.replace(temporary, Layout.REPORT);
        return pathOf(Layout.REPORT);
      } finally {
        store.delete(temporary);
      }
    } catch (IOException e) {
      if (isDenial(e)) {
        throw new BadInputException(
            "Cannot write %s: the folder is read-only to you. Copy it to a place of your own, and name the copy."
                .formatted(pathOf(Layout.REPORT)),
            e);
      }
      throw new UncheckedIOException(e);
    }
  }

  // Hadoop's AccessControlException and a read-only mount have only their words in common.
  private static boolean isDenial(IOException fault) {
    return fault instanceof AccessDeniedException
        || String.valueOf(fault.getMessage())
            .matches("(?is).*(read-only|permission denied|not permitted).*");
  }

  /** Removes the report, if it is ours. */
  void removeReport() throws IOException {
    removeUnfinishedReports();
    if (hasOwnReport()) {
      store.delete(Layout.REPORT);
    }
  }

  /** A command that is killed while it writes a report leaves its temporary file. */
  private void removeUnfinishedReports() throws IOException {
    for (String name : store.list("")) {
      if (name.startsWith(".") && UniqueNames.matches(name.substring(1))) {
        store.delete(name);
      }
    }
  }

  private boolean hasOwnReport() throws IOException {
    byte[] page = store.read(Layout.REPORT).orElse(new byte[0]);
    return new String(page, 0, Math.min(page.length, REPORT_MARK_WITHIN), ISO_8859_1)
        .contains(REPORT_MARK);
  }

  @Override
  public String toString() {
    return location;
  }
}
