package ecdnasweep.report.data;

import ecdnasweep.report.page.Labels;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryTables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the curves and distributions of as many points as fit in a budget. What a point takes shows
 * only as its rows arrive, so the least wanted are dropped on the way.
 */
public final class Details {
  /** Theory's tails go on for decades below anything that a simulation could see. */
  private static final double RAREST_PREDICTED = 1e-12;

  private static final int ROWS_BETWEEN_TRIMS = 100_000;

  private final ResultsFolder folder;
  private final Snapshots snapshots;
  private final long budget;
  private final NavigableMap<Integer, PointResults> results = new TreeMap<>();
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
        .forEach(point -> results.put(point, new PointResults(snapshots.count())));
  }

  /** What a table adds to a point. The snapshot is 0 if the table has none. */
  private interface Adder {
    void add(PointResults point, int snapshot, Row row);
  }

  /** {@code types} are those whose pairs get a joint distribution. */
  public Map<Integer, PointResults> read(List<String> types) {
    String quantity = " subpopulation statistic ";
    String at = snapshots.column();
    read(
        SweepTables.MOMENTS,
        at + quantity + "n mean se ci_low ci_high pooled pooled_se",
        (point, snapshot, row) -> point.trajectory(Quantity.in(row)).addMoment(snapshot, row));
    read(
        SweepTables.INTERVALS,
        at + quantity + "low median high",
        (point, snapshot, row) -> point.trajectory(Quantity.in(row)).addSpread(snapshot, row));
    read(
        TheoryTables.THEORY,
        at + quantity + "method value",
        (point, snapshot, row) ->
            point.trajectory(Quantity.in(row)).predict(snapshot, row, "value"));
    read(
        SweepTables.TRANSITIONS,
        at + " mother daughter rate se",
        (point, snapshot, row) -> transition(point, row).addRate(snapshot, row));
    read(
        TheoryTables.THEORY_TRANSITIONS,
        at + " mother daughter method rate",
        (point, snapshot, row) -> transition(point, row).predict(snapshot, row, "rate"));
    read(
        TheoryTables.AGREEMENT,
        "method mse" + quantity,
        (point, snapshot, row) -> point.trajectory(Quantity.in(row)).addError(row));
    read(SweepTables.DISTRIBUTIONS, at + " subpopulation copies frequency", this::addFrequency);
    read(
        TheoryTables.THEORY_DISTRIBUTIONS,
        at + " subpopulation method copies frequency",
        this::addFrequency);
    read(
        TheoryTables.THEORY_SKIPPED,
        "note",
        (point, snapshot, row) -> point.skipped.add(Quantity.text(row, "note")));
    read(SweepTables.PHASES, at + " phase share", this::addPhaseShare);
    read(
        SweepTables.JOINT,
        at + " frequency " + String.join(" ", types),
        (point, snapshot, row) -> addJoint(point, snapshot, row, types));
    return results;
  }

  private void read(String table, String columns, Adder adder) {
    if (!folder.has(table)) {
      return;
    }
    boolean timed = columns.startsWith(snapshots.column());
    folder
        .read(table)
        .columns(("point " + columns).split(" "))
        .points(results::containsKey)
        .forEach(
            row -> {
              PointResults point = results.get(row.getInt("point"));
              int snapshot = timed ? snapshots.indexOf(row) : 0;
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

  private static Trajectory transition(PointResults point, Row row) {
    return point.transition(Quantity.text(row, "mother"), Quantity.text(row, "daughter"));
  }

  private void addPhaseShare(PointResults point, int snapshot, Row row) {
    int phase = row.getInt("phase") - 1;
    point.phaseShares().putIfAbsent(phase, Trajectory.undefined(snapshots.count()));
    Objects.requireNonNull(point.phaseShares().get(phase))[snapshot] = row.getDouble("share");
  }

  private void addFrequency(PointResults point, int snapshot, Row row) {
    boolean predicted = row.has("method");
    double frequency = row.getDouble("frequency");
    if (snapshots.showsDistributionsAt(snapshot) && (!predicted || frequency >= RAREST_PREDICTED)) {
      String source = predicted ? Quantity.text(row, "method") : Labels.SIMULATION;
      point
          .distribution(snapshot, Quantity.text(row, "subpopulation"), source)
          .add(row.getInt("copies"), frequency);
    }
  }

  private void addJoint(PointResults point, int snapshot, Row row, List<String> types) {
    if (!snapshots.showsDistributionsAt(snapshot)) {
      return;
    }
    for (int i = 0; i < types.size(); i++) {
      String across = types.get(i);
      for (String up : types.subList(i + 1, types.size())) {
        point
            .joint(snapshot, across, up)
            .add(row.getInt(across), row.getInt(up), row.getDouble("frequency"));
      }
    }
  }
}
