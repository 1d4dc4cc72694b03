package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.Damage.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of a folder that are missing, changed or not its own. Names and sizes are checked
 * in every table. Bytes are checked in those that are about to be read, and in all small ones.
 */
public final class Inspection {
  /** Reading this much takes about as long as opening a few files. */
  private static final long SMALL_TABLE_BYTES = 1 << 25;

  /**
   * Reading one file. It can be sent to an executor.
   *
   * @param expected null if the folder has no list of its files
   */
  public record FileCheck(
      Store store, Table table, String file, long bytes, @Nullable Checksum expected)
      implements Serializable {

    public boolean fails() {
      return !Uncheck.get(
          () ->
              expected == null
                  ? TableReader.isSound(store.parquetFile(file), table)
                  : Checksum.of(store, file).equals(expected));
    }

    private boolean hasWrongSize() {
      return expected == null ? bytes == 0 : bytes != expected.size();
    }
  }

  private final ResultsFolder folder;
  private final Store store;
  private final RunRecord record;
  private final Predicate<String> toBeRead;
  private final UnaryOperator<List<FileCheck>> failing;

  /** Reads on this machine's cores. */
  public Inspection(ResultsFolder folder, Predicate<String> toBeRead) {
    this(folder, toBeRead, Inspection::failingHere);
  }

  /** {@code failing} runs checks, and gives those that fail. */
  public Inspection(
      ResultsFolder folder, Predicate<String> toBeRead, UnaryOperator<List<FileCheck>> failing) {
    this.folder = folder;
    this.store = folder.store();
    this.record = folder.record();
    this.toBeRead = toBeRead;
    this.failing = failing;
  }

  /** The damage of a step that computing can mend. It reads every byte. */
  public static List<Damage> repairable(ResultsFolder folder, Step step) {
    return new Inspection(folder, table -> true)
        .damage(step).stream().filter(Damage::isRepairable).toList();
  }

  public static List<FileCheck> failingHere(List<FileCheck> checks) {
    return checks.parallelStream().filter(FileCheck::fails).toList();
  }

  /** In the run's tables, and in those of each addition that has ended. */
  public List<Damage> damage() {
    List<Damage> damage = damage(Step.RUN);
    damage.addAll(damageOfAdditions());
    return damage;
  }

  public List<Damage> damageOfAdditions() {
    return record.additions().keySet().stream()
        .map(Step::new)
        .filter(record::hasEnded)
        .flatMap(step -> damage(step).stream())
        .toList();
  }

  /** The files in the tables' folders that are not ours. It reads no table. */
  public List<Damage> extraFiles() {
    List<Damage> damage = new ArrayList<>();
    for (Step step : record.steps()) {
      Map<String, Checksum> listed = FileList.of(store, record, step);
      record.tablesOf(step).forEach(table -> ownFiles(step, table, listed, damage));
    }
    return damage;
  }

  /** In one step's tables. Of an unfinished run, only what is not its own can be told. */
  public List<Damage> damage(Step step) {
    List<Table> tables = record.tablesOf(step);
    Map<String, Checksum> listed = FileList.of(store, record, step);
    List<Damage> damage = new ArrayList<>();
    if (!record.hasEnded(Step.RUN)) {
      tables.forEach(table -> ownFiles(step, table, listed, damage));
      return damage;
    }
    if (listed.isEmpty() && record.checksums().containsKey(step.name())) {
      Kind kind = Uncheck.get(() -> store.exists(step.fileList())) ? Kind.CHANGED : Kind.MISSING;
      damage.add(new Damage(step, kind, step.fileList(), Table.names(tables)));
    }
    Set<String> present = new TreeSet<>();
    List<FileCheck> toRead = new ArrayList<>();
    for (Table table : tables) {
      List<String> own = ownFiles(step, table, listed, damage);
      present.addAll(own);
      for (String file : listed.keySet()) {
        if (file.startsWith(table.name() + "/") && !present.contains(file)) {
          damage.add(Damage.of(step, Kind.MISSING, file));
        }
      }
      List<FileCheck> checks =
          own.parallelStream().map(file -> check(table, file, listed)).toList();
      boolean small = checks.stream().mapToLong(FileCheck::bytes).sum() <= SMALL_TABLE_BYTES;
      for (FileCheck check : checks) {
        if (check.hasWrongSize()) {
          damage.add(Damage.of(step, Kind.CHANGED, check.file()));
        } else if (small || toBeRead.test(table.name())) {
          toRead.add(check);
        }
      }
    }
    failing.apply(toRead).forEach(check -> damage.add(Damage.of(step, Kind.CHANGED, check.file())));
    if (listed.isEmpty()) {
      boolean readable = damage.stream().noneMatch(found -> found.kind() == Kind.CHANGED);
      damage.addAll(new UnlistedFiles(folder, record, step, present).lost(readable));
    }
    return damage;
  }

  private FileCheck check(Table table, String file, Map<String, Checksum> listed) {
    long bytes = Uncheck.get(() -> store.parquetFile(file).getLength());
    return new FileCheck(store, table, file, bytes, listed.get(file));
  }

  /** Those that are in a table's folder. The others there are added to {@code damage}. */
  private List<String> ownFiles(
      Step step, Table table, Map<String, Checksum> listed, List<Damage> damage) {
    List<String> own = new ArrayList<>();
    for (String name : new TreeSet<>(Uncheck.get(() -> store.list(table.name())))) {
      String file = table.name() + "/" + name;
      if (listed.isEmpty() ? couldBeOwn(step, name) : listed.containsKey(file)) {
        own.add(file);
      } else if (!isHidden(name)) {
        damage.add(Damage.of(step, Kind.EXTRA, file));
      }
    }
    return own;
  }

  /** Spark and Arrow pass over these, such as macOS's .DS_Store. Spark reads a name with "=". */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  private boolean couldBeOwn(Step step, String name) {
    RunRecord.Plan plan = step.equals(Step.RUN) && record.hasEnded(step) ? record.plan() : null;
    return Layout.isChunk(name) && (plan == null || Layout.chunkOf(name) < plan.chunks());
  }
}
