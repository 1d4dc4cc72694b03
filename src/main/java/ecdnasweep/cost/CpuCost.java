package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;

/**
 * Estimates of CPU seconds, rounded from the benchmark. They share work out and feed the progress
 * bar, and change no result. They do decide which chunk holds what, so a resume needs the same.
 */
public final class CpuCost {
  /** Loading and merging one stored part of a point. */
  public static final double PARTIAL = 5e-3;

  private static final double ONE_TYPE_EVENT = 7e-9;
  private static final double TWO_TYPE_EVENT = 1.5e-8;

  /** An event that the kernel's fast loops cannot serve. */
  private static final double PLAIN_EVENT = 6e-8;

  private static final int TABLED_COPIES = 1000;

  /** Beyond this many cells, memory is slower than arithmetic. */
  private static final double CACHED_CELLS = 4e6;

  private static final double SNAPSHOT = 3e-7;
  private static final double COUNTED_CELL = 6e-10;
  private static final double ROW = 3e-7;

  private CpuCost() {}

  /** Of one realisation, with its snapshots. */
  public static double realisation(Point point, Recording recording, EngineChoice engine) {
    Forecast forecast = Forecast.of(point, recording);
    double counted = 0;
    for (double at : recording.at()) {
      double share = point.passage() == null ? 2.0 / recording.snapshots() : 0.5;
      counted += recording.clock() == Clock.CELLS ? at : share * forecast.peakCells();
    }
    double slowdown = forecast.peakCells() > CACHED_CELLS ? 2 : 1;
    return forecast.events() * event(point) * slowdown
        + (counted + point.start().cells()) * COUNTED_CELL
        + recording.snapshots() * SNAPSHOT
        + (recording.realisations() ? rowsOfPoint(point.types(), recording) : 0);
  }

  /** Of writing one row for each statistic and snapshot. */
  public static double rowsOfPoint(Types types, Recording recording) {
    return ROW * recording.snapshots() * Measures.of(types).all().size();
  }

  private static double event(Point point) {
    boolean red = TwoTypeRates.of(point.firstPhase()).pY() > 0;
    for (Phase phase : point.laterPhases()) {
      red |= TwoTypeRates.of(phase).pY() > 0;
    }
    double copies = 0;
    for (Start.Group group : point.start().groups()) {
      red |= group.state().copies(1) > 0;
      copies += (double) group.cells() * Math.max(group.state().copies(0), group.state().copies(1));
    }
    if (copies > (double) TABLED_COPIES * point.start().cells()) {
      return PLAIN_EVENT;
    }
    double attempts =
        attempts(
            TwoTypeRates.of(point.firstPhase()), (int) Math.ceil(copies / point.start().cells()));
    return Math.min(attempts * (red ? TWO_TYPE_EVENT : ONE_TYPE_EVENT), PLAIN_EVENT);
  }

  /** With dose, cells are tried at a rate that few reach. Without it, the fastest soon prevail. */
  private static double attempts(TwoTypeRates rates, int copies) {
    if (!rates.hasDose()) {
      return 1;
    }
    double bound = Math.max(1, Math.max(rates.sY(), rates.sR()));
    return bound / Math.max(rates.divisionRate(copies, 0), rates.divisionRate(0, copies));
  }
}
