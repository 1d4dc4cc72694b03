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
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What compares the points of a page, for outcomes.js: each quantity at the stop, the events, the
 * ranking, and Sobol's indices. It looks at more points than it keeps, so that a page that holds
 * only some still speaks for all.
 */
final class Overview {
  final Extremes extremes = new Extremes();
  final Losses losses;

  /** The points whose results are kept, rising. */
  final List<Integer> points = new ArrayList<>();

  private final ResultsFolder folder;
  private final Snapshots snapshots;
  private final StoredPoints stored;

  /** By their ids on the page, which parses only those that it shows. */
  private final Map<String, Columns> results = new HashMap<>();

  private final Map<String, List<Map<String, Object>>> indices = new TreeMap<>();

  /** Looks at all points, and keeps so many of the first. */
  Overview(ResultsFolder folder, Snapshots snapshots, StoredPoints stored, int first) {
    this.folder = folder;
    this.snapshots = snapshots;
    this.stored = stored;
    losses = new Losses(folder, snapshots.job());
    IntStream.range(0, first).filter(this::isNew).forEach(points::add);
    read(point -> true, losses::add);
    if (folder.has(SweepTables.SENSITIVITY)) {
      folder.read(SweepTables.SENSITIVITY).forEach(this::addIndices);
    }
  }

  /** Keeps these points too. It is called once, so that the points stay in order. */
  void keep(Set<Integer> further) {
    List<Integer> added = further.stream().filter(this::isNew).sorted().toList();
    if (!added.isEmpty()) {
      points.addAll(added);
      results.replaceAll((id, columns) -> columns.extendedTo(points.size()));
      read(Set.copyOf(added)::contains, counted -> {});
    }
  }

  /** Whether it has results, which are not yet kept. */
  private boolean isNew(int point) {
    return !stored.failures().containsKey(point) && Collections.binarySearch(points, point) < 0;
  }

  private void read(IntPredicate wanted, Consumer<Row> atStop) {
    folder
        .read(SweepTables.MOMENTS)
        .columns((snapshots.column() + " subpopulation statistic n mean ci_low ci_high").split(" "))
        .points(wanted)
        .forEach(
            row -> {
              if (snapshots.indexOf(row) == snapshots.last()) {
                atStop.accept(row);
                addMoment(row);
              }
            });
    stored.forEachEvent(wanted, this::addEvent);
    if (folder.has(SweepTables.RANKING)) {
      folder.read(SweepTables.RANKING).points(wanted).forEach(this::addRank);
    }
  }

  private void addMoment(Row row) {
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
    int row = Collections.binarySearch(points, point);
    if (row >= 0) {
      results.computeIfAbsent(id, key -> new Columns(points.size())).put(row, values);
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
