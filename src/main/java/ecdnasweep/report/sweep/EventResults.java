package ecdnasweep.report.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.report.page.Curve;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Bounds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One event at the points of a page, for outcomes.js and event-charts.js. */
final class EventResults {
  private static final int MOST_STEPS = 100;

  /** How many numbers a {@link #curve} holds at most. */
  static final int CURVE_SIZE = 5 * (MOST_STEPS + 2);

  private final Map<Integer, Bounds> shares = new TreeMap<>();
  private final Map<Integer, Bounds> medians = new TreeMap<>();
  private final Map<Integer, Double> mediansOfThoseWithIt = new TreeMap<>();
  private final Map<Integer, Map<String, double[]>> curves = new HashMap<>();

  void add(int point, Survival survival) {
    shares.put(point, survival.share());
    medians.put(point, survival.median());
    mediansOfThoseWithIt.put(point, survival.medianOfThoseWithIt());
  }

  void addCurve(int point, Survival survival, Recording recording) {
    curves.put(point, curve(survival, recording.clock() == Clock.TIME ? recording.stop() : 0));
  }

  /**
   * The share without the event, as stairs from time 0. With very many steps, it has only some.
   *
   * @param stop the time at which all realisations stop; 0 if there is none
   */
  static Map<String, double[]> curve(Survival survival, double stop) {
    double[] all = survival.steps();
    int steps = Math.min(all.length, MOST_STEPS);
    // The first and last steps always show.
    DoubleStream kept =
        IntStream.range(0, steps)
            .mapToDouble(i -> all[(int) ((long) i * (all.length - 1) / Math.max(1, steps - 1))]);
    double[] x = DoubleStream.concat(kept, DoubleStream.of(0, stop)).sorted().distinct().toArray();
    // The stop itself hides only what would come after it.
    double last = stop > 0 ? Math.nextDown(stop) : Double.POSITIVE_INFINITY;
    Map<String, double[]> page =
        columns(Arrays.stream(x).mapToObj(at -> survival.without(Math.min(at, last))).toList());
    page.put("x", x);
    return page;
  }

  Map<String, double[]> curveOf(int point) {
    return Objects.requireNonNull(curves.get(point));
  }

  Map<String, Object> toPage() {
    return Map.of(
        "share", columns(List.copyOf(shares.values())),
        "median", columns(List.copyOf(medians.values())),
        "withIt", Curve.column(List.copyOf(mediansOfThoseWithIt.values()), time -> time));
  }

  private static Map<String, double[]> columns(List<Bounds> values) {
    return new TreeMap<>(
        Map.of(
            "least", Curve.column(values, Bounds::least),
            "most", Curve.column(values, Bounds::most),
            "low", Curve.column(values, Bounds::low),
            "high", Curve.column(values, Bounds::high)));
  }
}
