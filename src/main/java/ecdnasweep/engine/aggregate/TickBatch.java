package ecdnasweep.engine.aggregate;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Hypergeometric;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Works through a given number of ticks at once.
 *
 * <p>Ticks are uniformisation (Jensen, 1953). Pretend that every tick makes two cells, of which one
 * or both may be ghosts. Then each tick falls on a uniformly random cell of a Pólya urn, whatever
 * the states are. So every way to share the ticks among the cells at the start is equally likely.
 * Of k ticks in a cell's subtree the first is its own, and each way to share the other k - 1
 * between the two daughters is equally likely too. Cells with the same state and the same k are
 * alike, and are dealt with together, from the largest k down.
 */
final class TickBatch {
  final PhaseRules rules;

  /** At least the division plus death rate of every living cell. */
  final double tickRate;

  private final StateCounts cells;
  private final long watchedClasses;
  private final Splits splits;
  private final StepCounter steps;
  private final List<Level> levels;
  private final UniformRandomProvider random;
  private final int[] types;
  private final int[] state;
  private final Hypergeometric hypergeometric = new Hypergeometric();
  private final List<Appearance> appearances = new ArrayList<>();
  private Ancestry.@Nullable Arrivals observer;

  /** Daughters that were born as watched cells. */
  record Appearance(CopyState state, int ticks, long cells) {}

  /**
   * The cells that have one number of ticks left. It is empty between batches, which all use it.
   *
   * @param daughters as they come from the split
   * @param ready older cells, and daughters once their copies have been changed
   */
  record Level(StateTable daughters, StateTable ready) {}

  TickBatch(
      StateCounts cells,
      PhaseRules rules,
      double tickRate,
      EventBounds watch,
      Splits splits,
      StepCounter steps,
      List<Level> levels,
      UniformRandomProvider random) {
    this.cells = cells;
    this.rules = rules;
    this.tickRate = tickRate;
    this.splits = splits;
    this.steps = steps;
    this.levels = levels;
    this.random = random;
    watchedClasses = watch.watchedClasses();
    state = new int[cells.types()];
    // The last type's copies are shared out in the tightest loop, so that should be the longest.
    types = cells.widestLast(rules.types);
    splits.setOrder(types);
  }

  /** Whether a cell is of a watched class, or too fast for the ticks. None is at the start. */
  boolean isWatched(int group) {
    return (watchedClasses >>> cells.cellClass(group) & 1) != 0
        || cells.eventRate(group) > tickRate;
  }

  /** Returns the births of watched cells. If there are any, the cells are left unfinished. */
  List<Appearance> run(long ticks, Ancestry.@Nullable Arrivals newObserver) {
    observer = newObserver;
    appearances.clear();
    for (int left = shareTicks(ticks); left >= 0; left--) {
      int k = left;
      changeDaughters(k);
      level(k).ready().drain(types, 0, state, (copies, count) -> visit(copies, count, k));
    }
    return List.copyOf(appearances);
  }

  /**
   * Takes the cells that get ticks out of the population, and returns the most that any gets. Of
   * the ways to share m ticks among n cells, C(n, h) C(m - 1, h - 1) leave h cells with some: a
   * hypergeometric law. Those h then share the other m - h ticks in the same way.
   */
  private int shareTicks(long ticks) {
    int groups = cells.groups();
    long holders = ticks == 0 ? 0 : hypergeometric.sample(random, cells.size(), ticks - 1, ticks);
    long[] withTicks = cells.takeRandom(holders, random);
    long[] withMore = new long[groups];
    int k = 0;
    for (long left = ticks - holders; holders > 0; left -= holders) {
      long more = left == 0 ? 0 : hypergeometric.sample(random, holders, left - 1, left);
      hypergeometric.take(random, withTicks, withMore, groups, holders, more);
      StateTable ready = level(++k).ready();
      for (int group = 0; group < groups; group++) {
        if (withTicks[group] > 0) {
          ready.add(types, cells.state(group, state), withTicks[group]);
          if (observer != null) {
            observer.started(state, k, withTicks[group]);
          }
        }
      }
      long[] swap = withTicks;
      withTicks = withMore;
      withMore = swap;
      holders = more;
    }
    return k;
  }

  private Level level(int ticks) {
    while (levels.size() <= ticks) {
      levels.add(new Level(new StateTable(), new StateTable()));
    }
    return levels.get(ticks);
  }

  /** Where new daughters go. They are ready at once, unless they change or are observed. */
  private StateTable daughters(int ticks) {
    Level level = levels.get(ticks);
    boolean observed = observer != null && observer.ticksLeft == ticks;
    return observed || rules.changes.exist() ? level.daughters() : level.ready();
  }

  private void changeDaughters(int ticks) {
    Level level = level(ticks);
    Population.StateVisitor add =
        (after, count) -> {
          level.ready().add(types, after, count);
          if (observer != null) {
            observer.changed(state, after, ticks, count);
          }
        };
    level
        .daughters()
        .drain(types, 0, state, (before, count) -> rules.changes.change(before, count, add));
  }

  private void visit(int[] copies, long count, int ticks) {
    int group = cells.groupOf(copies);
    if (isWatched(group)) {
      appearances.add(new Appearance(CopyState.of(copies), ticks, count));
    } else if (ticks == 0) {
      cells.add(group, count);
    } else {
      steps.count(1);
      double rate = cells.eventRate(group);
      long active = some(count, rate / tickRate);
      if (active > 0) {
        divide(copies, some(active, cells.divisionRate(group) / rate), ticks);
      }
      idle(group, copies, count - active, ticks);
    }
  }

  /**
   * The first daughter is the one with no more ticks than her sister, so each share but a tie
   * counts twice.
   */
  private void divide(int[] copies, long mothers, int ticks) {
    long left = mothers;
    for (int share = 0; left > 0; share++) {
      long count = some(left, 2.0 / (ticks - 2 * share));
      if (count > 0) {
        split(copies, count, ticks, share);
        left -= count;
      }
    }
  }

  private void split(int[] copies, long mothers, int ticks, int share) {
    int sisters = ticks - 1 - share;
    splits.split(copies, mothers, daughters(share), daughters(sisters));
    if (observer != null && (observer.ticksLeft == share || observer.ticksLeft == sisters)) {
      long soFar = daughters(observer.ticksLeft).add(types, observer.state, 0);
      observer.divided(copies, ticks, share, soFar);
    }
  }

  /**
   * The cell goes on as one daughter of its tick. The other is a ghost, and is dropped with its
   * share.
   */
  private void idle(int group, int[] copies, long idlers, int ticks) {
    long left = idlers;
    for (int share = 0; left > 0; share++) {
      long count = some(left, 1.0 / (ticks - share));
      left -= count;
      if (share == 0) {
        cells.add(group, count);
      } else if (count > 0) {
        levels.get(share).ready().add(types, copies, count);
      }
      if (observer != null) {
        observer.idled(copies, ticks, share, count);
      }
    }
  }

  /** A binomial variate. A chance of 1/2 is common here, and has a faster way. */
  private long some(long count, double chance) {
    return chance == 0.5
        ? BulkBinomial.fair(random, count)
        : BulkBinomial.sample(random, count, chance);
  }
}
