package ecdnasweep.engine.individual;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.individual.general.GeneralKernel;
import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.kernel.CellSlots;
import ecdnasweep.engine.individual.kernel.Kernel;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.engine.individual.kernel.PhaseTraits;
import ecdnasweep.engine.individual.twotype.TwoTypeKernel;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Gives each cell a slot of its own. A point runs on the {@link TwoTypeKernel} if that covers it,
 * and else on the {@link GeneralKernel}. Cells are grown by whichever of thinning and {@link
 * RateGroups} is faster for them, and by the {@link FreeCellPool} where many are free. The choice
 * depends only on the past, and each is exact from any state, so it changes no law.
 */
public final class IndividualEngine implements Engine {
  /** A grouped event costs about as much as this many attempts by thinning. */
  private static final int BREAK_EVEN = 8;

  /** From here on, slots are made for the whole way to the stop. */
  private static final int MANY_CELLS = 1 << 22;

  /** A lower limit that is never met, even with all pooled cells taken off it. */
  private static final int NO_FEWEST = -Attempts.MOST;

  /** Events under a capacity, with no time to stop at: so many, and then so many for each cell. */
  private static final double CROWDED_EVENTS = 1e8;

  private static final double CROWDED_EVENTS_PER_CELL = 1e3;

  private final Recording recording;
  private final boolean fastLoops;
  private final PathCounts counts = new PathCounts();
  private final RateGroups grouped;
  private final TwoTypeKernel twoTypes;
  private final FreeCellPool pool;
  private @Nullable GeneralKernel general;
  private Kernel kernel;
  private CellSlots cells;
  private List<PhaseTraits> phases = List.of();
  private PhaseTraits phase = PhaseTraits.NONE;
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();

  /** Whether the moment of extinction matters. If not, a batch may run on past it. */
  private boolean timesExtinction;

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

  /** Tests can turn the fast loops off, and pool the free cells of a small population. */
  IndividualEngine(Recording recording, boolean fastLoops, int fewestToPool) {
    this.recording = recording;
    this.fastLoops = fastLoops;
    twoTypes = new TwoTypeKernel(counts, fastLoops);
    kernel = twoTypes;
    cells = kernel.cells();
    grouped = new RateGroups(kernel, counts);
    pool = new FreeCellPool(cells, this::growListed, counts, fewestToPool);
  }

  @Override
  public void use(Point point) {
    boolean watches = !recording.events().stream().allMatch(event -> isOfSize(event, point));
    kernel = recording.trees() || watches || !TwoTypeKernel.covers(point) ? general() : twoTypes;
    kernel.use(point);
    cells = kernel.cells();
    phases = point.phases().stream().map(each -> PhaseTraits.of(each.rates())).toList();
    timesExtinction =
        !recording.events().isEmpty()
            || point.laterPhases().stream()
                .anyMatch(later -> later.trigger() == ParameterKind.BELOW_CELLS);
  }

  private static boolean isOfSize(Event event, Point point) {
    return event.subpopulation().isWhole(point.types());
  }

  private GeneralKernel general() {
    if (general == null) {
      general = new GeneralKernel(counts, fastLoops, recording.trees());
    }
    return general;
  }

  @Override
  public void seed(Population founders, UniformRandomProvider newRandom) {
    requireRoomFor(founders.size());
    random = newRandom;
    cells.reserve((int) founders.size());
    kernel.seed(founders);
    events = 0;
    pool.reset(cells);
    enterPhase(0);
  }

  @Override
  public void enterPhase(int index) {
    kernel.enterPhase(index);
    phase = phases.get(index);
    inGroups = false;
    wastedAttempts = 0;
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    int most = (int) Math.min(limits.most(), Limits.INDIVIDUAL_CELLS + 1);
    int fewest = limits.fewest() > 0 || timesExtinction ? (int) limits.fewest() : NO_FEWEST;
    stalled = false;
    mostCrowdedEvents =
        phase.hasCapacity() && !clock.hasDeadline()
            ? events + CROWDED_EVENTS + CROWDED_EVENTS_PER_CELL * phase.capacity()
            : Double.POSITIVE_INFINITY;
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
    boolean may = phase.poolRate() > 0 && !recording.trees();
    for (Event event : watched) {
      may &= !event.subpopulation().contains(0);
    }
    return may;
  }

  private void growWithPool(EventClock clock, int fewest, int most) {
    while (goesOn(cells.size(), clock, fewest, most) && !stalled) {
      if (pool.gather() && inGroups) {
        grouped.arrange(kernel, phase);
      }
      int limit = Math.min(most, pool.nextGathering());
      if (cells.pooled() == 0) {
        growListed(clock, fewest, limit);
      } else {
        int births = pool.step(phase.poolRate(), random, clock, fewest, limit);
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
      int size = cells.listed();
      int leeway = Math.min(most - size, phase.hasDeath() ? size - fewest : Attempts.MOST);
      if (!inGroups) {
        thin(clock, leeway);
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

  /** Runs one batch. The size may change by the leeway only with its last attempt. */
  private void thin(EventClock clock, int leeway) {
    int size = cells.listed();
    if (size > MANY_CELLS
        && recording.clock() == Clock.CELLS
        && recording.stop() <= Limits.INDIVIDUAL_CELLS) {
      // Growing the array by steps would need a long one beside a longer one.
      cells.reserve(Attempts.reach((int) recording.stop()));
    }
    // Longer batches try more empty slots, and shorter ones spend more on setting out.
    int planned = Math.min(Math.min(4 * (int) Math.sqrt(size), Attempts.MOST), leeway);
    int happened = kernel.thin(random, clock, planned);
    events += happened;
    wastedAttempts =
        Math.max(0, wastedAttempts + kernel.attempted() - (long) BREAK_EVEN * happened);
    // Sort once the waste would have paid for it, so that neither can dominate the cost.
    if (wastedAttempts > 2L * cells.listed() + 32 || kernel.bound(cells.listed()) == 0) {
      grouped.arrange(kernel, phase);
      inGroups = true;
      groupedUntil = phase.hasCapacity() ? events + cells.listed() : 0;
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

  @Override
  public Population population() {
    return kernel.population();
  }

  @Override
  public Genealogy genealogy(
      int sampled, double now, double timeScale, UniformRandomProvider source) {
    return general().genealogy(sampled, now, timeScale, source);
  }

  CellSlots cells() {
    return cells;
  }

  /** The divisions and deaths since the last {@link #seed}. */
  public long events() {
    return events;
  }

  PathCounts pathCounts() {
    return counts;
  }
}
