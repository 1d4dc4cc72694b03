package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;

/**
 * Numbers of cells for each copy state, for any number of types and up to 10^12 cells. They are
 * taken forward by a batch or by single events, whichever is faster. The choice depends only on the
 * past, and each is exact from any state, so it changes no law.
 */
public final class AggregateEngine implements Engine {
  // Measured: the cells for each state at which an event costs as much here as in its own slot.
  private static final double ONE_TYPE_CELLS = 240;
  private static final double CELLS_PER_STATE = 800;

  /** A batch's fixed costs count as much as this many states. */
  private static final double FEWEST_STATES = 10;

  /** A batch pays once it holds this many divisions and deaths for each state. */
  private static final double EVENTS_PER_STATE = 0.2;

  /** A longer batch has more ways to share ticks, and a shorter one must be repeated more often. */
  private static final double TICKS_PER_CELL = 0.5;

  /** The engine's own, so that a batch can be played again. It is set anew with the cells. */
  private final XoShiRo256PlusPlus random = new XoShiRo256PlusPlus(1, 1, 1, 1);

  private final Splits splits = new Splits(random);
  private final List<TickBatch.Level> levels = new ArrayList<>();
  private final double eventsPerState;
  private final StepCounter steps;
  private @Nullable Point point;

  /** By phase, once asked for: most small realisations never come to this engine. */
  private final Map<Integer, PhaseRules> phases = new HashMap<>();

  private StateCounts cells = new StateCounts(new CellGroups(1));
  private int phase;

  /** Ticks and events since the phase began, or since a first cell was last found. */
  private long quietTicks;

  /** The rate of the last cell that was found too fast for its ticks, in this phase. */
  private double outrunningRate;

  /** The heartbeat runs often while cells grow, however long that takes. */
  public AggregateEngine(Runnable heartbeat) {
    this(EVENTS_PER_STATE, heartbeat);
  }

  /** With 0, tests get batches even where single events would be faster. */
  public AggregateEngine(double eventsPerState, Runnable heartbeat) {
    this.eventsPerState = eventsPerState;
    steps = new StepCounter(heartbeat);
  }

  @Override
  public void use(Point newPoint) {
    point = newPoint;
    phases.clear();
  }

  private PhaseRules rules(int index) {
    Point inUse = Objects.requireNonNull(point, "no point is in use");
    return phases.computeIfAbsent(index, unused -> new PhaseRules(inUse, index, random));
  }

  @Override
  public void seed(Population founders, UniformRandomProvider source) {
    random.restoreState(new XoShiRo256PlusPlus(source.longs(4).toArray()).saveState());
    steps.reset();
    levels.clear();
    cells = new StateCounts(founders);
    enterPhase(0);
  }

  @Override
  public void enterPhase(int index) {
    phase = index;
    splits.use(rules(phase).rates, rules(phase).types);
    quietTicks = 0;
    outrunningRate = 0;
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    PhaseRules rules = rules(phase);
    do {
      steps.count(1);
      cells.tidy(rules.rates);
      double rate = cells.totalRate();
      if (rate == 0) {
        return false;
      }
      step(rules, rate / cells.size(), limits, clock);
    } while (!clock.isDue() && !limits.areMetBy(cells));
    return true;
  }

  /** Goes some way towards the limits, and never past one. */
  private void step(PhaseRules rules, double meanRate, GrowthLimits limits, EventClock clock) {
    EventBounds watch = new EventBounds(cells, limits, rules.rates.hasDeath());
    double tickRate = rules.tickRate(cells, outrunningRate);
    boolean watching = watch.watchedClasses() != 0 || tickRate < rules.bound(cells);
    double best = TICKS_PER_CELL * cells.size();
    long ticks = watch.mostTicks() < 1.5 * best ? watch.mostTicks() : (long) best + 1;
    // Every first cell of a batch must be traced, so batches grow slowly enough to bring few.
    ticks = watching ? Math.min(ticks, quietTicks + 1) : ticks;
    double untilWitness = cells.size() / (watch.witnessCount() + 1.0);
    double events = Math.min((double) ticks, untilWitness) * meanRate / tickRate;
    if (events >= Math.max(0.1, eventsPerState * (cells.groups() + 50))) {
      TickBatch batch = new TickBatch(cells, rules, tickRate, watch, splits, steps, levels, random);
      runBatch(batch, ticks, watch, watching, clock);
    } else {
      int most = eventsPerState == 0 ? 1 : cells.groups() / 2 + 50;
      int happened = new SingleEvents(cells, rules, splits, random).run(limits, clock, most);
      quietTicks += happened;
      steps.count(happened);
    }
  }

