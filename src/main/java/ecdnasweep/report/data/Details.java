package ecdnasweep.report.data;

import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryTables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the curves and distributions of as many points as fit in a budget. What a point takes shows
 * only as its rows arrive, so the least wanted are dropped on the way.
 */
public final class Details {
  private static final int ROWS_BETWEEN_TRIMS = 100_000;

  /** Of all tables together; each gives those that it has. */
  private static final String COLUMNS =
      "point subpopulation statistic n mean se ci_low ci_high pooled pooled_se low median high"
          + " method value mother daughter rate mse copies frequency note phase share";

  private final ResultsFolder folder;
  private final Snapshots snapshots;
  private final long budget;
  private final Map<Integer, PointResults> results = new TreeMap<>();
  private final Deque<Integer> optional;
  private long rows;

  /**
   * Reads nothing yet.
   *
   * @param optional points other than the {@code required}, the most wanted first
   * @param budget in numbers
   */
  public Details(
      ResultsFolder folder,
      Snapshots snapshots,
      List<Integer> required,
      List<Integer> optional,
      long budget) {
    this.folder = folder;
    this.snapshots = snapshots;
    this.budget = budget;
    this.optional = new ArrayDeque<>(optional);
    Stream.concat(required.stream(), optional.stream())
        .forEach(point -> results.put(point, new PointResults(snapshots)));
  }

  /** Adds a row to a point, or to one of its curves. The snapshot is 0 if the table has none. */
  private interface Adder<T> {
    void add(T target, int snapshot, Row row);
  }

  public Map<Integer, PointResults> read() {
    readCurves(SweepTables.MOMENTS, Trajectory::addMoment);
    readCurves(SweepTables.INTERVALS, Trajectory::addSpread);
    readCurves(SweepTables.TRANSITIONS, Trajectory::addRate);
    readCurves(TheoryTables.THEORY, Trajectory::addTheory);
    readCurves(TheoryTables.THEORY_TRANSITIONS, Trajectory::addTheory);
    readCurves(TheoryTables.AGREEMENT, Trajectory::addError);
    read(SweepTables.DISTRIBUTIONS, PointResults::addFrequency);
    read(TheoryTables.THEORY_DISTRIBUTIONS, PointResults::addFrequency);
    read(
        TheoryTables.THEORY_SKIPPED,
        (point, at, row) -> point.skipped.add(row.requireText("note")));
    read(SweepTables.PHASES, PointResults::addPhaseShare);
    read(SweepTables.JOINT, PointResults::addJoint);
    return results;
  }

  private void readCurves(String table, Adder<Trajectory> adder) {
    read(
        table,
        (point, at, row) -> adder.add(point.trajectory(PointResults.quantityIn(row)), at, row));
  }

  private void read(String table, Adder<PointResults> adder) {
    if (!folder.has(table)) {
      return;
    }
    String types = String.join(" ", snapshots.job().types().names());
    folder
        .read(table)
        .columns(String.join(" ", COLUMNS, snapshots.column(), types).split(" "))
        .points(results::containsKey)
        .forEach(
            row -> {
              PointResults point = results.get(row.getInt("point"));
              int snapshot = row.has(snapshots.column()) ? snapshots.indexOf(row) : 0;
              if (point != null && snapshot >= 0) {
                adder.add(point, snapshot, row);
              }
              if (++rows % ROWS_BETWEEN_TRIMS == 0) {
                trim();
              }
            });
    trim();
  }

  private void trim() {
    long size = results.values().stream().mapToLong(PointResults::size).sum();
    while (size > budget && !optional.isEmpty()) {
      size -= Objects.requireNonNull(results.remove(optional.removeLast())).size();
    }
  }
}
