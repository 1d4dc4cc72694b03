package ecdnasweep.sweep;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.Realisation;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.engine.scaled.Resolution;
import ecdnasweep.job.Rank;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.store.parquet.RowWriter;
import java.util.Arrays;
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
  private final DoubleConsumer progress;
  private final Measurement measurement;
  private Simulator simulator;
  private @Nullable Model inUse;

  // Of the realisation under way: its estimated seconds, those reported, and its beginning.
  private double estimate;
  private double reported;
  private long began;

  Realiser(SweepSettings settings, DoubleConsumer progress) {
    this.settings = settings;
    this.progress = progress;
    recording = settings.recording();
    measurement = new Measurement(settings.types());
    simulator = newSimulator();
  }

  private Simulator newSimulator() {
    return Engines.simulator(settings.engine(), settings.follow(), recording, this::beat);
  }

  /**
   * Reports part of a long realisation. Nobody knows how much is left, so it only nears the whole.
   */
  private void beat() {
    double elapsed = (System.nanoTime() - began) / 1e9;
    double done = estimate * elapsed / (elapsed + estimate / 3);
    progress.accept(done - reported);
    reported = done;
  }

  /**
   * Adds a point's realisations from {@code from} up to {@code to} to a tree, and writes their
   * rows.
   *
   * @throws LimitException for the first that passes a limit. Other points can still be run.
   */
  void run(PointRows rows, SummaryTree tree, int from, int to) {
    OpenPoint point = rows.point;
    estimate = point.seconds();
    try {
      Model model = null;
      for (int number = from; number < to; number++) {
        if (model == null || settings.drawn() != null) {
          model = use(settings.modelOf(point.index(), point.point(), number), number);
        }
        Recorder recorder = new Recorder(rows, number, tree.next(number), model.flows());
        reported = 0;
        began = System.nanoTime();
        recorder.finish(simulator.run(model.streams().block(number), recorder));
        progress.accept(estimate - reported);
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

  /** Watches one realisation: adds it to a summary, and writes the rows that are its own. */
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
      writeStatistics();
      if (settings.recordsPhases() && cells.size() > 0) {
        summary.addPhase(snapshot, current.phase());
      }
      if (recording.transitions().covers(snapshot, recording.snapshots())) {
        flows.take(current.population(), current.phase());
        summary.addFlows(snapshot, flows);
      }
      if (recording.cells() > 0 && nextSnapshot == recording.snapshots() && cells.size() > 0) {
        Genealogy listed = current.listCells();
        writeCells(snapshot, listed.cells());
        newick = listed.newick();
      }
    }

    @Override
    public void event(int index, double time, long cells) {
      writeEvent(index, Outcome.HAPPENED, time, cells);
    }

    @Override
    public void missed(int index, Ending why, double endTime) {
      Outcome outcome =
          switch (why) {
            case EXTINCT -> Outcome.DIED_OUT;
            case STALLED -> Outcome.STALLED;
            case STOPPED -> Outcome.STOPPED;
          };
      writeEvent(index, outcome, endTime, null);
    }

    /** Accounts for all that the realisation never came to. */
    void finish(Ending ending) {
      missUpTo(recording.snapshots(), ending == Ending.STALLED);
      Rank rank = settings.rank();
      if (rank != null && rank.event() == null) {
        double score = measurement.value(settings.measure(rank.subpopulation(), rank.statistic()));
        row(SweepTables.SCORES).putDouble(score).endRow();
      }
      if (recording.trees()) {
        row(SweepTables.TREES).put(newick).endRow();
      }
    }

    private void missUpTo(int snapshot, boolean stalled) {
      while (nextSnapshot < snapshot) {
        summary.addMissed(nextSnapshot, stalled, measurement);
        writeStatistics();
      }
    }

    private void writeStatistics() {
      if (recording.realisations()) {
        for (Measure measure : rows.measures) {
          RowWriter row = rows.putMeasure(row(SweepTables.REALISATIONS), nextSnapshot, measure);
          row.putDouble(measurement.value(measure)).endRow();
        }
      }
      nextSnapshot++;
    }

    private void writeCells(int snapshot, Population cells) {
      int[] cell = {0};
      cells.forEachState(
          (copies, one) -> {
            RowWriter row = SweepTables.putSnapshot(row(SweepTables.CELLS), recording, snapshot);
            row.putInt(cell[0]++);
            Arrays.stream(copies).forEach(row::putInt);
            row.endRow();
          });
    }

    /** Writes how the wait for the event with this index ended, and its score if it is ranked. */
    private void writeEvent(int index, Outcome outcome, double endTime, @Nullable Long cells) {
      String name = recording.events().get(index).name();
      double time = outcome == Outcome.HAPPENED ? endTime : Double.NaN;
      RowWriter row = rows.ownRow(SweepTables.EVENTS, number).put(name).putInt(number);
      row.putDouble(time).put(cells).put(outcome.label()).putDouble(endTime).endRow();
      if (settings.rank() != null && name.equals(settings.rank().event())) {
        row(SweepTables.SCORES).putDouble(time).endRow();
      }
    }

    private RowWriter row(String table) {
      return rows.ownRow(table, number).putInt(number);
    }
  }
}