  /**
   * Runs the wanted ticks, or those that come before the deadline or a witness's event. They are
   * the births of a Yule process from n cells at rate B, and their times say nothing of whom they
   * fall on. On the scale u = exp(B t) - 1 they are a Poisson process whose rate is a Gamma(n)
   * variate (Kendall, 1966), so those before the batch's end are uniform.
   */
  private void runBatch(
      TickBatch batch, long wanted, EventBounds watch, boolean watching, EventClock clock) {
    Waits waits = clock.waits();
    if (waits == null) {
      // Events need the clock, so none is awaited.
      runTicks(batch, wanted, watching);
      return;
    }
    double untilWitness = watch.withdrawWitnesses(waits);
    double time = Math.min(untilWitness, clock.timeLeft());
    double last = waits.until(wanted) / waits.until(cells.size());
    double end = Math.min(last, StrictMath.expm1(batch.tickRate * time));
    boolean cutShort = end < last;
    long ticks = cutShort ? BulkBinomial.sample(random, wanted - 1, end / last) : wanted;
    long birth = runTicks(batch, ticks, watching);
    int witness = watch.returnWitnesses();
    if (birth > 0 || !cutShort) {
      long later = birth == 0 ? 0 : ticks - birth + (cutShort ? 1 : 0);
      double share = later == 0 ? 1 : 1 / (1 + waits.until(later) / waits.until(birth));
      clock.advance(StrictMath.log1p(end * share) / batch.tickRate);
      return;
    }
    clock.advance(time);
    if (time == untilWitness) {
      new SingleEvents(cells, batch.rules, splits, random).happen(witness);
    }
  }

  /** Returns the tick at which it has stopped for a watched cell's birth, or 0. */
  private long runTicks(TickBatch batch, long ticks, boolean watching) {
    long birth = 0;
    if (watching) {
      birth = new FirstAppearance(cells, batch, random).run(ticks);
    } else if (!batch.run(ticks, null).isEmpty()) {
      throw new IllegalStateException("a cell is faster than the bound on its rates");
    }
    quietTicks = birth > 0 ? 0 : quietTicks + ticks;
    if (birth > 0 && cells.fastestRate() > batch.tickRate) {
      outrunningRate = cells.fastestRate();
    }
    return birth;
  }

  @Override
  public void cut(long kept) {
    cells.takeRandom(Math.max(0, cells.size() - kept), random);
  }

  @Override
  public Population population() {
    return cells;
  }

  /**
   * About the size from which cells like these grow faster here than as individual cells. That is
   * when a batch has enough divisions and deaths for each state. It changes no law, but a change to
   * it changes the values for a seed.
   *
   * @param sample some random cells
   */
  public double breakEvenSize(Population sample, int inPhase, List<Event> events) {
    PhaseRules rules = rules(inPhase);
    StateCounts counts = new StateCounts(sample);
    counts.tidy(rules.rates);
    double meanRate = counts.totalRate() / counts.size();
    double each = rules.types.length == 1 ? ONE_TYPE_CELLS : CELLS_PER_STATE;
    double size = meanRate == 0 ? 0 : states(sample) * each * rules.tickRate(counts, 0) / meanRate;
    double factor = 1;
    for (Event event : events) {
      // See EventBounds: a rise to m cells allows m / 2 ticks in a batch, and a fall 1 for every m
      // cells.
      if (event.cells() > 1 && event.cells() < size / 2) {
        factor = event.rising() ? Double.POSITIVE_INFINITY : factor + event.cells();
      }
    }
    return size * factor;
  }

  /** In the box that the copies of the cells with any span, by their standard deviations. */
  private static double states(Population sample) {
    CopySums sums = new CopySums(sample.types());
    sample.sum(sums);
    double positive = Math.max(1, sample.size() - sums.cells(0));
    double states = 1;
    for (int type = 0; type < sample.types(); type++) {
      double mean = sums.typeCopies(type) / positive;
      states *= 1 + 6 * Math.sqrt(Math.max(0, sums.product(type, type) / positive - mean * mean));
    }
    return Math.max(FEWEST_STATES, states);
  }
}
