package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.random.Elementary;
import ecdnasweep.random.Waits;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Grows the pooled cells by thousands at once. Free cells that do not die or gain are a Yule
 * process of rate s_0, whatever the others do. The births of F of them are a Poisson process on the
 * time scale W(exp(s_0 t) - 1), where W is one Gamma(F) variate.
 *
 * <p>In a round, the pool and the listed cells each get a quota of new cells, and it ends as soon
 * as one has met its own. The quotas are such that no size is passed, and the end of a round never
 * depends on what comes after it. So what was drawn beyond it can be dropped.
 */
final class FreeCellPool {
  /** Grows the listed cells. */
  interface Listed {
    /**
     * True if it paused at one of the sizes or at a watched event; false if the deadline came, or
     * nothing more can happen to them.
     */
    boolean grow(EventClock clock, int fewest, int most);
  }

  /** In a smaller population, the rounds cost more than they save. */
  static final int FEWEST_CELLS = 512;

  private static final int LOOKS = 32;

  /** Of {@link #LOOKS} cells, so many must be free to begin a pool. */
  private static final int FREE_LOOKS = 8;

  /** The share of growth in earlier rounds counts for as much as this many new cells. */
  private static final int MEMORY = 8;

  private final Cells cells;
  private final Listed listed;
  private final PathCounts counts;
  private final int fewestCells;
  private final EventClock round = new EventClock();
  private @Nullable Waits waits;
  private int nextGathering;

  /** The listed cells after the last gathering. */
  private int gathered;

  /** The listed cells' expected share of growth. A poor guess only makes for more rounds. */
  private double listedShare;

  FreeCellPool(Cells cells, Listed listed, PathCounts counts, int fewestCells) {
    this.cells = cells;
    this.listed = listed;
    this.counts = counts;
    this.fewestCells = fewestCells;
  }

  void reset() {
    waits = null;
    forgetOrder();
    nextGathering = fewestCells;
  }

  /** The size at which {@link #gather} has work again. */
  int nextGathering() {
    return nextGathering;
  }

  /** Has the next gathering look at all cells, since some have moved. */
  void forgetOrder() {
    gathered = 0;
  }

  /**
   * Pools the free cells each time the size has doubled, if that pays. True if it did. A free cell
   * that it misses stays listed, which is as exact.
   *
   * @param onlyNewSlots whether the others still hold copies, as they did after the last gathering
   */
  boolean gather(boolean onlyNewSlots) {
    gathered = onlyNewSlots ? Math.min(gathered, cells.listed()) : 0;
    boolean due = cells.size() >= nextGathering;
    // Powers of two are the usual snapshots, where growth pauses anyway.
    nextGathering = Math.max(fewestCells, 2 * Integer.highestOneBit(cells.size()));
    if (!due) {
      return false;
    }
    int free = 0;
    for (int look = 0; look < LOOKS; look++) {
      int slot = (int) ((long) cells.listed() * look / LOOKS);
      free += cells.code(slot) == Lanes.FREE ? 1 : 0;
    }
    if (free < (cells.pooled() == 0 ? FREE_LOOKS : 1)) {
      return false;
    }
    cells.poolFree(gathered);
    gathered = cells.listed();
    listedShare = (double) cells.listed() / cells.size();
    return true;
  }

  /** Runs one round, which passes no limit and no deadline. Returns the pool's births. */
  int step(double rate, UniformRandomProvider random, EventClock clock, int fewest, int most) {
    // These times decide the order of events, so they come from the events' stream.
    waits = waits == null ? new Waits(random) : waits;
    int wanted = most - cells.size();
    int listedQuota = 1 + (int) (listedShare * (wanted - 1) + 0.5);
    int quota = wanted + 1 - listedQuota;
    double quotaGrowth = waits.until(quota) / waits.until(cells.pooled());
    double quotaTime = Elementary.log1p(quotaGrowth) / rate;

    int before = cells.listed();
    round.start(waits);
    round.setDeadline(Math.min(quotaTime, clock.timeLeft()));
    boolean paused = listed.grow(round, fewest - cells.pooled(), before + listedQuota);
    int newlyListed = Math.max(0, cells.listed() - before);
    if (!paused) {
      round.skipToDeadline();
    }

    int births =
        paused || round.now() < quotaTime
            ? waits.arrivalsWithin(quota, StrictMath.expm1(rate * round.now()) / quotaGrowth)
            : quota;
    cells.addPooled(births);
    clock.advance(round.now());
    counts.add(EventPath.POOLED, births);
    listedShare = (newlyListed + MEMORY * listedShare) / (newlyListed + births + MEMORY);
    return births;
  }
}
