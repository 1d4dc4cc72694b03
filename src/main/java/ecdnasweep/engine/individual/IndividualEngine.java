package ecdnasweep.engine.individual;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.model.Clock;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Cells of at most two types, each in a slot of its own. They are grown by whichever of {@link
 * Thinning} and {@link RateGroups} is faster for them, and by the {@link FreeCellPool} where many
 * are free. The choice depends only on the past, and each is exact from any state, so it changes no
 * law.
 */
public final class IndividualEngine implements Engine {
  /** A grouped event costs about as much as this many attempts by thinning. */
  private static final int BREAK_EVEN = 8;

  private final PackedCells cells = new PackedCells();
  private final PackedPopulation population = new PackedPopulation(cells);
  private final PathCounts counts = new PathCounts();
  private final List<RateTables> phases = new ArrayList<>(List.of(new RateTables()));
  private final Thinning thinning;
  private final RateGroups grouped;
  private final FreeCellPool pool;
  private RateTables tables = phases.get(0);
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();
  private boolean inGroups;
  private boolean stalled;
  private long wastedAttempts;
  private long events;

  public IndividualEngine(Recording recording) {
    this(true, FreeCellPool.FEWEST_CELLS);
    if (recording.clock() == Clock.CELLS && recording.stop() <= Limits.INDIVIDUAL_CELLS) {
      // Growing the array by steps would need the old one beside the new.
      cells.reserve(Attempts.reach((int) recording.stop()));
    }
  }

  /** Tests can turn the fast loops off, and pool the free cells of a small population. */
  IndividualEngine(boolean fastLoops, int fewestToPool) {
    thinning = new Thinning(cells, counts, fastLoops);
    grouped = new RateGroups(cells, counts);
    pool = new FreeCellPool(cells, this::growListed, counts, fewestToPool);
  }

  @Override
  public void use(Point point) {
    int possible = 0;
    for (int i = 0; i < point.phases().size(); i++) {
      Rates rates = point.phases().get(i).rates();
      if (!TwoTypeRates.cover(rates)) {
        throw new UnsupportedOperationException("no engine runs " + rates + " yet");
      }
      if (i == phases.size()) {
        phases.add(new RateTables());
      }
      possible = point.possibleTypes(i);
      phases.get(i).use(new TwoTypeRates(rates), (possible & 1) != 0, (possible & 2) != 0);
    }
    population.use(point.types().count(), (possible & 2) != 0);
  }

  @Override
  public void seed(Population founders, UniformRandomProvider newRandom) {
    requireRoomFor(founders.size());
    random = newRandom;
    cells.clear();
    founders.forEachState(
        (copies, count) -> {
          for (long cell = 0; cell < count; cell++) {
            cells.add(copies[0], copies.length > 1 ? copies[1] : 0);
          }
        });
    events = 0;
    pool.reset();
    enterPhase(0);
  }

  @Override
  public void enterPhase(int phase) {
    tables = phases.get(phase);
    inGroups = false;
    wastedAttempts = 0;
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    if (limits.fewest() > 0 || !limits.events().isEmpty()) {
      throw new UnsupportedOperationException("no engine pauses at " + limits + " yet");
    }
    int sizeLimit = (int) Math.min(limits.most(), Limits.INDIVIDUAL_CELLS + 1);
    stalled = false;
    if (tables.rates().d0() > 0) {
      cells.listPooled();
      growListed(tables, random, clock, sizeLimit);
    } else {
      growWithPool(clock, sizeLimit);
    }
    requireRoomFor(cells.size());
    return !stalled;
  }

  private void growWithPool(EventClock clock, int sizeLimit) {
    while (cells.size() > 0 && cells.size() < sizeLimit && !clock.isDue() && !stalled) {
      if (pool.gather() && inGroups) {
        grouped.arrange(tables);
      }
      int limit = Math.min(sizeLimit, pool.nextGathering());
      if (cells.pooled() == 0) {
        growListed(tables, random, clock, limit);
      } else {
        int births = pool.step(tables, random, clock, limit);
        events += births;
        // Pooled cells divide, whatever the others do.
        stalled = false;
        checkMayGoOn();
      }
    }
  }

  private void growListed(
      RateTables rates, UniformRandomProvider source, EventClock clock, int limit) {
    while (cells.listed() > 0 && cells.listed() < limit && !clock.isDue()) {
      if (!inGroups) {
        thin(rates, source, clock, limit);
      } else if (grouped.totalRate() > 0) {
        events += grouped.step(rates, source, clock, limit);
        inGroups = grouped.totalRate() * BREAK_EVEN < 2 * cells.listed() * rates.bound();
      } else {
        stalled = true;
        return;
      }
      checkMayGoOn();
    }
  }

  private void thin(RateTables rates, UniformRandomProvider source, EventClock clock, int limit) {
    int happened = thinning.step(rates, source, clock, limit);
    events += happened;
    wastedAttempts =
        Math.max(0, wastedAttempts + thinning.attempted() - (long) BREAK_EVEN * happened);
    // Sort once the waste would have paid for it, so that neither can dominate the cost.
    if (wastedAttempts > 2L * cells.listed() + 32) {
      grouped.arrange(rates);
      inGroups = true;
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
  }

  @Override
  public void cut(long kept) {
    while (cells.size() > kept) {
      int slot = random.nextInt(cells.size());
      if (slot >= cells.listed()) {
        cells.addPooled(-1);
      } else if (inGroups) {
        grouped.remove(slot);
      } else {
        cells.copy(cells.listed() - 1, slot);
        cells.removeLast();
      }
    }
  }

  @Override
  public Population population() {
    return population;
  }

  PackedCells cells() {
    return cells;
  }

  PathCounts pathCounts() {
    return counts;
  }
}
