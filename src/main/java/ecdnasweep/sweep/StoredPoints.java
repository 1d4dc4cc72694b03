package ecdnasweep.sweep;

import ecdnasweep.store.run.ResultsFolder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the table {@code points} says of each point: how far it ran, or why it was given up. */
public final class StoredPoints {
  private final int[] used;
  private final BitSet imprecise = new BitSet();
  private final SortedMap<Integer, String> failures = new TreeMap<>();

  /** Of a sweep with so many points. */
  public StoredPoints(ResultsFolder folder, int points) {
    used = new int[points];
    folder
        .read(SweepTables.POINTS)
        .columns("point", "realisations", "precise", "failure")
        .forEach(
            row -> {
              int point = row.getInt("point");
              used[point] = row.getInt("realisations");
              imprecise.set(point, row.has("precise") && Objects.equals(row.get("precise"), false));
              if (row.has("failure") && !row.isNull("failure")) {
                failures.put(point, row.getText("failure"));
              }
            });
  }

  /** 0 for a point that was given up. */
  public int realisations(int point) {
    return used[point];
  }

  /** The realisations of the points that were not given up. */
  public IntSummaryStatistics overall() {
    return Arrays.stream(used).filter(realisations -> realisations > 0).summaryStatistics();
  }

  public List<Integer> imprecisePoints() {
    return imprecise.stream().boxed().toList();
  }

  /** The points that were given up, each with the reason. They have no rows in other tables. */
  public SortedMap<Integer, String> failures() {
    return Collections.unmodifiableSortedMap(failures);
  }
}
