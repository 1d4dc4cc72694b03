package ecdnasweep.report.sweep;

import ecdnasweep.report.data.Columns;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The share of one point's realisations without an event, as stairs for event-charts.js. */
final class SurvivalCurve {
  private static final int MOST_STEPS = 100;

  /** How many numbers a curve holds at most. */
  static final int SIZE = 5 * (MOST_STEPS + 2);

  private SurvivalCurve() {}

  /**
   * From time 0. With very many steps it has only some, but always the first and the last.
   *
   * @param stop the time at which all realisations stop; 0 if there is none
   */
  static Columns of(Survival survival, double stop) {
    Set<Double> times = new TreeSet<>(List.of(0.0, stop));
    times.addAll(Snapshots.thin(Arrays.stream(survival.steps()).boxed().toList(), MOST_STEPS));
    // The stop itself hides only what would come after it.
    double last = stop > 0 ? Math.nextDown(stop) : Double.POSITIVE_INFINITY;
    Columns curve = new Columns(times.size());
    int row = 0;
    for (double time : times) {
      curve.get("x")[row] = time;
      curve.put(row++, byName(survival.without(Math.min(time, last))));
    }
    return curve;
  }

  static Map<String, Double> byName(Bounds of) {
    return Map.of("least", of.least(), "most", of.most(), "low", of.low(), "high", of.high());
  }
}
