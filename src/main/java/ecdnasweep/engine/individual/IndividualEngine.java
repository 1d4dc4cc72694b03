package ecdnasweep.engine.individual;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.individual.cells.CellSampler;
import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.Halving;
import ecdnasweep.engine.individual.kernel.Kernel;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.engine.individual.lineage.Newick;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gives each cell a slot of its own. Cells are grown by whichever of the {@link Kernel}'s thinning
 * and {@link RateGroups} is faster for them, and by the {@link FreeCellPool} where many are free.
 * The choice depends only on the past, and each is exact from any state, so it changes no law.
 */
public final class IndividualEngine implements Engine {
  /** A grouped event costs about as much as this many attempts by thinning. */
  private static final int BREAK_EVEN = 8;

  /** From here on, slots are made for the whole way to the stop. */
  private static final int MANY_CELLS = 1 << 22;

  /** A lower limit that is never met, even with all pooled cells taken off it. */
  private static final int NO_FEWEST = -Kernel.MOST_ATTEMPTS;

  /** Events under a capacity, with no time to stop at: so many, and then so many for each cell. */
  private static final double CROWDED_EVENTS = 1e8;

  private static final double CROWDED_EVENTS_PER_CELL = 1e3;

  private final Recording recording;
  private final PathCounts counts = new PathCounts();
  private final Kernel kernel;
  private final Cells cells;
  private final RateGroups grouped;
  private final FreeCellPool pool;
  private final Halving halving = new Halving();
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();

  /** Whether the moment of extinction matters. If not, a batch may run on past it. */
  private boolean timesExtinction;

  /**
   * False from the start of a phase until cells grow in it. Its rates may not suit them till then.
   */
  private boolean hasBound;

  private boolean inGroups;

  /** Near a capacity, rates swing with every event. So groups stay until sorting has paid. */
  private long groupedUntil;

  private boolean stalled;
  private long wastedAttempts;
  private long events;
  private double mostCrowdedEvents;

  /** It can watch the events of this recording, and keeps lineages if that asks for trees. */
  public IndividualEngine(Recording recording) {
    this(recording, true, FreeCellPool.FEWEST_CELLS);
  }

  /** Tests can turn the loops off, and pool the free cells of a small population. */
  IndividualEngine(Recording recording, boolean usesLoops, int fewestToPool) {
    this.recording = recording;
    kernel = new Kernel(counts, usesLoops, recording.trees());
    cells = kernel.cells();
    grouped = new RateGroups(kernel, counts);
    pool = new FreeCellPool(cells, this::growListed, counts, fewestToPool);
  }

  @Override
  public void use(Point point) {
    kernel.use(point);
    timesExtinction =
        !recording.events().isEmpty()
            || point.laterPhases().stream()
                .anyMatch(later -> later.trigger() == ParameterKind.BELOW_CELLS);
  }

  @Override
  public void seed(Population founders, UniformRandomProvider newRandom) {
    requireRoomFor(founders.size());
    random = newRandom;
    kernel.seed(founders, random);
    events = 0;
    pool.reset();
    enterPhase(0);
  }

  @Override
  public void enterPhase(int index) {
    kernel.enterPhase(index);
    hasBound = false;
    forgetOrder();
  }

  private void forgetOrder() {
    pool.forgetOrder();
    inGroups = false;
    wastedAttempts = 0;
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    int most = (int) Math.min(limits.most(), Limits.INDIVIDUAL_CELLS + 1);
    int fewest = limits.fewest() > 0 || timesExtinction ? (int) limits.fewest() : NO_FEWEST;
    stalled = false;
    mostCrowdedEvents =
        kernel.hasCapacity() && !clock.hasDeadline()
            ? events + CROWDED_EVENTS + CROWDED_EVENTS_PER_CELL * kernel.capacity()
            : Double.POSITIVE_INFINITY;
    if (!hasBound) {
      kernel.findBound();
      hasBound = true;
    }
    kernel.watch(limits.events());
    if (mayPool(limits.events())) {
      growWithPool(clock, fewest, most);
    } else {
      inGroups &= cells.pooled() == 0;
      cells.listPooled();
      growListed(clock, fewest, most);
    }
    requireRoomFor(cells.size());
    return !stalled;
  }

  /** Pooled cells have no lineage, and their births cannot be watched one by one. */
  private boolean mayPool(List<Event> watched) {
    boolean may = kernel.poolRate() > 0 && !recording.trees();
    for (Event event : watched) {
      may &= !event.subpopulation().contains(0);
    }
    return may;
  }

  private void growWithPool(EventClock clock, int fewest, int most) {
    while (goesOn(cells.size(), clock, fewest, most) && !stalled) {
      if (pool.gather(kernel.keepsCopiesInPlace() && !inGroups) && inGroups) {
        grouped.arrange();
      }
      int limit = Math.min(most, pool.nextGathering());
      if (cells.pooled() == 0) {
        growListed(clock, fewest, limit);
      } else {
        int births = pool.step(kernel.poolRate(), random, clock, fewest, limit);
        events += births;
        // Pooled cells divide, whatever the others do.
        stalled = false;
        checkMayGoOn();
      }
    }
  }

