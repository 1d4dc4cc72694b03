package ecdnasweep.sweep;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.engine.scaled.Resolution;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Point;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.store.parquet.RowWriter;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs and summarises realisations on one thread. */
final class Realiser {
  /**
   * Whether scaling would mislead is rehearsed once for a point, and for a posterior's first draws.
   */
  private static final int REHEARSED_DRAWS = 5;

  private final SweepSettings study;
  private final SweepRows rows;
  private final RealisationProgress progress;
  private final Measurement measurement;
  private Simulator simulator;
  private @Nullable Point inUse;

  Realiser(SweepSettings study, SweepRows rows, DoubleConsumer progress) {
    this.study = study;
    this.rows = rows;
    this.progress = new RealisationProgress(progress);
    simulator = newSimulator();
    measurement = new Measurement(study.types());
  }

  private Simulator newSimulator() {
    return Engines.simulator(study.engine(), study.follow(), study.recording(), progress::beat);
  }

  /**
   * Adds the realisations from {@code from} up to {@code to} to a tree.
   *
   * @throws LimitException for the first that passes a limit. Other points can still be run.
   */
  void run(GridPoint point, SummaryTree tree, int from, int to) {
    int firstNew = Math.max(from, Math.min(to, point.copied()));
    try {
      run(point, tree, from, firstNew, new SweepRows(study, table -> RowWriter.NOWHERE));
      run(point, tree, firstNew, to, rows);
    } catch (LimitException e) {
      // The engine was left in the middle of a step.
      simulator = newSimulator();
      inUse = null;
      throw e;
    } catch (BadInputException e) {
      throw new BadInputException("At point " + point.index() + ", " + e.getMessage(), e);
    }
  }

  private void run(GridPoint point, SummaryTree tree, int from, int to, SweepRows ownRows) {
    int sameModel = study.drawn() == null ? to - from : 1;
    for (int first = from; first < to; first += sameModel) {
      Point model = study.modelOf(point, first);
      if (study.engine() == EngineChoice.SCALED
          && first < (study.drawn() == null ? 1 : REHEARSED_DRAWS)) {
        Resolution.require(model, study.recording(), study.follow());
      }
      if (!model.equals(inUse)) {
        simulator.use(model);
        inUse = model;
      }
      Streams streams = study.streamsOf(model);
      RealisationRecorder.Shared shared =
          new RealisationRecorder.Shared(
              study, point, simulator, ownRows, measurement, new Flows(model));
      for (int index = first; index < first + sameModel; index++) {
        RealisationRecorder realisation = new RealisationRecorder(shared, index, tree.next(index));
        progress.begin(point.seconds());
        realisation.finish(simulator.run(streams.block(index), realisation));
        progress.end(index == to - 1);
      }
    }
  }
}
