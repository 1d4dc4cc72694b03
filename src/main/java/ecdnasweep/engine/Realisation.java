package ecdnasweep.engine;

import ecdnasweep.model.Clock;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Streams;
import ecdnasweep.random.Waits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * The protocol's loop: one realisation, from its start to its stop, on any engine. What falls on
 * one moment comes in this order: new phases, a passage, the snapshot. Events are looked for before
 * and after each change.
 */
public final class Realisation {
  private static final double NO_TIME = Double.POSITIVE_INFINITY;

  private final Engine engine;
  private final Point point;
  private final Recording recording;
  private final Streams streams;
  private final Detection detection;
  private final boolean bySize;
  private final double timeScale;
  private final EventClock clock = new EventClock();
  private final ProtocolState protocol;
  private final PendingEvents events;

  /** In the job's unit; NaN if nothing needs the clock. */
  private double now;

  /** Of the living cells, as the engine last left them. */
  private long size;

  /** The product of the shares that went on at the passages so far. */
  private double keptShare = 1;

  /** What has become of the cells for good, and when. {@code STOPPED} while they can go on. */
  private Ending fate = Ending.STOPPED;

  private double fateTime;

  Realisation(
      Engine engine, Point point, Recording recording, Streams streams, Detection detection) {
    this.detection = detection;
    this.engine = engine;
    this.point = point;
    this.recording = recording;
    this.streams = streams;
    bySize = recording.clock() == Clock.CELLS;
    timeScale = point.timeScale();
    protocol = new ProtocolState(point, recording.clock());
    events = new PendingEvents(recording.events(), point.types());
    clock.start(
        recording.needsClock() || protocol.needsClock() ? new Waits(streams.clock()) : null);
    now = clock.now();
    size = engine.population().size();
  }

  Ending run(SnapshotObserver observer) {
    Ending ending = runToEnd(observer);
    events.reportMissed(fate, fate == Ending.STOPPED ? now : fateTime, observer);
    return ending;
  }

  private Ending runToEnd(SnapshotObserver observer) {
    int snapshot = 0;
    while (true) {
      followProtocol(observer);
      for (;
          snapshot < recording.snapshots() && recording.at().get(snapshot) <= position();
          snapshot++) {
        if (recording.at().get(snapshot) == position()) {
          observer.snapshot(snapshot, seen(), now);
        }
      }
      if (snapshot == recording.snapshots()) {
        return Ending.STOPPED;
      }
      if (bySize && size == 0) {
        return Ending.EXTINCT;
      }
      if (!growToNext(recording.at().get(snapshot))) {
        return Ending.STALLED;
      }
    }
  }

  /** Makes every change that is due, of which one may bring on the next. */
  private void followProtocol(SnapshotObserver observer) {
    while (true) {
      events.report(engine, protocol.furthestPhase(), now, observer);
      if (protocol.beginNextPhase((double) size, now)) {
        engine.enterPhase(protocol.phase());
      } else if (protocol.beginPassage((double) size, now)) {
        cut(Objects.requireNonNull(point.passage()));
      } else {
        return;
      }
    }
  }

  private void cut(Passage passage) {
    long kept = size;
    // The share counts as a laboratory knows it: by its ratio, or by count.
    if (passage.byShare()) {
      kept = BulkBinomial.sample(streams.events(), size, passage.share());
      keptShare *= passage.share();
    } else if (size > passage.keep()) {
      kept = (long) passage.keep();
      keptShare *= (double) kept / size;
    }
    engine.cut(kept);
    size = kept;
    if (size == 0) {
      meet(Ending.EXTINCT, now);
    }
  }

  /** Grows to the snapshot or the protocol's next change. False if neither can ever come. */
  private boolean growToNext(double snapshot) {
    double deadline = Math.min(bySize ? NO_TIME : snapshot, protocol.nextTime());
    long most = (long) Math.min(bySize ? snapshot : Limits.CELLS + 1.0, protocol.nextSizeAbove());
    long fewest = (long) protocol.nextSizeBelow();
    GrowthLimits limits = events.limits(fewest, most, protocol.furthestPhase());
    clock.setDeadline(deadline * timeScale);
    boolean active = size > 0 && (clock.isDue() || engine.grow(limits, clock));
    size = engine.population().size();
    if (size > Limits.CELLS) {
      throw new LimitException(
          "a realisation grew past the limit of 10^12 cells. Lower stop.time, use stop.cells, or add a passage.");
    }
    if (size == 0 || (!active && protocol.nextTime() == NO_TIME)) {
      meet(size == 0 ? Ending.EXTINCT : Ending.STALLED, clock.now() / timeScale);
    }
    if (!active) {
      clock.skipToDeadline();
    }
    now = clock.isDue() ? deadline : Math.min(clock.now() / timeScale, deadline);
    return active || deadline < NO_TIME;
  }

  private void meet(Ending newFate, double time) {
    if (fate == Ending.STOPPED) {
      fate = newFate;
      fateTime = time;
    }
  }

  private double position() {
    return bySize ? (double) size : now;
  }

  private Population seen() {
    Population cells = engine.population();
    return recording.sample() == 0
        ? cells
        : detected(cells.sample(recording.sample(), 0, streams.sampling()));
  }

  private Population detected(Population sample) {
    return detection.of(sample, point.detection(), streams.sampling());
  }

  /** The index of the phase in force. */
  public int phase() {
    return protocol.phase();
  }

  /** The number of all cells, divided by the share that went on at every passage so far. */
  public double grown() {
    return size == 0 ? 0 : size / keptShare;
  }

  /** How many cells each simulated one stands for: 1 in an exact engine. */
  public double standsFor() {
    return engine.standsFor();
  }

  /** All living cells, as they truly are. */
  public Population population() {
    return engine.population();
  }

  /**
   * The recording's {@code cells}, in random order and as detected. The tree is empty if unwanted.
   */
  public Genealogy listCells() {
    if (recording.trees()) {
      Genealogy genealogy =
          engine.genealogy(recording.cells(), clock.now(), timeScale, streams.sampling());
      return new Genealogy(detected(genealogy.cells()), genealogy.newick());
    }
    List<int[]> sample = new ArrayList<>();
    population()
        .sample(recording.cells(), 0, streams.sampling())
        .forEachState(
            (copies, cells) -> sample.addAll(Collections.nCopies((int) cells, copies.clone())));
    ListSampler.shuffle(streams.sampling(), sample);
    CellGroups cells = new CellGroups(point.types().count());
    sample.forEach(copies -> cells.add(copies, 1));
    return new Genealogy(detected(cells), "");
  }
}
