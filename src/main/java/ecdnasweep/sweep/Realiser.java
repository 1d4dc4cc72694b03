package ecdnasweep.sweep;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.store.parquet.RowWriter;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs and summarises realisations on one thread. */
final class Realiser {

  private final SweepSettings study;
  private final SweepRows rows;
  private final RealisationProgress progress;
  private final Simulator simulator;
  private final Measurement measurement;
  private @Nullable Point inUse;

  Realiser(SweepSettings study, SweepRows rows, DoubleConsumer progress) {
    this.study = study;
    this.rows = rows;
    this.progress = new RealisationProgress(progress);
    simulator = Engines.simulator(study.engine(), study.recording(), this.progress::beat);
    measurement = new Measurement(study.types());
  }

  /** Adds the realisations from {@code from} up to {@code to} to a tree. */
  void run(GridPoint point, SummaryTree tree, int from, int to) {
    int firstNew = Math.max(from, Math.min(to, point.copied()));
    if (from < firstNew) {
      run(point, tree, from, firstNew, new SweepRows(study, table -> RowWriter.NOWHERE));
    }
    run(point, tree, firstNew, to, rows);
  }

  private void run(GridPoint point, SummaryTree tree, int from, int to, SweepRows ownRows) {
    Streams streams = Streams.of(study.seed(), PointKey.of(point.point()), 0);
    RealisationRecorder.Shared shared =
        new RealisationRecorder.Shared(
            study, point, simulator, ownRows, measurement, new Flows(point.point()));

    try {
      if (!point.point().equals(inUse)) {
        simulator.use(point.point());
        inUse = point.point();
      }
      for (int index = from; index < to; index++) {
        RealisationRecorder realisation = new RealisationRecorder(shared, index, tree.next(index));
        progress.begin(point.seconds());
        simulator.run(streams.block(index), realisation);
        realisation.finish();
        progress.end(index == to - 1);
      }
    } catch (BadInputException e) {
      throw new BadInputException("At point " + point.index() + ", " + e.getMessage(), e);
    }
  }
}
