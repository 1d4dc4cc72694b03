package ecdnasweep.store.run;

import ecdnasweep.store.run.Damage.Kind;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Infers what a step has lost although it has no list of its files, as in the first release's
 * folders. It goes by what every folder of {@link FormatOne} satisfies.
 *
 * @param present the chunks that have a file, by table
 */
record UnlistedFiles(
    ResultsFolder folder, RunRecord record, Step step, Map<String, Set<Integer>> present) {
  /** A chunk writes all the tables of such a group, or none. */
  private static final List<List<String>> TOGETHER =
      List.of(
          List.of("points", "moments"),
          List.of("theory", "agreement"),
          List.of("posterior", "estimates", "diagnostics", "predictions"));

  /** {@code readable} tells that rows may be read. */
  List<Damage> lost(boolean readable) {
    List<Damage> damage = new ArrayList<>();
    for (List<String> group : TOGETHER) {
      if (present.keySet().containsAll(group)) {
        Set<Integer> chunks = new TreeSet<>();
        group.forEach(table -> chunks.addAll(chunks(table)));
        group.forEach(table -> damage.addAll(absent(table, chunks)));
      }
    }
    if (step.equals(Step.RUN)) {
      holdAgainstCount(damage);
    } else if (damage.isEmpty()) {
      // Even a table with no row has a file.
      present.forEach(
          (table, chunks) -> {
            if (chunks.isEmpty()) {
              damage.add(new Damage(step, Kind.SHORT, table, List.of(table)));
            }
          });
      if (damage.isEmpty()
          && readable
          && present.containsKey("theory_skipped")
          && !theoryHasEveryPoint()) {
        damage.add(
            new Damage(
                step, Kind.SHORT, "theory or theory_skipped", List.copyOf(present.keySet())));
      }
    }
    return damage;
  }

  private Set<Integer> chunks(String table) {
    return present.getOrDefault(table, Set.of());
  }

  private List<Damage> absent(String table, Set<Integer> expected) {
    return expected.stream()
        .filter(chunk -> !chunks(table).contains(chunk))
        .map(chunk -> new Damage(step, Kind.MISSING, Layout.chunk(table, chunk), List.of(table)))
        .toList();
  }

  /** run.json has the number of the run's files. */
  private void holdAgainstCount(List<Damage> damage) {
    int lacking =
        record.files() - damage.size() - present.values().stream().mapToInt(Set::size).sum();
    if (lacking == 0) {
      return;
    }
    List<Damage> suspects = new ArrayList<>();
    for (String table : present.keySet()) {
      suspects.addAll(
          absent(table, table.equals("realisations") ? simulatingChunks() : chunks("points")));
    }
    suspects.removeAll(damage);
    List<String> tables = List.copyOf(present.keySet());
    if (lacking == suspects.size()) {
      damage.addAll(suspects);
    } else {
      damage.add(
          new Damage(
              step, lacking > 0 ? Kind.SHORT : Kind.SURPLUS, String.join(" or ", tables), tables));
    }
  }

  /** They come before those that only merge, so all up to the last one that shows. */
  private Set<Integer> simulatingChunks() {
    int last = chunks("realisations").stream().max(Integer::compare).orElse(0);
    return IntStream.rangeClosed(0, last).boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  /** Each point is solved, or is skipped with a reason. */
  private boolean theoryHasEveryPoint() {
    BitSet points = new BitSet();
    try {
      folder.read("points").columns("point").forEach(row -> points.set(row.getInt("point")));
    } catch (UncheckedIOException reportedWithTheRun) {
      return true;
    }
    for (String table : List.of("agreement", "theory_skipped")) {
      folder.read(table).columns("point").forEach(row -> points.clear(row.getInt("point")));
    }
    return points.isEmpty();
  }
}
