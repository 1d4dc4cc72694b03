package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.design.PointList;
import ecdnasweep.job.Precision;
import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all points of a job share.
 *
 * @param realisations of each point; with a precision, the most that one may use
 * @param drawn the job's points, if a posterior gives each realisation a model of its own
 * @param detectionInKey whether points that differ only in {@code detection} grow other cells
 * @param keepFrom the least CPU time of a point whose summary is kept for an extension
 */
record SweepSettings(
    long seed,
    int realisations,
    List<Precision> precision,
    Types types,
    EngineChoice engine,
    int follow,
    Recording recording,
    boolean recordsPhases,
    boolean intervals,
    @Nullable Rank rank,
    @Nullable PointList drawn,
    boolean detectionInKey,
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

  /** Under a posterior, a realisation costs the mean of so many draws. */
  private static final int PRICED_DRAWS = 8;

  static SweepSettings of(SweepJob job) {
    double keepFrom =
        KEPT_TO_ROWS
            * CpuCost.rowsOfPoint(job.types(), job.recording())
            * Math.max(1, job.points().size() / MANY_POINTS);
    return new SweepSettings(
        job.seed(),
        job.realisations(),
        List.copyOf(job.precision()),
        job.types(),
        job.engine(),
        job.follow(),
        job.recording(),
        SweepTables.recordsPhases(job),
        job.intervals(),
        job.rank(),
        job.hasPosterior() ? job.points() : null,
        DesignTasks.analysesDetection(job),
        new PointColumns(job.columns()),
        keepFrom);
  }

  Point modelOf(int index, Point point, int realisation) {
    return drawn == null ? point : drawn.get(index, realisation);
  }

  Streams streamsOf(Point model) {
    byte[] key = PointKey.of(model);
    if (detectionInKey) {
      key =
          ByteBuffer.allocate(key.length + Double.BYTES)
              .put(key)
              .putDouble(model.detection())
              .array();
    }
    return Streams.of(seed, key, 0);
  }

  /** A point of the job with no summary yet, of which so many realisations' rows are copied. */
  OpenPoint open(SweepJob job, int index, int copied) {
    Point point = job.points().get(index);
    int models = drawn == null ? 1 : PRICED_DRAWS;
    double seconds = 0;
    for (int i = 0; i < models; i++) {
      seconds += CpuCost.realisation(modelOf(index, point, i), recording, engine, follow) / models;
    }
    return new OpenPoint(
        index, point, seconds, copied, List.of(), new StoppingRule(this).before(copied));
  }

  /** By the names that the tables give it. */
  Measure measure(String subpopulation, String statistic) {
    return Measures.of(types).find(subpopulation, statistic).orElseThrow();
  }

  double secondsForRows() {
    return CpuCost.rowsOfPoint(types, recording);
  }

  boolean keeps(OpenPoint point, int used) {
    return used * point.seconds() >= keepFrom;
  }

  SummaryTree emptyTree() {
    return new SummaryTree(types, recording, intervals);
  }
}
