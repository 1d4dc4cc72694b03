package ecdnasweep.theory.comparison;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.solver.TheoryTransition;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values of one point of a run, as its tables {@code moments} and {@code transitions} hold
 * them.
 */
public final class SimulatedValues implements Observed {
  private final Recording recording;
  private final Map<Key, Pooled> values = new HashMap<>();

  private record Key(int snapshot, @Nullable String subpopulation, @Nullable String statistic) {}

  private SimulatedValues(Recording recording) {
    this.recording = recording;
  }

  /**
   * Gives each point with the name of the files that hold its values, always in one order. A point
   * that was given up has none.
   */
  public static void locate(ResultsFolder folder, ObjIntConsumer<String> fileAndPoint) {
    // A chunk writes all of a point's summary to files of one name.
    folder.files(SweepTables.POINTS).stream()
        .sorted()
        .forEach(
            file ->
                folder
                    .read(SweepTables.POINTS)
                    .file(file)
                    .columns("point", "failure")
                    .forEach(
                        row -> {
                          if (!row.has("failure") || row.isNull("failure")) {
                            fileAndPoint.accept(file, row.getInt("point"));
                          }
                        }));
  }

  /** Reads these points, which must all be in the files of this name. */
  public static Map<Integer, SimulatedValues> read(
      ResultsFolder folder, String file, Set<Integer> points, Recording recording)
      throws IOException {
    Map<Integer, SimulatedValues> found = new HashMap<>();
    Function<Row, SimulatedValues> pointOf =
        row -> found.computeIfAbsent(row.getInt("point"), point -> new SimulatedValues(recording));
    String at = SweepTables.snapshotColumn(recording.clock());
    folder
        .read(SweepTables.MOMENTS)
        .file(file)
        .columns("point", at, "subpopulation", "statistic", "n", "pooled", "pooled_se")
        .points(points::contains)
        .forEach(row -> pointOf.apply(row).addMoment(row));
    if (found.size() != points.size()) {
      throw new IOException(
          folder.pathOf(SweepTables.MOMENTS + "/" + file)
              + " does not hold its points. Copy it anew, or run the job with --overwrite.");
    }
    if (recording.transitions() != Recording.Extent.NONE) {
      folder
          .read(SweepTables.TRANSITIONS)
          .file(file)
          .columns("point", at, "mother", "daughter", "rate", "se")
          .points(points::contains)
          .forEach(row -> pointOf.apply(row).addTransition(row));
    }
    return found;
  }

  private void addMoment(Row row) {
    values.put(
        new Key(snapshotOf(row), row.getText("subpopulation"), row.getText("statistic")),
        new Pooled(row.getLong("n"), row.getDouble("pooled"), row.getDouble("pooled_se")));
  }

  /** The living realisations stand for those that have such mothers. */
  private void addTransition(Row row) {
    int snapshot = snapshotOf(row);
    String statistic = TheoryTransition.statistic(String.valueOf(row.getText("daughter")));
    values.put(
        new Key(snapshot, row.getText("mother"), statistic),
        new Pooled(
            defined(snapshot, Statistic.FRACTION), row.getDouble("rate"), row.getDouble("se")));
  }

  private int snapshotOf(Row row) {
    return Collections.binarySearch(
        recording.at(), row.getDouble(SweepTables.snapshotColumn(recording.clock())));
  }

  /** With a precision, each point has its own number. */
  public long realisations() {
    return defined(0, Statistic.REACHED);
  }

  private long defined(int snapshot, Statistic statistic) {
    return at(snapshot, Subpopulation.ALL.label(), statistic.label()).n();
  }

  @Override
  public Pooled at(int snapshot, String subpopulation, String statistic) {
    Key key = new Key(snapshot, subpopulation, statistic);
    Pooled pooled = values.get(key);
    if (pooled == null && statistic.equals(Statistic.GROWN.label())) {
      // Folders of formats 1 and 2 lack it.
      return new Pooled(0, Double.NaN, Double.NaN);
    }
    if (pooled == null) {
      throw new IllegalStateException("the run has no row for " + key);
    }
    return pooled;
  }
}
