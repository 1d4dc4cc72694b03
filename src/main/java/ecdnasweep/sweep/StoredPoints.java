package ecdnasweep.sweep;

import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the table {@code points} says of each point: how far it ran, or why it was given up. */
public final class StoredPoints {
  private static final int MOST_NAMED = 5;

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
              noteFailure(row, failures);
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

  /** Names the points that were given up, and says what to do; empty if there are none. */
  public static Optional<String> describeFailures(ResultsFolder folder) {
    SortedMap<Integer, String> failures = failuresIn(folder);
    if (failures.isEmpty()) {
      return Optional.empty();
    }
    String named =
        failures.entrySet().stream()
            .limit(MOST_NAMED)
            .map(failure -> "%n  At point %s, %s".formatted(failure.getKey(), failure.getValue()))
            .collect(Collectors.joining());
    return Optional.of(
        "%s passed a limit of the simulation, and %s given up (see the column failure of points). The other results in %s are whole: read them, or --extend them with a job that leaves %s out.%s"
            .formatted(
                Words.count(failures.size(), "point"),
                failures.size() == 1 ? "was" : "were",
                folder,
                failures.size() == 1 ? "it" : "those",
                named));
  }

  /** The same as {@link #failures}. */
  public static SortedMap<Integer, String> failuresIn(ResultsFolder folder) {
    return failuresIn(folder.read(SweepTables.POINTS));
  }

  static SortedMap<Integer, String> failuresIn(TableReader points) {
    SortedMap<Integer, String> failures = new TreeMap<>();
    points.columns("point", "failure").forEach(row -> noteFailure(row, failures));
    return failures;
  }

  private static void noteFailure(Row row, Map<Integer, String> failures) {
    if (row.has("failure") && !row.isNull("failure")) {
      failures.put(row.getInt("point"), row.getText("failure"));
    }
  }
}
