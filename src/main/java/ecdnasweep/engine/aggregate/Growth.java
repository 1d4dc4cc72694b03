package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.population.Population;
import ecdnasweep.random.Hypergeometric;
import ecdnasweep.random.Waits;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The cells of one realisation, taken forward by a batch or by single events, whichever is faster.
 * The choice depends only on the past, and each is exact from any state, so it changes no law.
 */
final class Growth {
  /** A batch pays once it holds this many divisions and deaths for each state. */
  static final double EVENTS_PER_STATE = 0.2;

  /** A longer batch has more ways to share ticks, and a shorter one must be repeated more often. */
  private static final double TICKS_PER_CELL = 0.5;

  /** A bound on the rates serves as the rate of ticks if it is within this factor of the cells'. */
  private static final double LOOSEST_BOUND = 2;

  /** Else the ticks are this much faster than the fastest cell, and a faster one is watched for. */
  private static final double HEADROOM = 1.25;

  private final StateCounts cells;
  private final Splits splits;
  private final StepCounter steps;
  private final TickBatch batch;
  private final SingleEvents singleEvents;
  private final UniformRandomProvider random;
  private final double eventsPerState;
  private PhaseRules rules;

  /** Ticks and events since the phase began, or since a first cell was last found. */
  private long quietTicks;

  /** The rate of the last cell that was found too fast for its ticks, in this phase. */
  private double outrunningRate;

  Growth(
      Population founders,
      PhaseRules first,
      Splits splits,
      StepCounter steps,
      UniformRandomProvider random,
      double eventsPerState) {
    this.splits = splits;
    this.steps = steps;
    steps.reset();
    this.random = random;
    this.eventsPerState = eventsPerState;
    rules = first;
    cells = new StateCounts(founders);
    batch = new TickBatch(cells, splits, steps, first, random);
    singleEvents = new SingleEvents(cells, splits, random);
    enter(first);
  }

  StateCounts cells() {
    return cells;
  }

  void enter(PhaseRules phase) {
    rules = phase;
    splits.use(phase.rates(), phase.types());
    quietTicks = 0;
    outrunningRate = 0;
  }

  /** The rate of ticks, given a bound for all cells to come and the rate of the fastest so far. */
  static double tickRate(double bound, double fastest) {
    return bound <= LOOSEST_BOUND * fastest ? bound : HEADROOM * fastest;
  }

  void cut(long kept) {
    cells.takeRandom(
        Math.max(0, cells.size() - kept), new long[cells.groups()], new Hypergeometric(), random);
  }

  /** Goes some way towards the limits, and never past one. False if no cell can divide or die. */
  boolean step(GrowthLimits limits, EventClock clock) {
    steps.count(1);
    cells.tidy(rules.rates());
    double rate = cells.totalRate();
    if (rate == 0) {
      return false;
    }
    EventBounds watch = new EventBounds(cells, limits, rules.hasDeath());
    double bound = rules.bound(cells);
    double tickRate = tickRate(bound, Math.max(outrunningRate, cells.fastestRate()));
    boolean watching = watch.watchedClasses() != 0 || tickRate < bound;
    long ticks = plannedTicks(watch, watching);
    double events =
        Math.min((double) ticks, cells.size() / (watch.witnessCount() + 1.0))
            * rate
            / (tickRate * cells.size());
    if (events >= Math.max(0.1, eventsPerState * (cells.groups() + 50))) {
      runBatch(ticks, tickRate, watch, watching, clock);
    } else {
      int happened =
          singleEvents.run(rules, limits, clock, eventsPerState == 0 ? 1 : cells.groups() / 2 + 50);
      quietTicks += happened;
      steps.count(happened);
    }
    return true;
  }

  private long plannedTicks(EventBounds watch, boolean watching) {
    double best = TICKS_PER_CELL * cells.size();
    long ticks = watch.mostTicks() < 1.5 * best ? watch.mostTicks() : (long) best + 1;
    // Every first cell of a batch must be traced, so batches grow slowly enough to bring few.
    return watching ? Math.min(ticks, quietTicks + 1) : ticks;
  }

  private void runBatch(
      long wanted, double tickRate, EventBounds watch, boolean watching, EventClock clock) {
    batch.prepare(rules, tickRate, watch.watchedClasses());
    Waits waits = clock.waits();
    if (waits == null) {
      // Events need the clock, so none is awaited.
      runTicks(wanted, tickRate, watching);
      return;
    }
    double untilWitness = watch.withdrawWitnesses(waits);
    double time = Math.min(untilWitness, clock.timeLeft());
    TickTimes times = TickTimes.await(waits, random, cells.size(), tickRate, wanted, time);
    long birth = runTicks(times.ticks(), tickRate, watching);
    int witness = watch.returnWitnesses();
    if (birth > 0 || !times.isCutShort()) {
      clock.advance(times.timeOf(birth > 0 ? birth : wanted));
      return;
    }
    clock.advance(time);
    if (time == untilWitness) {
      singleEvents.happen(witness, rules);
    }
  }

  /** Returns the tick at which it has stopped for a watched cell's birth, or 0. */
  private long runTicks(long ticks, double tickRate, boolean watching) {
    long birth = 0;
    if (watching) {
      birth = new FirstAppearance(cells, batch, rules.changes(), random).run(ticks);
    } else if (!batch.run(ticks, random, null).isEmpty()) {
      throw new IllegalStateException("a cell is faster than the bound on its rates");
    }
    quietTicks = birth > 0 ? 0 : quietTicks + ticks;
    if (birth > 0 && cells.fastestRate() > tickRate) {
      outrunningRate = cells.fastestRate();
    }
    return birth;
  }
}
