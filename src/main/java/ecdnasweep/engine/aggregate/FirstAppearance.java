package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.aggregate.Ancestry.Daughter;
import ecdnasweep.engine.aggregate.Ancestry.Tick;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.commons.rng.RandomProviderState;
import org.apache.commons.rng.RestorableUniformRandomProvider;

/**
 * A batch that stops at the birth of the first {@linkplain TickBatch#isWatched watched} cell.
 *
 * <p>The batch is run in full. If such cells were born, all are traced back, and their ancestors'
 * ticks are given places in the batch's order. That tells which birth was first, and the line of
 * ticks that led to it. Given that line, all other ticks before the birth are an ordinary batch in
 * which no such cell is born. So they are drawn again until none is.
 */
final class FirstAppearance {
  private final StateCounts cells;
  private final TickBatch batch;
  private final RestorableUniformRandomProvider random;
  private final Waits gamma;
  private final long[] start;

  /** The generator is the batch's. */
  FirstAppearance(StateCounts cells, TickBatch batch, RestorableUniformRandomProvider random) {
    this.cells = cells;
    this.batch = batch;
    this.random = random;
    gamma = new Waits(random);
    start = cells.save();
  }

  /** Returns the tick of the birth, counted from 1, or 0 if all ticks have passed without one. */
  long run(long ticks) {
    RandomProviderState before = random.saveState();
    List<TickBatch.Appearance> births = batch.run(ticks, null);
    if (births.isEmpty()) {
      return 0;
    }
    Ancestry ancestry = new Ancestry(observer -> replay(ticks, before, observer), random);
    births.forEach(ancestry::trace);
    Deque<Daughter> line = new ArrayDeque<>();
    for (Daughter cell = firstBirth(ancestry, ticks); cell != null; cell = cell.tick().origin) {
      line.addFirst(cell);
    }
    do {
      cells.restore(start);
    } while (!redoAround(line, ancestry));
    return line.getLast().tick().place;
  }

  /** Afterwards the generator goes on from where it was, so that no number serves twice. */
  private void replay(long ticks, RandomProviderState before, Ancestry.Arrivals observer) {
    RandomProviderState now = random.saveState();
    random.restoreState(before);
    cells.restore(start);
    batch.run(ticks, observer);
    random.restoreState(now);
  }

  /**
   * Ticks that can come next are in uniformly random order, and a subtree's first is its cell's
   * own.
   */
  private Daughter firstBirth(Ancestry ancestry, long ticks) {
    List<Tick> waiting = new ArrayList<>(ancestry.ticksOf(null));
    long passed = 0;
    while (true) {
      long traced = waiting.stream().mapToLong(tick -> tick.ticks).sum();
      passed += 1 + urnDraws(ticks - passed - traced, 1, traced);
      int index = 0;
      for (long rank = random.nextLong(traced); rank >= waiting.get(index).ticks; index++) {
        rank -= waiting.get(index).ticks;
      }
      Tick tick = waiting.remove(index);
      tick.place = passed;
      for (Daughter daughter : List.of(new Daughter(tick, 0), new Daughter(tick, 1))) {
        if (ancestry.appeared.containsKey(daughter)) {
          return daughter;
        }
        waiting.addAll(ancestry.ticksOf(daughter));
      }
    }
  }

  /** Runs the other ticks between those of the line. False if they bring a watched cell. */
  private boolean redoAround(Deque<Daughter> line, Ancestry ancestry) {
    long others = cells.size() - 1;
    cells.add(cells.groupOf(line.getFirst().tick().cell), -1);
    long passed = 0;
    for (Daughter daughter : line) {
      Tick tick = daughter.tick();
      // Each tick so far has added one cell or ghost to the others.
      long ticks = urnDraws(tick.place - passed - 1, cells.size(), others + passed - cells.size());
      if (!batch.run(ticks, null).isEmpty()) {
        return false;
      }
      passed = tick.place;
      if (tick.daughters.length > 0) {
        add(new Daughter(tick, 1 - daughter.side()), ancestry);
      }
    }
    add(line.getLast(), ancestry);
    return true;
  }

  /**
   * One that was not born as a watched cell has her copies changed anew, given that she is none.
   */
  private void add(Daughter daughter, Ancestry ancestry) {
    int[] copies = ancestry.appeared.get(daughter);
    if (copies == null) {
      do {
        copies = daughter.tick().daughters[daughter.side()].clone();
        batch.rules.changes.changeOne(copies);
      } while (batch.isWatched(cells.groupOf(copies)));
    }
    cells.add(cells.groupOf(copies), 1);
  }

  /** How many draws from a Pólya urn are of the first colour: a beta-binomial variate. */
  private long urnDraws(long draws, long first, long second) {
    if (first == 0 || second == 0) {
      return first == 0 ? 0 : draws;
    }
    return BulkBinomial.sample(random, draws, 1 / (1 + gamma.until(second) / gamma.until(first)));
  }
}
