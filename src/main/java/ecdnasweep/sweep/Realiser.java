package ecdnasweep.sweep;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.Realisation;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.engine.scaled.Resolution;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measurement;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs and summarises realisations on one thread. */
final class Realiser {
  /**
   * Whether scaling would mislead is rehearsed once for a point, and for a posterior's first draws.
   */
  private static final int REHEARSED_DRAWS = 5;

  /** What the realisations of one model share. */
  private record Model(Point point, Streams streams, Flows flows) {}

  private final SweepSettings settings;
  private final Recording recording;
  private final RealisationProgress progress;
  private final Measurement measurement;
  private Simulator simulator;
  private @Nullable Model inUse;

  Realiser(SweepSettings settings, DoubleConsumer progress) {
    this.settings = settings;
    this.progress = new RealisationProgress(progress);
    recording = settings.recording();
    measurement = new Measurement(settings.types());
    simulator = newSimulator();
  }

  private Simulator newSimulator() {
    return Engines.simulator(settings.engine(), settings.follow(), recording, progress::beat);
  }

  /**
   * Adds a point's realisations from {@code from} up to {@code to} to a tree, and writes their
   * rows.
   *
   * @throws LimitException for the first that passes a limit. Other points can still be run.
   */
  void run(PointRows rows, SummaryTree tree, int from, int to) {
    OpenPoint point = rows.point();
    try {
      Model model = null;
      for (int number = from; number < to; number++) {
        if (model == null || settings.drawn() != null) {
          model = use(settings.modelOf(point.index(), point.point(), number), number);
        }
        Recorder recorder = new Recorder(rows, number, tree.next(number), model.flows());
        progress.begin(point.seconds());
        recorder.finish(simulator.run(model.streams().block(number), recorder));
        progress.end();
      }
    } catch (LimitException e) {
      // The engine was left in the middle of a step.
      simulator = newSimulator();
      inUse = null;
      throw e;
    } catch (BadInputException e) {
      throw new BadInputException("At point " + point.index() + ", " + e.getMessage(), e);
    }
  }

  private Model use(Point model, int realisation) {
    if (settings.engine() == EngineChoice.SCALED
        && realisation < (settings.drawn() == null ? 1 : REHEARSED_DRAWS)) {
      Resolution.require(model, recording, settings.follow());
    }
    if (inUse == null || !inUse.point().equals(model)) {
      simulator.use(model);
      inUse = new Model(model, settings.streamsOf(model), new Flows(model));
    }
    return inUse;
  }

  /** Watches one realisation. */
  private final class Recorder implements SnapshotObserver {
    private final PointRows rows;
    private final int number;
    private final PointSummary summary;
    private final Flows flows;
    private int nextSnapshot;
    private @Nullable String newick;

    Recorder(PointRows rows, int number, PointSummary summary, Flows flows) {
      this.rows = rows;
      this.number = number;
      this.summary = summary;
      this.flows = flows;
    }

    @Override
    public void snapshot(int snapshot, Population cells, double time) {
      missUpTo(snapshot, false);
      Realisation current = simulator.current();
      measurement.setHistory(current.grown(), current.standsFor());
      summary.add(snapshot, cells, time, measurement);
      rows.statistics(number, nextSnapshot++, measurement);
      if (settings.recordsPhases() && cells.size() > 0) {
        summary.addPhase(snapshot, current.phase());
      }
      if (recording.transitions().covers(snapshot, recording.snapshots())) {
        flows.take(current.population(), current.phase());
        summary.transitions(snapshot).add(flows);
      }
      if (recording.cells() > 0 && nextSnapshot == recording.snapshots() && cells.size() > 0) {
        Genealogy listed = current.listCells();
        rows.cells(number, snapshot, listed.cells());
        newick = listed.newick();
      }
    }

    @Override
    public void event(int index, double time, long cells) {
      rows.event(number, index, Survival.Outcome.HAPPENED, time, cells);
    }

    @Override
    public void missed(int index, Ending why, double endTime) {
      Survival.Outcome outcome =
          switch (why) {
            case EXTINCT -> Survival.Outcome.DIED_OUT;
            case STALLED -> Survival.Outcome.STALLED;
            case STOPPED -> Survival.Outcome.STOPPED;
          };
      rows.event(number, index, outcome, endTime, null);
    }

    /** Accounts for all that the realisation never came to. */
    void finish(Ending ending) {
      missUpTo(recording.snapshots(), ending == Ending.STALLED);
      rows.ending(number, measurement, newick);
    }

    private void missUpTo(int snapshot, boolean stalled) {
      for (; nextSnapshot < snapshot; nextSnapshot++) {
        summary.addMissed(nextSnapshot, stalled, measurement);
        rows.statistics(number, nextSnapshot, measurement);
      }
    }
  }
}
