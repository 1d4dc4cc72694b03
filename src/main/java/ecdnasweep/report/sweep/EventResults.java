package ecdnasweep.report.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.report.sweep.SurvivalCurve.Interval;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Effort;
import ecdnasweep.sweep.SweepTables;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * One event across the points of a page: its share and median time at each, and the survival curves
 * of some. A point's times are held only until its last row has come.
 */
final class EventResults {
  private static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

  private final NavigableSet<Integer> points;
  private final Effort effort;
  private final Set<Integer> withCurves;
  private final double horizon;
  private final Map<Integer, Arriving> arriving = new HashMap<>();
  private final Map<Integer, Interval> shares = new HashMap<>();
  private final Map<Integer, Interval> medians = new HashMap<>();
  private final Map<Integer, Map<String, double[]>> curves = new HashMap<>();

  private static final class Arriving {
    final DoubleStream.Builder times = DoubleStream.builder();
    int rows;
  }

  private EventResults(
      NavigableSet<Integer> points, Effort effort, Set<Integer> withCurves, Recording recording) {
    this.points = points;
    this.effort = effort;
    this.withCurves = withCurves;
    horizon = recording.clock() == Clock.TIME ? recording.stop() : 0;
  }

  /** For each event of the recording, in its order. */
  static List<EventResults> read(
      ResultsFolder folder,
      Recording recording,
      NavigableSet<Integer> points,
      Effort effort,
      Set<Integer> withCurves) {
    Map<String, EventResults> events = new LinkedHashMap<>();
    recording
        .events()
        .forEach(
            event ->
                events.put(event.name(), new EventResults(points, effort, withCurves, recording)));
    if (!events.isEmpty()) {
      folder
          .read(SweepTables.EVENTS)
          .columns("point", "event", "time")
          .points(points::contains)
          .forEach(row -> Objects.requireNonNull(events.get(row.getText("event"))).add(row));
    }
    return List.copyOf(events.values());
  }

  private void add(Row row) {
    int point = row.getInt("point");
    Arriving own = arriving.computeIfAbsent(point, key -> new Arriving());
    if (!row.isNull("time")) {
      own.times.add(row.getDouble("time"));
    }
    if (++own.rows == effort.realisations(point)) {
      arriving.remove(point);
      SurvivalCurve curve = new SurvivalCurve(own.times.build().toArray(), own.rows);
      shares.put(point, curve.share());
      medians.put(point, curve.median());
      if (withCurves.contains(point)) {
        curves.put(point, curve.toPage(horizon));
      }
    }
  }

  Map<String, double[]> curveOf(int point) {
    return Objects.requireNonNull(curves.get(point));
  }

  Map<String, Object> toPage() {
    return Map.of("share", acrossPoints(shares), "median", acrossPoints(medians));
  }

  private Map<String, double[]> acrossPoints(Map<Integer, Interval> values) {
    return SurvivalCurve.columns(
        points.stream().map(point -> values.getOrDefault(point, UNKNOWN)).toList());
  }
}
