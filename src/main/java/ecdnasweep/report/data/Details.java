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
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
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

  /** The rows of {@code moments} at the {@code listed} points are passed on too. */
  public Map<Integer, PointResults> read(IntPredicate listed, Consumer<Row> everyMoment) {
    String at = snapshots.column();
    folder
        .read(SweepTables.MOMENTS)
        .columns(
            ("point " + at + " subpopulation statistic n mean se ci_low ci_high pooled pooled_se")
                .split(" "))
        .points(listed)
        .forEach(everyMoment.andThen(row -> take(row, this::addMoment)));
    trim();
    read(SweepTables.INTERVALS, this::addSpread, at + " subpopulation statistic low median high");
    read(TheoryTables.THEORY, this::addPrediction, at + " subpopulation statistic method value");
    read(SweepTables.TRANSITIONS, this::addTransition, at + " mother daughter rate se");
    read(
        TheoryTables.THEORY_TRANSITIONS,
        this::addPredictedTransition,
        at + " mother daughter method rate");
    read(TheoryTables.AGREEMENT, Details::addAgreement, "subpopulation statistic method mse");
    read(
        SweepTables.DISTRIBUTIONS,
        (point, row) -> addFrequency(point, row, Labels.SIMULATION),
        at + " subpopulation copies frequency");
    read(
        TheoryTables.THEORY_DISTRIBUTIONS,
        this::addPredictedFrequency,
        at + " subpopulation method copies frequency");
    read(
        TheoryTables.THEORY_SKIPPED,
        (point, row) -> point.skipped.add(Quantity.text(row, "note")),
        "note");
    read(SweepTables.PHASES, this::addPhaseShare, at + " phase share");
    return results;
  }

  /** Adds to those results the joint distribution of each pair of these types. */
  public void readJoint(List<String> types) {
    read(
        SweepTables.JOINT,
        (point, row) -> addJoint(point, row, types),
        snapshots.column() + " frequency " + String.join(" ", types));
  }

  private void read(String table, BiConsumer<PointResults, Row> add, String columns) {
    if (folder.has(table)) {
      folder
          .read(table)
          .columns(("point " + columns).split(" "))
          .points(results::containsKey)
          .forEach(row -> take(row, add));
      trim();
    }
  }

  private void take(Row row, BiConsumer<PointResults, Row> add) {
    PointResults point = results.get(row.getInt("point"));
    if (point != null) {
      add.accept(point, row);
      if (++rows % ROWS_BETWEEN_TRIMS == 0) {
        trim();
      }
    }
  }

  private void trim() {
    long size = results.values().stream().mapToLong(PointResults::size).sum();
    while (size > budget && !optional.isEmpty()) {
      size -= Objects.requireNonNull(results.remove(optional.removeLast())).size();
    }
  }

  private void addMoment(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0) {
      point.trajectory(Quantity.in(row)).addMoment(snapshot, row);
    }
  }

  private void addSpread(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0) {
      point.trajectory(Quantity.in(row)).addSpread(snapshot, row);
    }
  }

  private void addTransition(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0) {
      transition(point, row).addRate(snapshot, row);
    }
  }

  private void addPredictedTransition(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0 && !row.isNull("rate")) {
      transition(point, row).prediction(Quantity.text(row, "method")).values[snapshot] =
          row.getDouble("rate");
    }
  }

  private static Trajectory transition(PointResults point, Row row) {
    return point.transition(Quantity.text(row, "mother"), Quantity.text(row, "daughter"));
  }

  private void addPhaseShare(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0) {
      double[] shares =
          point
              .phaseShares()
              .computeIfAbsent(
                  row.getInt("phase") - 1, phase -> Trajectory.undefined(snapshots.count()));
      shares[snapshot] = row.getDouble("share");
    }
  }

  private void addPrediction(PointResults point, Row row) {
    int snapshot = snapshots.indexOf(row);
    if (snapshot >= 0 && !row.isNull("value")) {
      Trajectory trajectory = point.trajectory(Quantity.in(row));
      trajectory.prediction(Quantity.text(row, "method")).values[snapshot] = row.getDouble("value");
    }
  }

  private static void addAgreement(PointResults point, Row row) {
    Trajectory.Prediction prediction =
        point.trajectory(Quantity.in(row)).predictions.get(Quantity.text(row, "method"));
    if (prediction != null) {
      prediction.mse = row.getDouble("mse");
    }
  }

  private void addPredictedFrequency(PointResults point, Row row) {
    if (row.getDouble("frequency") >= RAREST_PREDICTED) {
      addFrequency(point, row, Quantity.text(row, "method"));
    }
  }

  private void addFrequency(PointResults point, Row row, String source) {
    int snapshot = snapshots.indexOf(row);
    if (snapshots.showsDistributionsAt(snapshot)) {
      point
          .distribution(snapshot, Quantity.text(row, "subpopulation"), source)
          .add(row.getInt("copies"), row.getDouble("frequency"));
    }
  }

  private void addJoint(PointResults point, Row row, List<String> types) {
    int snapshot = snapshots.indexOf(row);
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
