package ecdnasweep.sweep;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads where some points of a sweep ended up, and stops as soon as it has them. */
public final class Endpoints {
  private final Map<List<Object>, Double> values = new HashMap<>();

  /**
   * Of a table with a row for each snapshot and measure.
   *
   * @param points none of which was given up
   */
  public Endpoints(
      ResultsFolder folder, Recording recording, Set<Integer> points, String table, String column) {
    String at = SweepTables.snapshotColumn(recording.clock());
    Set<Integer> seen = new HashSet<>();
    folder
        .read(table)
        .columns("point", at, "subpopulation", "statistic", column)
        .points(points::contains)
        .forEachFileWhile(
            () -> seen.size() < points.size(),
            row -> {
              if (row.getDouble(at) == recording.stop()) {
                seen.add(row.getInt("point"));
                values.put(
                    Arrays.asList(row.get("point"), row.get("subpopulation"), row.get("statistic")),
                    row.getDouble(column));
              }
            });
    if (seen.size() < points.size()) {
      throw new UncheckedIOException(
          new IOException(folder.pathOf(table) + " lacks rows. Run the job with --overwrite."));
    }
  }

  /** At the last snapshot; NaN where it is undefined, or the point has no such row. */
  public double get(int point, Subpopulation cells, Statistic statistic) {
    return values.getOrDefault(List.of(point, cells.label(), statistic.label()), Double.NaN);
  }
}
