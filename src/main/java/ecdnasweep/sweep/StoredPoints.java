package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a finished sweep holds of its points: how far each ran, and how it ended. */
public final class StoredPoints {
  private static final int MOST_NAMED = 5;

  /** Takes one event, by its index in the recording, at one point. */
  public interface EventVisitor {
    void visit(int point, int event, Survival survival);
  }

  private final ResultsFolder folder;
  private final Recording recording;
  private final int[] used;
  private final BitSet imprecise = new BitSet();
  private final SortedMap<Integer, String> failures = new TreeMap<>();

  public StoredPoints(ResultsFolder folder, SweepJob job) {
    this.folder = folder;
    recording = job.recording();
    used = new int[job.points().size()];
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

  /** The same as {@link #failures}, with no job at hand. */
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

  /**
   * Visits a table's rows at the last snapshot, and stops as soon as it has those of these points.
   *
   * @param points none of which was given up
   * @param columns those that are read, besides the point, the snapshot and any measure
   */
  public void forEachAtStop(
      String table, Set<Integer> points, List<String> columns, Consumer<Row> action) {
    String at = SweepTables.snapshotColumn(recording.clock());
    Set<Integer> seen = new HashSet<>();
    folder
        .read(table)
        .columns(
            Stream.concat(Stream.of("point", at, "subpopulation", "statistic"), columns.stream())
                .toArray(String[]::new))
        .points(points::contains)
        .forEachFileWhile(
            () -> seen.size() < points.size(),
            row -> {
              if (row.getDouble(at) == recording.stop()) {
                seen.add(row.getInt("point"));
                action.accept(row);
              }
            });
    if (seen.size() < points.size()) {
      throw new UncheckedIOException(
          new IOException(folder.pathOf(table) + " lacks rows. Run the job with --overwrite."));
    }
  }

  /**
   * Visits every event of the wanted points, in no fixed order. A point's times are held only until
   * its last row has come.
   */
  public void forEachEvent(IntPredicate wanted, EventVisitor visitor) {
    List<String> names = recording.events().stream().map(Event::name).toList();
    if (names.isEmpty()) {
      return;
    }
    Map<List<Integer>, Survival.Builder> arriving = new HashMap<>();
    folder
        .read(SweepTables.EVENTS)
        .columns("point", "event", "time", "outcome", "end_time")
        .points(wanted)
        .forEach(
            row -> {
              int point = row.getInt("point");
              int event = names.indexOf(row.getText("event"));
              Survival.Builder rows =
                  arriving.computeIfAbsent(List.of(point, event), key -> new Survival.Builder());
              if (addEvent(row, rows).realisations() == used[point]) {
                arriving.remove(List.of(point, event));
                visitor.visit(point, event, rows.build());
              }
            });
  }

  private Survival.Builder addEvent(Row row, Survival.Builder rows) {
    if (!row.isNull("time")) {
      return rows.add(Outcome.HAPPENED, row.getDouble("time"));
    }
    if (!row.has("outcome")) {
      // Older formats do not say how a wait ended, nor, with stop.cells, when.
      return rows.add(Outcome.STOPPED, recording.clock() == Clock.TIME ? recording.stop() : 0);
    }
    String outcome = Objects.requireNonNull(row.getText("outcome"));
    return rows.add(Outcome.valueOf(outcome.toUpperCase(Locale.ROOT)), row.getDouble("end_time"));
  }
}