  private boolean goesOn(int size, EventClock clock, int fewest, int most) {
    return size > 0 && !isAtLimit(size, fewest, most) && !clock.isDue();
  }

  private boolean isAtLimit(int size, int fewest, int most) {
    return size <= fewest || size >= most || kernel.watchedEventHolds();
  }

  /** See {@link FreeCellPool.Listed}. */
  private boolean growListed(EventClock clock, int fewest, int most) {
    while (goesOn(cells.listed(), clock, fewest, most)) {
      if (!inGroups) {
        thin(clock, fewest, most);
      } else if (grouped.totalRate() > 0) {
        events += grouped.step(random, clock, fewest, most);
        double bound = kernel.bound(cells.listed());
        inGroups =
            bound == 0
                || events < groupedUntil
                || grouped.totalRate() * BREAK_EVEN < 2 * cells.listed() * bound;
      } else {
        stalled = true;
        return false;
      }
      checkMayGoOn();
    }
    return isAtLimit(cells.listed(), fewest, most);
  }

  /** Runs one batch, and goes over to groups if too many attempts have failed. */
  private void thin(EventClock clock, int fewest, int most) {
    if (cells.listed() > MANY_CELLS
        && recording.clock() == Clock.CELLS
        && recording.stop() <= Limits.INDIVIDUAL_CELLS) {
      // Growing the array by steps would need a long one beside a longer one.
      kernel.reserve((int) recording.stop());
    }
    int happened = kernel.thin(clock, fewest, most);
    events += happened;
    wastedAttempts =
        Math.max(0, wastedAttempts + kernel.attempted() - (long) BREAK_EVEN * happened);
    // Sort once the waste would have paid for it, so that neither can dominate the cost.
    if (wastedAttempts > 2L * cells.listed() + 32 || kernel.bound(cells.listed()) == 0) {
      kernel.findBound();
      grouped.arrange();
      pool.forgetOrder();
      inGroups = true;
      groupedUntil = kernel.hasCapacity() ? events + cells.listed() : 0;
      wastedAttempts = 0;
    }
  }

  private static void requireRoomFor(long size) {
    if (size > Limits.INDIVIDUAL_CELLS) {
      throw new LimitException(
          "a realisation grew past the limit of 10^8 cells. Lower stop.time, use stop.cells, or add a passage.");
    }
  }

  private void checkMayGoOn() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
    if (events > Limits.EVENTS) {
      throw new LimitException(
          "a realisation passed the limit of 10^12 divisions and deaths without coming to its"
              + " stop. Stop earlier, or lower the death rates.");
    }
    if (events > mostCrowdedEvents) {
      throw new LimitException(
          "the capacity holds a realisation below stop.cells: it has stayed there for over 10^8"
              + " divisions and deaths. Raise capacity, or use stop.time.");
    }
  }

  @Override
  public void cut(long kept) {
    pool.forgetOrder();
    while (cells.size() > kept) {
      int slot = random.nextInt(cells.size());
      if (slot >= cells.listed()) {
        cells.addPooled(-1);
        continue;
      }
      kernel.die(slot);
      if (inGroups) {
        grouped.remove(slot);
      } else {
        cells.copy(cells.listed() - 1, slot);
        cells.removeLast();
      }
    }
  }

  /** Keeps each cell with chance 1/2, and of like cells every second one. It keeps no lineage. */
  public void halve() {
    kernel.watch(List.of());
    halving.halve(cells, random);
    forgetOrder();
  }

  /** Gives each cell a twin. It keeps no lineage. */
  public void duplicate() {
    requireRoomFor(2L * cells.size());
    kernel.watch(List.of());
    int listed = cells.listed();
    cells.reserve(2 * listed);
    for (int slot = 0; slot < listed; slot++) {
      cells.addLike(cells, slot);
    }
    cells.addPooled(cells.pooled());
    forgetOrder();
  }

  /** Lets each cell take the room of so many under a capacity, until the next call or seed. */
  public void standFor(double weight) {
    kernel.standFor(weight);
  }

  @Override
  public Population population() {
    return kernel.population();
  }

  @Override
  public Genealogy genealogy(
      int sampled, double now, double timeScale, UniformRandomProvider source) {
    if (!recording.trees()) {
      throw new IllegalStateException("the engine's recording asks for no trees");
    }
    CellGroups sample = new CellGroups(cells.types());
    int[] copies = new int[cells.types()];
    int[] origins = new int[Math.min(sampled, cells.size())];
    IntConsumer take =
        slot -> {
          origins[(int) sample.size()] = cells.origins()[slot];
          sample.add(cells.unpack(cells.code(slot), copies), 1);
        };
    new CellSampler().take(cells, sampled, 0, source, take);
    Lineages tree = kernel.lineages().of(origins, origins.length);
    return new Genealogy(sample, Newick.of(tree, origins, now, timeScale));
  }

  Kernel kernel() {
    return kernel;
  }

  /** The divisions and deaths since the last {@link #seed}. */
  public long events() {
    return events;
  }

  PathCounts pathCounts() {
    return counts;
  }
}
