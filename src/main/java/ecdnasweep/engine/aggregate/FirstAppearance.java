package ecdnasweep.engine.aggregate;

import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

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
  private final CopyChanges changes;
  private final UniformRandomProvider random;
  private final Waits gamma;
  private final long[] start;

  /** The batch must have been prepared. */
  FirstAppearance(
      StateCounts cells, TickBatch batch, CopyChanges changes, UniformRandomProvider random) {
    this.cells = cells;
    this.batch = batch;
    this.changes = changes;
    this.random = random;
    gamma = new Waits(random);
    start = cells.save();
  }

  /** Returns the tick of the birth, counted from 1, or 0 if all ticks have passed without one. */
  long run(long ticks) {
    long[] seed = random.longs(4).toArray();
    List<TickBatch.Appearance> births = batch.run(ticks, new XoShiRo256PlusPlus(seed), null);
    if (births.isEmpty()) {
      return 0;
    }
    Ancestry ancestry =
        new Ancestry(
            observer -> {
              cells.restore(start);
              batch.run(ticks, new XoShiRo256PlusPlus(seed), observer);
            },
            random);
    births.forEach(ancestry::trace);
    Deque<Ancestry.Tick> line = new ArrayDeque<>();
    for (Ancestry.Tick tick = firstBirth(ancestry.roots(), ticks);
        tick != null;
        tick = tick.previous) {
      line.addFirst(tick);
    }
    do {
      cells.restore(start);
    } while (!redoAround(line));
    return line.getLast().place;
  }

  /**
   * Ticks that can come next are in uniformly random order, and a subtree's first is its cell's
   * own.
   */
  private Ancestry.Tick firstBirth(List<Ancestry.Tick> roots, long ticks) {
    List<Ancestry.Tick> waiting = new ArrayList<>(roots);
    long passed = 0;
    while (true) {
      long traced = waiting.stream().mapToLong(tick -> tick.ticks).sum();
      passed += 1 + urnDraws(ticks - passed - traced, 1, traced);
      int index = 0;
      for (long rank = random.nextLong(traced); rank >= waiting.get(index).ticks; index++) {
        rank -= waiting.get(index).ticks;
      }
      Ancestry.Tick tick = waiting.remove(index);
      tick.place = passed;
      if (tick.appeared[0] != null || tick.appeared[1] != null) {
        return tick;
      }
      waiting.addAll(tick.nextTicks());
    }
  }

  /** Runs the other ticks between those of the line. False if they bring a watched cell. */
  private boolean redoAround(Deque<Ancestry.Tick> line) {
    long others = cells.size() - 1;
    cells.add(cells.groupOf(line.getFirst().cell), -1);
    long passed = 0;
    for (Ancestry.Tick tick : line) {
      // Each tick so far has added one cell or ghost to the others.
      long ticks = urnDraws(tick.place - passed - 1, cells.size(), others + passed - cells.size());
      if (!batch.run(ticks, random, null).isEmpty()) {
        return false;
      }
      passed = tick.place;
      for (int side = 0; side < tick.daughters.length; side++) {
        if (!line.contains(tick.next[side])) {
          int[] appeared = tick.appeared[side];
          cells.add(
              cells.groupOf(appeared != null ? appeared : unwatched(tick.daughters[side])), 1);
        }
      }
    }
    return true;
  }

  /** A daughter after the changes to her copies, given that they make her no watched cell. */
  private int[] unwatched(int[] daughter) {
    int[] changed;
    do {
      changed = daughter.clone();
      changes.changeOne(changed, random);
    } while (batch.isWatched(cells.groupOf(changed)));
    return changed;
  }

  /** How many draws from a Pólya urn are of the first colour: a beta-binomial variate. */
  private long urnDraws(long draws, long first, long second) {
    if (first == 0 || second == 0) {
      return first == 0 ? 0 : draws;
    }
    return BulkBinomial.sample(random, draws, 1 / (1 + gamma.until(second) / gamma.until(first)));
  }
}
