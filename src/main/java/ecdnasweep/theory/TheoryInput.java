package ecdnasweep.theory;

import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the simulated values that theory is held against, one file and one point at a time. */
public final class TheoryInput {
  private final Recording recording;
  private final BiConsumer<Integer, Observed> action;
  private Map<Place, Observed.Pooled> values = new HashMap<>();
  private int point = -1;
  private int pointsRead;

  private record Place(int snapshot, @Nullable String subpopulation, @Nullable String statistic) {}

  private TheoryInput(Recording recording, BiConsumer<Integer, Observed> action) {
    this.recording = recording;
    this.action = action;
  }

  /** Gives each point with the name of the file that holds its moments, always in one order. */
  public static void locate(ResultsFolder folder, ObjIntConsumer<String> fileAndPoint) {
    // A chunk writes a point's row and its moments to files of one name.
    folder.files(SweepTables.POINTS).stream()
        .sorted()
        .forEach(
            file ->
                folder
                    .read(SweepTables.POINTS)
                    .file(file)
                    .columns("point")
                    .forEach(row -> fileAndPoint.accept(file, row.getInt("point"))));
  }

  /** Gives each of these points, which must all be in the file, with what was observed at it. */
  public static void read(
      ResultsFolder folder,
      String file,
      Set<Integer> points,
      Recording recording,
      BiConsumer<Integer, Observed> action)
      throws IOException {
    TheoryInput input = new TheoryInput(recording, action);
    folder
        .read(SweepTables.MOMENTS)
        .file(file)
        .columns("point", input.at(), "subpopulation", "statistic", "n", "pooled", "pooled_se")
        .points(points::contains)
        .forEach(input::add);
    input.endPoint();
    if (input.pointsRead != points.size()) {
      throw new IOException(
          folder.pathOf(SweepTables.MOMENTS + "/" + file)
              + " does not hold its points. Copy it anew, or run the job with --overwrite.");
    }
  }

  private String at() {
    return SweepTables.snapshotColumn(recording.clock());
  }

  private void add(Row row) {
    if (row.getInt("point") != point) {
      endPoint();
      point = row.getInt("point");
    }
    int snapshot = Collections.binarySearch(recording.at(), row.getDouble(at()));
    values.put(
        new Place(snapshot, row.getText("subpopulation"), row.getText("statistic")),
        new Observed.Pooled(row.getLong("n"), row.getDouble("pooled"), row.getDouble("pooled_se")));
  }

  private void endPoint() {
    if (!values.isEmpty()) {
      Map<Place, Observed.Pooled> found = values;
      values = new HashMap<>();
      pointsRead++;
      action.accept(point, (snapshot, group, statistic) -> find(found, snapshot, group, statistic));
    }
  }

  private static Observed.Pooled find(
      Map<Place, Observed.Pooled> found,
      int snapshot,
      TwoTypeSubpopulation group,
      TwoTypeStatistic statistic) {
    Place place = new Place(snapshot, group.label(), statistic.label());
    Observed.Pooled pooled = found.get(place);
    if (pooled == null) {
      throw new IllegalStateException("the table moments has no row for " + place);
    }
    return pooled;
  }
}
