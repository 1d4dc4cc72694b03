package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Finds the subpopulations that a scaled run follows too few cells of. */
public final class Unresolved {
  /**
   * With fewer, on average, a count's relative error in one realisation is about a fifth or more.
   */
  private static final int FEWEST_FOLLOWED = 30;

  private Unresolved() {}

  /**
   * Names those that could occur at these points, and rest on too few followed cells at some
   * snapshot; empty if there are none.
   */
  public static String describe(ResultsFolder folder, SweepJob job, IntPredicate points) {
    List<String> named = new ArrayList<>();
    Map<String, Set<Integer>> few = withFewFollowed(folder, job, points);
    for (Subpopulation cells : Subpopulation.of(job.types())) {
      List<Integer> where = new ArrayList<>(few.getOrDefault(cells.label(), new TreeSet<>()));
      where.removeIf(point -> !Possibilities.at(job, point).mayHave(cells));
      if (!where.isEmpty()) {
        named.add(cells.label() + " at " + StoredPoints.named(where));
      }
    }
    return named.isEmpty()
        ? ""
        : "Not resolved, with under %s followed cells at some snapshot: %s. Raise follow, or use an exact engine."
            .formatted(FEWEST_FOLLOWED, String.join("; ", named));
  }

  /** The points, by the subpopulation's label. */
  private static Map<String, Set<Integer>> withFewFollowed(
      ResultsFolder folder, SweepJob job, IntPredicate points) {
    String at = SweepTables.snapshotColumn(job.recording().clock());
    TableReader moments =
        folder
            .read(SweepTables.MOMENTS)
            .columns("point", at, "subpopulation", "statistic", "mean")
            .points(points);
    Map<List<Object>, Double> standsFor = new HashMap<>();
    moments.forEach(
        row -> {
          if (Statistic.STANDS_FOR.label().equals(row.get("statistic"))
              && row.getDouble("mean") > 1) {
            standsFor.put(Arrays.asList(row.get("point"), row.get(at)), row.getDouble("mean"));
          }
        });
    // The count of a sample tells nothing of the size, but at least half of `follow` are followed.
    boolean sampled = job.recording().sample() > 0;
    String statistic = (sampled ? Statistic.FRACTION : Statistic.COUNT).label();
    Map<String, Set<Integer>> found = new HashMap<>();
    moments.forEach(
        row -> {
          Double each =
              statistic.equals(row.get("statistic"))
                  ? standsFor.get(Arrays.asList(row.get("point"), row.get(at)))
                  : null;
          if (each != null
              && row.getDouble("mean") * (sampled ? job.follow() / 2.0 : 1 / each)
                  < FEWEST_FOLLOWED) {
            found
                .computeIfAbsent(row.getText("subpopulation"), cells -> new TreeSet<>())
                .add(row.getInt("point"));
          }
        });
    return found;
  }
}
