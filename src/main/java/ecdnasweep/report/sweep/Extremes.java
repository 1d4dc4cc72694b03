package ecdnasweep.report.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the points at which some quantity is lowest or highest. */
final class Extremes {
  private record Extreme(int point, double value) {}

  private final Map<List<?>, Extreme> ends = new HashMap<>();

  /** Points that hold the first few values of each of a job's columns, and its two ends. */
  static Set<Integer> spanning(SweepJob job, int few) {
    Extremes extremes = new Extremes();
    Map<Setting, Set<@Nullable Object>> seen = new HashMap<>();
    Set<Integer> found = new TreeSet<>();
    for (int id = 0; id < job.points().size(); id++) {
      Point point = job.points().get(id);
      for (Setting column : job.columns()) {
        Object value = column.valueIn(point);
        var values = seen.computeIfAbsent(column, key -> new HashSet<>());
        if (values.size() < few && values.add(value)) {
          found.add(id);
        }
        extremes.offer(column, id, SweptColumn.number(value));
      }
    }
    found.addAll(extremes.points());
    return found;
  }

  /** Of equal values the first point stays, in whatever order they come. */
  void offer(Object quantity, int point, double value) {
    for (int sign = -1; sign <= 1 && !Double.isNaN(value); sign += 2) {
      ends.merge(
          List.of(quantity, sign),
          new Extreme(point, sign * value),
          (a, b) -> a.value > b.value || (a.value == b.value && a.point < b.point) ? a : b);
    }
  }

  Set<Integer> points() {
    return new TreeSet<>(ends.values().stream().map(Extreme::point).toList());
  }
}
