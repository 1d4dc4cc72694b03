package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.Objects;

/**
 * The expected work and size of one realisation. It is exact for growth to a size without death and
 * for equal rates, and otherwise follows the {@link GrowthClass} that does best.
 *
 * <p>It steers costs and refusals only: no simulated value depends on it.
 *
 * @param events divisions and deaths
 */
public record Forecast(double events, double peakCells) {

  public static Forecast of(Point point, Recording recording) {
    if (growsStraight(point, recording)) {
      return new Forecast(Math.max(0, recording.stop() - point.start().cells()), recording.stop());
    }
    StartSummary start = new StartSummary(point);
    MeanGrowth path = path(start, point, recording);
    double peak = start.cells();
    for (Stretch stretch : path.stretches()) {
      peak = Math.max(peak, Math.max(stretch.fromCells(), stretch.toCells()));
    }
    return new Forecast(path.events(), peak);
  }

  /** Whether each event is a birth, and a size is the stop. */
  static boolean growsStraight(Point point, Recording recording) {
    return recording.clock() == Clock.CELLS && !point.hasDeath() && point.passage() == null;
  }

  /** That of the class which gets to the stop first, and among those has the most events. */
  static MeanGrowth path(StartSummary start, Point point, Recording recording) {
    MeanGrowth best = null;
    for (GrowthClass growing : GrowthClass.of(start)) {
      MeanGrowth path = new MeanGrowth(growing, point, recording);
      boolean bySize = recording.clock() == Clock.CELLS;
      if (best == null
          || (bySize && path.endTime() < best.endTime())
          || ((!bySize || path.endTime() == best.endTime()) && path.events() > best.events())) {
        best = path;
      }
    }
    return Objects.requireNonNull(best);
  }
}
