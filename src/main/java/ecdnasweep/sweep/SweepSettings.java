package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.SummaryTree;
import java.io.Serializable;
import java.util.List;

/**
 * What all points of a job share.
 *
 * @param realisations of each point; with a precision, the most that one may use
 * @param keepFrom the least CPU time of a point whose summary is kept for an extension
 */
record SweepSettings(
    long seed,
    int realisations,
    List<Precision> precision,
    Types types,
    EngineChoice engine,
    Recording recording,
    boolean recordsPhases,
    PointColumns columns,
    double keepFrom)
    implements Serializable {
  /**
   * A kept summary is a few times as large as the point's rows, so it must save far more time than
   * they take.
   */
  private static final double KEPT_TO_ROWS = 100;

  /** With more points than this, fewer are kept, so that the room they take stops growing. */
  private static final double MANY_POINTS = 10_000;

  static SweepSettings of(SweepJob job, EngineChoice engine) {
    double keepFrom =
        KEPT_TO_ROWS
            * CpuCost.rowsOfPoint(job.types(), job.recording())
            * Math.max(1, job.points().size() / MANY_POINTS);
    return new SweepSettings(
        job.seed(),
        job.realisations(),
        List.copyOf(job.precision()),
        job.types(),
        engine,
        job.recording(),
        SweepTables.recordsPhases(job),
        new PointColumns(job.columns()),
        keepFrom);
  }

  GridPoint priced(int index, Point point) {
    return new GridPoint(index, point, CpuCost.realisation(point, recording, engine));
  }

  double secondsForRows() {
    return CpuCost.rowsOfPoint(types, recording);
  }

  boolean keeps(GridPoint point, int used) {
    return used * point.seconds() >= keepFrom;
  }

  SummaryTree emptyTree() {
    return new SummaryTree(types, recording);
  }
}
