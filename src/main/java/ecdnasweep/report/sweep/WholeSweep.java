package ecdnasweep.report.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoredEvents;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A look at all points of a sweep, so that a page that holds only some still speaks for all. */
final class WholeSweep {
  private record Extreme(int point, double value) {}

  final Losses losses = new Losses();
  private final Map<List<?>, Extreme> extremes = new HashMap<>();

  WholeSweep(ResultsFolder folder, SweepJob job, StoredPoints stored, Snapshots snapshots) {
    folder
        .read(SweepTables.MOMENTS)
        .columns("point", snapshots.column(), "subpopulation", "statistic", "n", "mean")
        .forEach(
            row -> {
              if (snapshots.indexOf(row) == snapshots.last()) {
                losses.add(row);
                offer(Quantity.in(row), row, "mean");
              }
            });
    if (folder.has(SweepTables.RANKING)) {
      folder.read(SweepTables.RANKING).forEach(row -> offer("rank", row, "chance_best"));
    }
    if (!job.recording().events().isEmpty()) {
      StoredEvents.forEach(
          folder,
          job.recording(),
          stored,
          point -> true,
          (point, event, survival) -> {
            offer(List.of(event, "share"), point, survival.share().least());
            offer(List.of(event, "median"), point, survival.median().least());
            offer(List.of(event, "with it"), point, survival.medianOfThoseWithIt());
          });
    }
  }

  /** The points at which some result is lowest or highest. */
  Set<Integer> extremes() {
    return new TreeSet<>(extremes.values().stream().map(Extreme::point).toList());
  }

  /** Points that hold the first few values of each column, and its lowest and highest. */
  static Set<Integer> spanning(SweepJob job, int few) {
    Map<List<?>, Extreme> ends = new HashMap<>();
    Map<PointColumn, Set<@Nullable Object>> seen = new HashMap<>();
    Set<Integer> found = new TreeSet<>();
    for (int id = 0; id < job.points().size(); id++) {
      Point point = job.points().get(id);
      for (PointColumn column : job.columns()) {
        Object value = column.valueIn(point);
        var values = seen.computeIfAbsent(column, key -> new HashSet<>());
        if (values.size() < few && values.add(value)) {
          found.add(id);
        }
        offer(ends, column, id, value instanceof Number n ? n.doubleValue() : Double.NaN);
      }
    }
    ends.values().forEach(end -> found.add(end.point()));
    return found;
  }

  private void offer(Object what, Row row, String column) {
    offer(what, row.getInt("point"), row.getDouble(column));
  }

  private void offer(Object what, int point, double value) {
    offer(extremes, what, point, value);
  }

  /** Of equal values the first point stays, in whatever order the rows come. */
  private static void offer(Map<List<?>, Extreme> ends, Object what, int point, double value) {
    for (int sign = -1; sign <= 1 && !Double.isNaN(value); sign += 2) {
      ends.merge(
          List.of(what, sign),
          new Extreme(point, sign * value),
          (a, b) -> a.value > b.value || (a.value == b.value && a.point < b.point) ? a : b);
    }
  }
}
