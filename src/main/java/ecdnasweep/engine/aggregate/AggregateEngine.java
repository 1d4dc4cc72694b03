package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Numbers of cells for each copy state, for any number of types and up to 10^12 cells. */
public final class AggregateEngine implements Engine {
  // Measured: the cells for each state at which an event costs as much here as in a slot of its
  // own.
  private static final double ONE_TYPE_CELLS = 240;
  private static final double CELLS_PER_STATE = 800;

  /** A batch's fixed costs count as much as this many states. */
  private static final double FEWEST_STATES = 10;

  private final Splits splits = new Splits();
  private final double eventsPerState;
  private final StepCounter steps;
  private @Nullable Point point;

  /** By phase, once asked for: most small realisations never come to this engine. */
  private final Map<Integer, PhaseRules> phases = new HashMap<>();

  private @Nullable Growth growth;

  /** The heartbeat runs often while cells grow, however long that takes. */
  public AggregateEngine(Runnable heartbeat) {
    this(Growth.EVENTS_PER_STATE, heartbeat);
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

  private PhaseRules rules(int phase) {
    return phases.computeIfAbsent(
        phase, index -> PhaseRules.of(Objects.requireNonNull(point, "no point is in use"), index));
  }

  @Override
  public void seed(Population cells, UniformRandomProvider random) {
    growth = new Growth(cells, rules(0), splits, steps, random, eventsPerState);
  }

  @Override
  public void enterPhase(int phase) {
    growth().enter(rules(phase));
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    while (growth().step(limits, clock)) {
      if (clock.isDue() || limits.areMetBy(growth().cells())) {
        return true;
      }
    }
    return false;
  }

  /**
   * About the size from which cells like these grow faster here than as individual cells. That is
   * when a batch has enough divisions and deaths for each state. It changes no law, but a change to
   * it changes the values for a seed.
   *
   * @param sample some random cells
   */
  public double breakEvenSize(Population sample, int phase, List<Event> events) {
    PhaseRules rules = rules(phase);
    StateCounts cells = new StateCounts(sample);
    cells.tidy(rules.rates());
    double rate = cells.totalRate();
    double size =
        rate == 0
            ? 0
            : states(sample)
                * (rules.types().length == 1 ? ONE_TYPE_CELLS : CELLS_PER_STATE)
                * Growth.tickRate(rules.bound(cells), cells.fastestRate())
                * cells.size()
                / rate;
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

  /**
   * In the box that the copies of the cells with any span, as judged by their standard deviations.
   */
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

  @Override
  public void cut(long kept) {
    growth().cut(kept);
  }

  @Override
  public Population population() {
    return growth().cells();
  }

  private Growth growth() {
    return Objects.requireNonNull(growth, "no cells were seeded");
  }
}
