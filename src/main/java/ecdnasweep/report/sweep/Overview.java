package ecdnasweep.report.sweep;

import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.report.page.Page;
import ecdnasweep.sensitivity.DesignTables;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What compares the points of a page: each quantity at the stop, the ranking, and Sobol's indices.
 */
final class Overview {
  private final int[] points;

  /** By their ids on the page, which parses only those that it shows. */
  private final Map<String, Map<String, double[]>> columns = new TreeMap<>();

  private final Map<String, List<Map<String, Object>>> indices = new TreeMap<>();

  Overview(ResultsFolder folder, Snapshots snapshots, Set<Integer> rising) {
    points = rising.stream().mapToInt(id -> id).toArray();
    folder
        .read(SweepTables.MOMENTS)
        .columns(
            "point", snapshots.column(), "subpopulation", "statistic", "mean", "ci_low", "ci_high")
        .points(rising::contains)
        .forEach(
            row -> {
              if (snapshots.indexOf(row) == snapshots.last()) {
                put("last/" + Quantity.in(row), "mean", row, row.getDouble("mean"));
                put("last/" + Quantity.in(row), "margin", row, Trajectory.marginIn(row));
              }
            });
    if (folder.has(SweepTables.RANKING)) {
      folder
          .read(SweepTables.RANKING)
          .points(rising::contains)
          .forEach(
              row ->
                  Stream.of("chance_best", "se")
                      .forEach(name -> put("ranking", name, row, row.getDouble(name))));
    }
    if (folder.has(DesignTables.SENSITIVITY)) {
      folder.read(DesignTables.SENSITIVITY).forEach(this::addIndices);
    }
  }

  private void put(String id, String column, Row row, double value) {
    double[] values =
        columns
            .computeIfAbsent(id, key -> new TreeMap<>())
            .computeIfAbsent(column, key -> Trajectory.undefined(points.length));
    values[Arrays.binarySearch(points, row.getInt("point"))] = value;
  }

  /**
   * Each index is its value and the ends of its interval. The point has the listed values for which
   * they hold.
   */
  private void addIndices(Row row) {
    Map<String, Object> entry =
        new TreeMap<>(
            Map.of("point", row.getInt("point"), "parameter", Quantity.text(row, "parameter")));
    for (String index : List.of("first", "total")) {
      entry.put(
          index,
          Stream.of("", "_low", "_high").mapToDouble(end -> row.getDouble(index + end)).toArray());
    }
    indices.computeIfAbsent("sensitivity/" + Quantity.in(row), key -> new ArrayList<>()).add(entry);
  }

  boolean has(Quantity quantity) {
    return columns.containsKey("last/" + quantity);
  }

  void addTo(Page page) {
    columns.forEach(page::data);
    indices.forEach(page::data);
  }
}
