package ecdnasweep.sweep;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.PointKey;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Measurement;
import java.util.function.DoubleConsumer;

/** Runs and summarises realisations on one thread. */
final class Realiser {
  private static final double PROGRESS_SECONDS = 0.02;

  private final SweepSettings study;
  private final SweepRows rows;
  private final DoubleConsumer progress;
  private final Simulator simulator;
  private final Measurement measurement;

  Realiser(SweepSettings study, SweepRows rows, DoubleConsumer progress) {
    this.study = study;
    this.rows = rows;
    this.progress = progress;
    simulator = Engines.simulator(study.engine(), study.recording());
    measurement = new Measurement(study.types());
  }

  /** Runs the realisations from {@code from} up to {@code to}. */
  SummaryTree run(GridPoint point, int from, int to) {
    SummaryTree tree = new SummaryTree(study.types(), study.recording());
    Streams streams = Streams.of(study.seed(), PointKey.of(point.point()), 0);
    double unreported = 0;
    try {
      simulator.use(point.point());
      for (int index = from; index < to; index++) {
        Recorder realisation = new Recorder(point, index, tree.next(index));
        simulator.run(streams.block(index), realisation);
        realisation.missUpTo(study.recording().snapshots());
        unreported += point.seconds();
        if (unreported >= PROGRESS_SECONDS || index == to - 1) {
          progress.accept(unreported);
          unreported = 0;
        }
      }
    } catch (BadInputException e) {
      throw new BadInputException("At point " + point.index() + ", " + e.getMessage(), e);
    }
    return tree;
  }

  private final class Recorder implements SnapshotObserver {
    private final GridPoint point;
    private final int index;
    private final PointSummary summary;
    private int next;

    Recorder(GridPoint point, int index, PointSummary summary) {
      this.point = point;
      this.index = index;
      this.summary = summary;
    }

    @Override
    public void snapshot(int snapshot, Population cells, double time) {
      missUpTo(snapshot);
      summary.add(snapshot, cells, time, measurement);
      passOn();
    }

    void missUpTo(int snapshot) {
      while (next < snapshot) {
        summary.addMissed(next, measurement);
        passOn();
      }
    }

    private void passOn() {
      if (study.recording().realisations()) {
        rows.realisation(point.index(), point.point(), index, next, measurement);
      }
      next++;
    }
  }
}
