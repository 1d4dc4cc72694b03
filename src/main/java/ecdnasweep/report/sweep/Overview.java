package ecdnasweep.report.sweep;

import ecdnasweep.report.data.Columns;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.report.page.Page;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Bounds;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Losses;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * What compares the points of a page, for outcomes.js: each quantity at the stop, the events, the
 * ranking, and Sobol's indices. It may look at more points than it keeps, so that a page that holds
 * only some still speaks for all.
 */
final class Overview {
  final Extremes extremes = new Extremes();
  final Losses losses;
  private final int[] kept;

  /** By their ids on the page, which parses only those that it shows. */
  private final Map<String, Columns> results = new TreeMap<>();

  private final Map<String, List<Map<String, Object>>> indices = new TreeMap<>();

  Overview(
      ResultsFolder folder,
      Snapshots snapshots,
      StoredPoints stored,
      IntPredicate seen,
      NavigableSet<Integer> kept) {
    this.kept = kept.stream().mapToInt(id -> id).toArray();
    losses = new Losses(folder, snapshots.job());
    folder
        .read(SweepTables.MOMENTS)
        .columns((snapshots.column() + " subpopulation statistic n mean ci_low ci_high").split(" "))
        .points(seen)
        .forEach(
            row -> {
              if (snapshots.indexOf(row) == snapshots.last()) {
                addMoment(row);
              }
            });
    stored.forEachEvent(seen, this::addEvent);
    if (folder.has(SweepTables.RANKING)) {
      folder.read(SweepTables.RANKING).points(seen).forEach(this::addRank);
    }
    if (folder.has(SweepTables.SENSITIVITY)) {
      folder.read(SweepTables.SENSITIVITY).forEach(this::addIndices);
    }
  }

  private void addMoment(Row row) {
    losses.add(row);
    double mean = row.getDouble("mean");
    String id = "last/" + PointResults.quantityIn(row);
    add(id, row.getInt("point"), mean, Map.of("mean", mean, "margin", Trajectory.marginIn(row)));
  }

  private void addEvent(int point, int event, Survival survival) {
    Bounds share = survival.share();
    Bounds median = survival.median();
    double withIt = survival.medianOfThoseWithIt();
    add("share/" + event, point, share.least(), SurvivalCurve.byName(share));
    add("median/" + event, point, median.least(), SurvivalCurve.byName(median));
    add("withIt/" + event, point, withIt, Map.of("y", withIt));
  }

  private void addRank(Row row) {
    double chance = row.getDouble("chance_best");
    Map<String, Double> values = Map.of("chance_best", chance, "se", row.getDouble("se"));
    add("ranking", row.getInt("point"), chance, values);
  }

  /** One result of one point. Its extremes go by {@code rank}. */
  private void add(String id, int point, double rank, Map<String, Double> values) {
    extremes.offer(id, point, rank);
    int row = Arrays.binarySearch(kept, point);
    if (row >= 0) {
      results.computeIfAbsent(id, key -> new Columns(kept.length)).put(row, values);
    }
  }

  /**
   * Each index is its value and the ends of its interval. The point has the listed values for which
   * they hold.
   */
  private void addIndices(Row row) {
    Map<String, Object> entry =
        new TreeMap<>(
            Map.of("point", row.getInt("point"), "parameter", row.requireText("parameter")));
    for (String index : List.of("first", "total")) {
      entry.put(
          index,
          Stream.of("", "_low", "_high").mapToDouble(end -> row.getDouble(index + end)).toArray());
    }
    String id = "sensitivity/" + PointResults.quantityIn(row);
    indices.computeIfAbsent(id, key -> new ArrayList<>()).add(entry);
  }

  boolean has(String subpopulation, String statistic) {
    return results.containsKey("last/" + subpopulation + "/" + statistic);
  }

  void addTo(Page page) {
    results.forEach(page::data);
    indices.forEach(page::data);
  }
}
