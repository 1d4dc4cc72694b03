package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.population.Population;
import ecdnasweep.random.Hypergeometric;
import ecdnasweep.random.Waits;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The cells of one realisation, taken forward by a round or by single events, whichever is faster.
 * The choice depends only on the past, and each is exact from any state, so it changes no law.
 */
final class Growth {
  /** A round pays once it holds this many divisions and deaths for each state. */
  static final double EVENTS_PER_STATE = 0.2;

  /** A longer round has more ways to share ticks, and a shorter one must be repeated more often. */
  private static final double TICKS_PER_CELL = 0.5;

  private final StateCounts cells;
  private final Splits splits;
  private final Pulse pulse;
  private final Round round;
  private final SingleEvents singleEvents;
  private final UniformRandomProvider random;
  private final double eventsPerState;
  private PhaseRules rules;

  /** Ticks and events since the phase began, or since a first cell was last found. */
  private long quietTicks;

  Growth(
      Population founders,
      PhaseRules first,
      Splits splits,
      Pulse pulse,
      UniformRandomProvider random,
      double eventsPerState) {
    this.splits = splits;
    this.pulse = pulse;
    pulse.reset();
    this.random = random;
    this.eventsPerState = eventsPerState;
    rules = first;
    cells = new StateCounts(first.rates());
    round = new Round(cells, splits, pulse, first, random);
    singleEvents = new SingleEvents(cells, splits, random);
    enter(first);
    founders.forEachState((copies, count) -> cells.add(cells.groupOf(copies), count));
  }

  StateCounts cells() {
    return cells;
  }

  void enter(PhaseRules phase) {
    rules = phase;
    cells.setRates(phase.rates());
    splits.use(phase.rates(), phase.types());
    quietTicks = 0;
  }

  void cut(long kept) {
    cells.takeRandom(
        Math.max(0, cells.size() - kept), new long[cells.groups()], new Hypergeometric(), random);
  }

  /** Goes some way towards the limits, and never past one. False if no cell can divide or die. */
  boolean step(GrowthLimits limits, EventClock clock) {
    pulse.count(1);
    cells.tidy();
    double rate = cells.totalRate();
    if (rate == 0) {
      return false;
    }
    EventBounds watch = new EventBounds(cells, limits, rules.hasDeath());
    double tickRate = rules.tickRate(cells);
    long ticks = plannedTicks(watch);
    double events =
        Math.min((double) ticks, cells.size() / (watch.witnessCount() + 1.0))
            * rate
            / (tickRate * cells.size());
    if (events >= Math.max(0.1, eventsPerState * (cells.groups() + 50))) {
      runRound(ticks, tickRate, watch, clock);

    } else {
      int happened =
          singleEvents.run(rules, limits, clock, eventsPerState == 0 ? 1 : cells.groups() / 2 + 50);
      quietTicks += happened;
      pulse.count(happened);
    }
    return true;
  }

  private long plannedTicks(EventBounds watch) {
    double best = TICKS_PER_CELL * cells.size();
    long ticks = watch.mostTicks() < 1.5 * best ? watch.mostTicks() : (long) best + 1;
    // Every first cell of a round must be traced, so rounds grow slowly enough to bring few.
    return watch.watchedClasses() == 0 ? ticks : Math.min(ticks, quietTicks + 1);
  }

  private void runRound(long wanted, double tickRate, EventBounds watch, EventClock clock) {
    round.prepare(rules, tickRate, watch.watchedClasses());
    Waits waits = clock.waits();
    if (waits == null) {
      // Events need the clock, so none is awaited.
      round.run(wanted, random, null);
      return;
    }
    double witnessRate = watch.withdrawWitnesses();
    double untilWitness = witnessRate > 0 ? waits.until(1) / witnessRate : Double.POSITIVE_INFINITY;
    double time = Math.min(untilWitness, clock.timeLeft());
    RoundTimes times = new RoundTimes(waits, random, cells.size(), tickRate, wanted, time);
    long birth = runTicks(times.ticks(), watch.watchedClasses());
    watch.returnWitnesses();
    quietTicks = birth > 0 ? 0 : quietTicks + times.ticks();
    if (birth > 0 || !times.isCutShort()) {
      clock.advance(times.timeOf(birth > 0 ? birth : wanted));
      return;
    }
    clock.advance(time);
    if (time == untilWitness) {
      singleEvents.happen(watch.witnessAt(random.nextDouble() * witnessRate), rules);
    }
  }

  /** Returns the tick at which it has stopped for a watched cell's birth, or 0. */
  private long runTicks(long ticks, long watchedClasses) {
    if (watchedClasses != 0) {
      return new FirstAppearance(cells, round, rules.changes(), watchedClasses, random).run(ticks);
    }
    round.run(ticks, random, null);
    return 0;
  }
}
