package ecdnasweep.store.run;

import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Damage.Kind;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Infers what a step has lost although it has no list of its files, as in the first release's
 * folders. It goes by what every folder of {@link FormatOne} satisfies.
 *
 * @param present the step's files that are there
 */
record UnlistedFiles(ResultsFolder folder, RunRecord record, Step step, Set<String> present) {
  /** A chunk writes all the tables of such a group, or none. */
  private static final List<List<String>> TOGETHER =
      List.of(
          List.of("points", "moments"),
          List.of("theory", "agreement"),
          List.of("posterior", "estimates", "diagnostics", "predictions"));

  /** {@code readable} tells that rows may be read. */
  List<Damage> lost(boolean readable) {
    List<String> tables = Table.names(record.tablesOf(step));
    Set<Damage> damage = new LinkedHashSet<>();
    for (List<String> group : TOGETHER) {
      if (tables.containsAll(group)) {
        BitSet chunks = new BitSet();
        group.forEach(table -> chunks.or(chunks(table)));
        group.forEach(table -> damage.addAll(absent(table, chunks)));
      }
    }
    if (step.equals(Step.RUN)) {
      holdAgainstCount(tables, damage);
    } else if (damage.isEmpty()) {
      // Even a table with no row has a file.
      tables.stream()
          .filter(table -> chunks(table).isEmpty())
          .forEach(table -> damage.add(new Damage(step, Kind.SHORT, table, List.of(table))));
      if (damage.isEmpty() && readable && tables.contains("theory_skipped") && lacksAPoint()) {
        damage.add(new Damage(step, Kind.SHORT, "theory or theory_skipped", tables));
      }
    }
    return List.copyOf(damage);
  }

  private BitSet chunks(String table) {
    BitSet chunks = new BitSet();
    present.stream()
        .filter(file -> file.startsWith(table + "/"))
        .map(Layout::chunkOf)
        .forEach(chunks::set);
    return chunks;
  }

  private List<Damage> absent(String table, BitSet expected) {
    return expected.stream()
        .mapToObj(chunk -> Layout.chunk(table, chunk))
        .filter(file -> !present.contains(file))
        .map(file -> Damage.of(step, Kind.MISSING, file))
        .toList();
  }

  /** run.json has the number of the run's files. Suspects are named if they make up for it. */
  private void holdAgainstCount(List<String> tables, Set<Damage> damage) {
    int lacking = record.files() - present.size();
    // The chunks that simulate come before those that only merge: all up to the last that shows.
    BitSet simulating = new BitSet();
    simulating.set(0, Math.max(1, chunks("realisations").length()));
    Set<Damage> suspects = new LinkedHashSet<>(damage);
    for (String table : tables) {
      suspects.addAll(absent(table, table.equals("realisations") ? simulating : chunks("points")));
    }
    if (lacking == suspects.size()) {
      damage.addAll(suspects);
    } else if (lacking != damage.size()) {
      Kind kind = lacking > damage.size() ? Kind.SHORT : Kind.SURPLUS;
      damage.add(new Damage(step, kind, String.join(" or ", tables), tables));
    }
  }

  /** Theory solves each point, or skips it with a reason. */
  private boolean lacksAPoint() {
    BitSet points = new BitSet();
    try {
      folder.read("points").columns("point").forEach(row -> points.set(row.getInt("point")));
    } catch (UncheckedIOException reportedWithTheRun) {
      return false;
    }
    for (String table : List.of("agreement", "theory_skipped")) {
      folder.read(table).columns("point").forEach(row -> points.clear(row.getInt("point")));
    }
    return !points.isEmpty();
  }
}
