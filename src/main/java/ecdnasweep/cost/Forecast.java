package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;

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
    boolean bySize = recording.clock() == Clock.CELLS;
    if (bySize && !point.hasDeath()) {
      return new Forecast(Math.max(0, recording.stop() - point.start().cells()), recording.stop());
    }
    StartSummary census = StartSummary.of(point.start());
    MeanGrowth best = MeanGrowth.of(GrowthClass.SLOWEST, census, point, recording);
    for (GrowthClass lineage : GrowthClass.RIVALS) {
      MeanGrowth course = MeanGrowth.of(lineage, census, point, recording);
      boolean sooner = bySize && course.endTime() < best.endTime();
      boolean asSoon = !bySize || course.endTime() == best.endTime();
      if (sooner || (asSoon && course.events() > best.events())) {
        best = course;
      }
    }
    return new Forecast(best.events(), Math.max(best.peakCells(), census.cells()));
  }
}
