package ecdnasweep.engine;

import ecdnasweep.engine.individual.Attempts;
import ecdnasweep.engine.individual.CellSampler;
import ecdnasweep.engine.individual.FreeCellPool;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.engine.individual.PathCounts;
import ecdnasweep.engine.individual.RateTables;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.random.Streams;
import ecdnasweep.random.Waits;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs realisations, one after another on one thread, in the same memory. A realisation depends
 * only on its point, its recording's snapshots and its streams.
 */
public final class Simulator {
  private static final int NO_SIZE = Limits.CELLS + 1;
  private static final double NO_TIME = Double.POSITIVE_INFINITY;

  private final Recording recording;
  private final double[] snapshots;
  private final boolean bySize;
  private final PathCounts counts = new PathCounts();
  private final EventClock timeline = new EventClock();
  private final IndividualEngine culture;
  private final CellSampler microscope;
  private final List<RateTables> regimes = new ArrayList<>();
  private Point point = Point.of(0, 0, 1, 1, 1, 0);
  private boolean timed;

  public Simulator(Recording recording) {
    this(recording, true, FreeCellPool.FEWEST_CELLS);
  }

  /** Tests can turn the fast loops off, and pool the free cells of a small population. */
  public Simulator(Recording recording, boolean fastLoops, int fewestToPool) {
    this.recording = recording;
    snapshots = recording.at().stream().mapToDouble(Double::doubleValue).toArray();
    bySize = recording.clock() == Clock.CELLS;
    culture = new IndividualEngine(timeline, counts, fastLoops, fewestToPool);
    microscope = new CellSampler(recording.sample());
    if (bySize) {
      // Growing the array by steps would need the old one beside the new.
      culture.cells().reserve(Attempts.reach((int) recording.stop()));
    }
  }

  /** Sets the point of the realisations that follow. */
  public void use(Point newPoint) {
    Passage passage = newPoint.passage();
    if (passage != null && passage.keep() >= passage.atCells()) {
      throw new BadInputException("passage.keep must be below passage.at_cells.");
    }
    point = newPoint;
    boolean yellow = false;
    boolean red = false;
    for (Start.Group group : point.start().groups()) {
      yellow |= group.yellow() > 0;
      red |= group.red() > 0;
    }
    timed = !bySize || recording.elapsed();
    for (int i = 0; i <= point.phases().size(); i++) {
      Rates rates = i == 0 ? point.rates() : point.phases().get(i - 1).rates();
      timed |= i > 0 && point.phases().get(i - 1).clock() == Clock.TIME;
      yellow |= red && rates.pR() > 0;
      red |= yellow && rates.pY() > 0;
      if (i == regimes.size()) {
        regimes.add(new RateTables());
      }
      regimes.get(i).use(rates, yellow, red);
    }
  }

  /** False if no cell of this point can ever hold a red copy. */
  public boolean mayHoldRed() {
    return !regimes.get(point.phases().size()).isOneType();
  }

  /**
   * Runs one realisation to its stop or its extinction.
   *
   * @throws BadInputException if it outgrows the {@link Limits}
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public void run(Streams streams, SnapshotObserver observer) {
    PackedCells cells = culture.cells();
    culture.seed(point.start());
    timeline.start(timed ? new Waits(streams.clock()) : null);
    Passage passage = point.passage();
    int phase = 0;
    int snapshot = 0;
    while (true) {
      while (phase < point.phases().size() && hasBegun(point.phases().get(phase))) {
        phase++;
        culture.ratesChanged();
      }
      if (passage != null && cells.size() >= passage.atCells()) {
        culture.cut(passage.keep(), streams.events());
      }
      for (; snapshot < snapshots.length && snapshots[snapshot] <= position(); snapshot++) {
        if (snapshots[snapshot] == position()) {
          observer.snapshot(snapshot, microscope.look(cells, streams.sampling()), timeline.now());
        }
      }
      if (snapshot == snapshots.length || (bySize && cells.size() == 0)) {
        return;
      }
      growToNext(streams, phase, snapshots[snapshot]);
    }
  }

  private boolean hasBegun(Phase phase) {
    return (phase.clock() == Clock.CELLS ? culture.cells().size() : timeline.now()) >= phase.at();
  }

  private double position() {
    return bySize ? culture.cells().size() : timeline.now();
  }

  /** Grows to whichever comes first of the snapshot, the next phase and a passage. */
  private void growToNext(Streams streams, int phase, double snapshot) {
    int size = bySize ? (int) snapshot : NO_SIZE;
    double time = bySize ? NO_TIME : snapshot;
    if (phase < point.phases().size()) {
      Phase next = point.phases().get(phase);
      if (next.clock() == Clock.CELLS) {
        size = Math.min(size, (int) next.at());
      } else {
        time = Math.min(time, next.at());
      }
    }
    Passage passage = point.passage();
    if (passage != null) {
      size = Math.min(size, passage.atCells());
    }
    timeline.setDeadline(time);
    culture.grow(regimes.get(phase), streams.events(), size);
    if (culture.cells().size() == 0) {
      timeline.skipToDeadline();
    } else if (culture.cells().size() == NO_SIZE) {
      throw new BadInputException(
          "a realisation grew past the limit of 10^8 cells. Lower stop.time, use stop.cells, or"
              + " add a passage.");
    }
  }

  PathCounts pathCounts() {
    return counts;
  }
}
