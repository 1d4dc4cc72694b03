package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.Damage.Kind;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      Store store, Step step, Table table, String file, long bytes, @Nullable Checksum expected)
      implements Serializable {

    public boolean fails() {
      return !Io.get(
          () ->
              expected == null
                  ? TableReader.isSound(store, table, file)
                  : Checksum.of(store, table.name() + "/" + file).equals(expected));
    }

    private boolean hasWrongSize() {
      return expected == null ? bytes == 0 : bytes != expected.size();
    }

    private Damage damage() {
      return Damage.in(step, Kind.CHANGED, table.name(), file);
    }
  }

  private final ResultsFolder folder;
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
    List<Damage> damage = new ArrayList<>(damage(Step.RUN));
    damage.addAll(damageOfAdditions());
    return damage;
  }

  public List<Damage> damageOfAdditions() {
    List<Damage> damage = new ArrayList<>();
    record
        .additions()
        .forEach(
            (name, added) -> {
              if (added.status() == Status.COMPLETE) {
                damage.addAll(damage(new Step(name)));
              }
            });
    return damage;
  }

  /** The files in the tables' folders that are not ours. It reads no table. */
  public List<Damage> extraFiles() {
    List<Damage> damage = new ArrayList<>();
    for (Step step :
        Stream.concat(Stream.of(Step.RUN), record.additions().keySet().stream().map(Step::new))
            .toList()) {
      Optional<Map<String, Checksum>> listed =
          Io.get(() -> FileList.of(folder.store(), record, step));
      record.tablesOf(step).forEach(table -> ownFiles(step, table.name(), listed, damage));
    }
    return damage.stream().filter(found -> !found.isRepairable()).toList();
  }

  /** In one step's tables. Of an unfinished run, only what is not its own can be told. */
  public List<Damage> damage(Step step) {
    List<Table> tables = record.tablesOf(step);
    boolean ended = record.status() == Status.COMPLETE;
    Optional<Map<String, Checksum>> listed =
        ended ? Io.get(() -> FileList.of(folder.store(), record, step)) : Optional.empty();
    List<Damage> damage = new ArrayList<>();
    if (ended && listed.isEmpty() && record.checksums().containsKey(step.name())) {
      Kind kind =
          Io.get(() -> folder.store().exists(step.fileList())) ? Kind.CHANGED : Kind.MISSING;
      damage.add(new Damage(step, kind, step.fileList(), Table.names(tables)));
    }
    List<FileCheck> checks = new ArrayList<>();
    Map<String, Set<Integer>> present = new LinkedHashMap<>();
    for (Table table : tables) {
      List<String> own = ownFiles(step, table.name(), listed, damage);
      present.put(
          table.name(),
          own.stream().map(Layout::chunkOf).collect(Collectors.toCollection(TreeSet::new)));
      if (ended) {
        checks.addAll(checksAfterSizes(step, table, own, listed.orElse(Map.of()), damage));
      }
    }
    failing.apply(checks).forEach(check -> damage.add(check.damage()));
    if (ended && listed.isEmpty()) {
      damage.addAll(
          new UnlistedFiles(folder, record, step, present)
              .lost(damage.stream().noneMatch(found -> found.kind() == Kind.CHANGED)));
    }
    return damage;
  }

  /** Those that are there. It notes those that are not, and those that are not ours. */
  private List<String> ownFiles(
      Step step, String table, Optional<Map<String, Checksum>> listed, List<Damage> damage) {
    String prefix = table + "/";
    Set<String> found = new TreeSet<>(Io.get(() -> folder.store().list(table)));
    List<String> own = new ArrayList<>();
    for (String file : found) {
      if (listed.isPresent() ? listed.get().containsKey(prefix + file) : couldBeOwn(step, file)) {
        own.add(file);
      } else if (!isHidden(file)) {
        damage.add(Damage.in(step, Kind.EXTRA, table, file));
      }
    }
    listed.orElse(Map.of()).keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .filter(file -> !found.contains(file))
        .sorted()
        .forEach(file -> damage.add(Damage.in(step, Kind.MISSING, table, file)));
    return own;
  }

  /** Spark and Arrow pass over these, such as macOS's .DS_Store. Spark reads a name with "=". */
  private static boolean isHidden(String file) {
    return file.startsWith(".") || (file.startsWith("_") && !file.contains("="));
  }

  private boolean couldBeOwn(Step step, String file) {
    RunRecord.Plan plan =
        step.equals(Step.RUN) && record.status() == Status.COMPLETE ? record.plan() : null;
    return Layout.isChunk(file) && (plan == null || Layout.chunkOf(file) < plan.chunks());
  }

  private List<FileCheck> checksAfterSizes(
      Step step,
      Table table,
      List<String> files,
      Map<String, Checksum> listed,
      List<Damage> damage) {
    List<FileCheck> checks =
        new ArrayList<>(
            files.parallelStream()
                .map(
                    file -> {
                      String name = table.name() + "/" + file;
                      long bytes = Io.get(() -> folder.store().parquetFile(name).getLength());
                      return new FileCheck(
                          folder.store(), step, table, file, bytes, listed.get(name));
                    })
                .toList());
    checks.stream().filter(FileCheck::hasWrongSize).forEach(check -> damage.add(check.damage()));
    checks.removeIf(FileCheck::hasWrongSize);
    return toBeRead.test(table.name())
            || checks.stream().mapToLong(FileCheck::bytes).sum() <= SMALL_TABLE_BYTES
        ? checks
        : List.of();
  }
}
