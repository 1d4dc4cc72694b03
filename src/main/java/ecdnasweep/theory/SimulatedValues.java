package ecdnasweep.theory;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.Agreement.Pooled;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.TheoryValue;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some points of a run, as its tables {@code moments} and {@code transitions} hold them. */
final class SimulatedValues {
  private final List<Double> snapshots;
  private final String atColumn;
  private final Map<Key, Pooled> values = new HashMap<>();

  /** The snapshot goes by its size or time. */
  private record Key(int point, double at, String subpopulation, String statistic) {}

  /** Reads these points, which must all be in the files of this name. */
  SimulatedValues(ResultsFolder run, String file, Set<Integer> points, Recording recording)
      throws IOException {
    snapshots = recording.at();
    atColumn = SweepTables.snapshotColumn(recording.clock());
    run.read(SweepTables.MOMENTS)
        .file(file)
        .columns("point", atColumn, "subpopulation", "statistic", "n", "pooled", "pooled_se")
        .points(points::contains)
        .forEach(this::addMoment);
    if (values.keySet().stream().map(Key::point).distinct().count() != points.size()) {
      throw new IOException(
          run.pathOf(SweepTables.MOMENTS + "/" + file)
              + " does not hold its points. Copy it anew, or run the job with --overwrite.");
    }
    if (recording.transitions() != Recording.Extent.NONE) {
      run.read(SweepTables.TRANSITIONS)
          .file(file)
          .columns("point", atColumn, "mother", "daughter", "rate", "se")
          .points(points::contains)
          .forEach(this::addTransition);
    }
  }

  private void addMoment(Row row) {
    values.put(
        keyOf(row, row.requireText("subpopulation"), row.requireText("statistic")),
        new Pooled(row.getLong("n"), row.getDouble("pooled"), row.getDouble("pooled_se")));
  }

  /** The living realisations stand for those that have such mothers. */
  private void addTransition(Row row) {
    long living = get(keyOf(row, Subpopulation.ALL.label(), Statistic.FRACTION.label())).n();
    values.put(
        keyOf(row, row.requireText("mother"), TheoryValue.RATE_TO + row.requireText("daughter")),
        new Pooled(living, row.getDouble("rate"), row.getDouble("se")));
  }

  private Key keyOf(Row row, String subpopulation, String statistic) {
    return new Key(row.getInt("point"), row.getDouble(atColumn), subpopulation, statistic);
  }

  /** Holds a point against its solution. With a precision, each has its own realisations. */
  List<Agreement> agreements(int point, Solution solution) {
    long realisations = get(point, 0, Subpopulation.ALL, Statistic.REACHED.label()).n();
    return Agreement.of(
        solution.values(),
        value -> get(point, value.snapshot(), value.subpopulation(), value.statistic()),
        realisations);
  }

  private Pooled get(int point, int snapshot, Subpopulation cells, String statistic) {
    return get(new Key(point, snapshots.get(snapshot), cells.label(), statistic));
  }

  private Pooled get(Key key) {
    Pooled pooled = values.get(key);
    if (pooled == null && Statistic.GROWN.label().equals(key.statistic())) {
      // Folders of formats 1 and 2 lack it.
      return new Pooled(0, Double.NaN, Double.NaN);
    }
    if (pooled == null) {
      throw new IllegalStateException("the run has no row for " + key);
    }
    return pooled;
  }
}
