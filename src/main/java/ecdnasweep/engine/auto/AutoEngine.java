package ecdnasweep.engine.auto;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.aggregate.AggregateEngine;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Event;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Individual cells first, and numbers of cells by state while those are faster. Each choice rests
 * on the job and on the cells as they are at a pause, and both engines are exact from any state. So
 * no choice changes the law.
 */
final class AutoEngine implements Engine {
  /** A choice costs as much as some thousand divisions. A job that may stay smaller makes none. */
  private static final long FIRST_PAUSE = 1 << 17;

  /** Below this size individual cells are always the faster. */
  private static final long SMALL_SIZE = 1 << 11;

  /** Handing the cells over costs as much as a doubling, so it needs this much growth to pay. */
  private static final int MARGIN = 4;

  private static final int SAMPLED_CELLS = 200;

  private final Engine individual;
  private final AggregateEngine aggregate;
  private final Recording recording;
  private final EngineChoice choice;
  private Engine current;
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();
  private int phase;

  // Of the point in use.
  private @Nullable Engine fixed;
  private long firstPause;
  private double largestSize;

  // The sizes at which to choose anew.
  private long reviewBelow;
  private long reviewAbove;
  private int awaitedEvents;
  private boolean reviewed;

  /** With the choice {@code AGGREGATE}, only points that need individual cells get them. */
  AutoEngine(Recording recording, EngineChoice choice, Runnable heartbeat) {
    this.recording = recording;
    this.choice = choice;
    individual = new IndividualEngine(recording);
    aggregate = new AggregateEngine(heartbeat);
    current = individual;
  }

  @Override
  public void use(Point point) {
    individual.use(point);
    aggregate.use(point);
    Passage passage = point.passage();
    largestSize = recording.clock() == Clock.CELLS ? recording.stop() : Double.POSITIVE_INFINITY;
    if (passage != null && !passage.byCalendar()) {
      largestSize = Math.min(largestSize, passage.atCells());
    }
    fixed =
        Engines.individualKey(point, recording, choice).isPresent()
            ? individual
            : choice == EngineChoice.AGGREGATE ? aggregate : null;
    firstPause =
        recording.clock() == Clock.CELLS && largestSize > FIRST_PAUSE ? SMALL_SIZE : FIRST_PAUSE;
  }

  @Override
  public void seed(Population cells, UniformRandomProvider newRandom) {
    random = newRandom;
    phase = 0;
    reviewed = false;
    reviewBelow = -1;
    reviewAbove = firstPause;
    boolean large = cells.size() >= FIRST_PAUSE;
    current = fixed != null ? fixed : large && paysAtOnce(cells) ? aggregate : individual;
    current.seed(cells, random);
  }

  /** A large start is not given a slot for each cell in vain, nor more states than it can have. */
  private boolean paysAtOnce(Population cells) {
    return cells.size() >= Limits.INDIVIDUAL_CELLS
        || cells.size() * MARGIN > breakEvenSize(cells, List.of());
  }

  private double breakEvenSize(Population cells, List<Event> events) {
    return aggregate.breakEvenSize(cells.sample(SAMPLED_CELLS, 0, random), phase, events);
  }

  @Override
  public void enterPhase(int newPhase) {
    phase = newPhase;
    current.enterPhase(phase);
    reviewSoon();
  }

  @Override
  public void cut(long kept) {
    current.cut(kept);
    reviewSoon();
  }

  private void reviewSoon() {
    reviewAbove = reviewed || current == aggregate ? 0 : reviewAbove;
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    if (fixed != null) {
      return fixed.grow(limits, clock);
    }
    if (limits.events().size() != awaitedEvents) {
      awaitedEvents = limits.events().size();
      reviewSoon();
    }
    while (true) {
      if (size() >= reviewAbove || size() <= reviewBelow) {
        review(limits.events());
      }
      if (reviewAbove >= limits.most() && reviewBelow <= limits.fewest()) {
        return current.grow(limits, clock);
      }
      if (!current.grow(
          new GrowthLimits(
              Math.max(limits.fewest(), reviewBelow),
              Math.min(limits.most(), reviewAbove),
              limits.events()),
          clock)) {
        return false;
      }
      if (clock.isDue() || limits.areMetBy(population())) {
        return true;
      }
    }
  }

  /** Chooses the engine, and the sizes at which to choose again. */
  private void review(List<Event> events) {
    reviewed = true;
    long size = size();
    double breakEven =
        size < SMALL_SIZE ? SMALL_SIZE * MARGIN : breakEvenSize(population(), events);
    boolean byState =
        size >= Limits.INDIVIDUAL_CELLS
            || (current == aggregate
                ? size * MARGIN > breakEven
                : size >= breakEven && size * MARGIN <= largestSize);
    Engine chosen = byState ? aggregate : individual;
    if (chosen != current) {
      chosen.seed(population(), random);
      chosen.enterPhase(phase);
      current = chosen;
    }
    reviewBelow = byState ? size / MARGIN : -1;
    reviewAbove =
        byState
            ? Long.MAX_VALUE
            : Math.min(
                Limits.INDIVIDUAL_CELLS,
                Math.max(SMALL_SIZE, (long) Math.min(Math.max(1.5 * size, breakEven), 8.0 * size)));
  }

  private long size() {
    return population().size();
  }

  @Override
  public Population population() {
    return current.population();
  }
}
