package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The living cells, grown by whichever of {@link Thinning} and {@link RateGroups} is faster for
 * them, and by the {@link FreeCellPool} where many are free. The choice depends only on the past,
 * and each is exact from any state, so it changes no law.
 */
public final class IndividualEngine {
  /** A grouped event costs about as much as this many attempts by thinning. */
  private static final int BREAK_EVEN = 8;

  private final PackedCells cells = new PackedCells();
  private final EventClock timeline;
  private final Thinning thinning;
  private final RateGroups grouped;
  private final FreeCellPool pool;
  private boolean inGroups;
  private long wastedAttempts;
  private long events;

  public IndividualEngine(
      EventClock timeline, PathCounts counts, boolean fastLoops, int fewestToPool) {
    this.timeline = timeline;
    thinning = new Thinning(cells, counts, fastLoops);
    grouped = new RateGroups(cells, counts);
    pool = new FreeCellPool(cells, this::growListed, counts, fewestToPool);
  }

  public PackedCells cells() {
    return cells;
  }

  public void seed(Start start) {
    cells.clear();
    for (int i = 0; i < start.groups().size(); i++) {
      Start.Group group = start.groups().get(i);
      for (int cell = 0; cell < group.cells(); cell++) {
        cells.add(group.yellow(), group.red());
      }
    }
    events = 0;
    pool.reset();
    ratesChanged();
  }

  public void ratesChanged() {
    inGroups = false;
    wastedAttempts = 0;
  }

  /** Goes on until the size is reached, the deadline comes or no cell is left. */
  public void grow(RateTables regime, UniformRandomProvider random, int sizeLimit) {
    if (regime.rates().d0() > 0) {
      cells.listPooled();
      growListed(regime, random, timeline, sizeLimit);
      return;
    }
    while (cells.size() > 0 && cells.size() < sizeLimit && !timeline.isDue()) {
      if (pool.gather() && inGroups) {
        grouped.arrange(regime);
      }
      int limit = Math.min(sizeLimit, pool.nextGathering());
      if (cells.pooled() == 0) {
        growListed(regime, random, timeline, limit);
      } else {
        int births = pool.step(regime, random, timeline, limit);
        events += births;
        checkMayGoOn();
      }
    }
  }

  private void growListed(
      RateTables regime, UniformRandomProvider random, EventClock clock, int limit) {
    while (cells.listed() > 0 && cells.listed() < limit && !clock.isDue()) {
      if (inGroups) {
        events += grouped.step(regime, random, clock, limit);
        inGroups = grouped.totalRate() * BREAK_EVEN < 2 * cells.listed() * regime.bound();
      } else {
        int happened = thinning.step(regime, random, clock, limit);
        events += happened;
        wastedAttempts =
            Math.max(0, wastedAttempts + thinning.attempted() - (long) BREAK_EVEN * happened);
        // Sort once the waste would have paid for it, so that neither can dominate the cost.
        if (wastedAttempts > 2L * cells.listed() + 32) {
          grouped.arrange(regime);
          inGroups = true;
          wastedAttempts = 0;
        }
      }
      checkMayGoOn();
    }
  }

  private void checkMayGoOn() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
    if (events > Limits.EVENTS) {
      throw new BadInputException(
          "a realisation passed the limit of 10^12 divisions and deaths without coming to its"
              + " stop. Stop earlier, or lower the death rates.");
    }
  }

  /** Removes random cells until this many are left. */
  public void cut(int kept, UniformRandomProvider random) {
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
}
