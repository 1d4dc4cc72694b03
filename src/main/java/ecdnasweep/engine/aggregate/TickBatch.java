package ecdnasweep.engine.aggregate;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Hypergeometric;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Splits splits;
  private final StepCounter steps;
  private final Hypergeometric hypergeometric = new Hypergeometric();
  private final List<Level> levels = new ArrayList<>();
  private final StateTable changed = new StateTable();
  private final StateTable traced = new StateTable();
  private long[] withTicks = {};
  private long[] withMore = {};

  private final StateCounts cells;
  private int[] types;
  private final int[] state;
  private PhaseRules rules;
  private UniformRandomProvider random;
  private Ancestry.@Nullable Arrivals observer;
  private double tickRate;
  private long watchedClasses;
  private final List<Appearance> appearances = new ArrayList<>();

  /** Daughters that were born as watched cells. */
  record Appearance(CopyState state, int ticks, long cells) {}

  /** The cells that have one number of ticks left. */
  private static final class Level {
    /** As they come from the split. */
    final StateTable daughters = new StateTable();

    // Older cells, whose copies do not change, by their groups.
    int[] groups = new int[16];
    long[] cells = new long[16];
    int older;

    void addOlder(int group, long count) {
      if (older == groups.length) {
        groups = Arrays.copyOf(groups, 2 * older);
        cells = Arrays.copyOf(cells, 2 * older);
      }
      groups[older] = group;
      cells[older++] = count;
    }
  }

  TickBatch(
      StateCounts cells,
      Splits splits,
      StepCounter steps,
      PhaseRules rules,
      UniformRandomProvider random) {
    this.cells = cells;
    this.splits = splits;
    this.steps = steps;
    this.rules = rules;
    types = rules.types();
    this.random = random;
    state = new int[cells.types()];
  }

  /**
   * Sets what holds for the runs that follow.
   *
   * @param rate of ticks: at least the division plus death rate of every living cell
   * @param watched bit c is set if class c, which has no cells, is watched
   */
  void prepare(PhaseRules phase, double rate, long watched) {
    rules = phase;
    // The last type's copies are shared out in the tightest loop, so that should be the longest.
    types = phase.typesEndingWith(cells.widestType());
    splits.setOrder(types);
    tickRate = rate;
    watchedClasses = watched;
  }

  /** Whether a cell is of a watched class, or too fast for the ticks. None is at the start. */
  boolean isWatched(int group) {
    return (watchedClasses >>> cells.cellClass(group) & 1) != 0
        || cells.eventRate(group) > tickRate;
  }

  /** Returns the births of watched cells. If there are any, the cells are left unfinished. */
  List<Appearance> run(
      long ticks, UniformRandomProvider newRandom, Ancestry.@Nullable Arrivals newObserver) {
    random = newRandom;
    observer = newObserver;
    appearances.clear();
    for (int left = shareTicks(ticks); left >= 0; left--) {
      int k = left;
      gather(k).drain(types, 0, state, (copies, count) -> visit(copies, count, k));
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
    if (withTicks.length < groups) {
      withTicks = new long[groups + groups / 2];
      withMore = new long[withTicks.length];
    }
    long holders = ticks == 0 ? 0 : hypergeometric.sample(random, cells.size(), ticks - 1, ticks);
    cells.takeRandom(holders, withTicks, hypergeometric, random);
    int k = 0;
    for (long left = ticks - holders; holders > 0; left -= holders) {
      long more = left == 0 ? 0 : hypergeometric.sample(random, holders, left - 1, left);
      hypergeometric.take(random, withTicks, withMore, groups, holders, more);
      Level level = level(++k);
      for (int group = 0; group < groups; group++) {
        if (withTicks[group] > 0) {
          level.addOlder(group, withTicks[group]);
          if (observer != null) {
            observer.started(cells.state(group, state), k, withTicks[group]);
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
      levels.add(new Level());
    }
    return levels.get(ticks);
  }

  /**
   * All cells with this many ticks left, once the daughters among them have had their copies
   * changed.
   */
  private StateTable gather(int ticks) {
    Level level = level(ticks);
    StateTable all = level.daughters;
    CopyChanges changes = rules.changes();
    Ancestry.Arrivals flows = observer != null && observer.ticks() == ticks ? observer : null;
    if (changes.exist() || flows != null) {
      all = changed;
      Population.StateVisitor add =
          (after, count) -> {
            changed.add(types, after, count);
            if (flows != null) {
              flows.changed(state, after, count);
            }
          };
      level.daughters.drain(
          types, 0, state, (before, count) -> changes.change(before, count, random, add));
    }
    for (int i = 0; i < level.older; i++) {
      all.add(types, cells.state(level.groups[i], state), level.cells[i]);
    }
    level.older = 0;
    return all;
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
      long active = BulkBinomial.sample(random, count, rate / tickRate);
      if (active > 0) {
        divide(
            copies, BulkBinomial.sample(random, active, cells.divisionRate(group) / rate), ticks);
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
      long count =
          ticks - 2 * share == 4
              ? BulkBinomial.fair(random, left)
              : BulkBinomial.sample(random, left, 2.0 / (ticks - 2 * share));
      if (count > 0) {
        split(copies, count, ticks, share);
        left -= count;
      }
    }
  }

  /** Where an observer must see the first daughters, they pass through a table of their own. */
  private void split(int[] copies, long mothers, int ticks, int share) {
    StateTable firsts = levels.get(share).daughters;
    StateTable seconds = levels.get(ticks - 1 - share).daughters;
    Ancestry.Arrivals flows = observer;
    if (flows == null || !flows.mayComeFrom(copies, ticks, share)) {
      splits.split(copies, mothers, firsts, seconds, firsts == seconds, random);
      return;
    }
    splits.split(copies, mothers, traced, seconds, firsts == seconds, random);
    traced.drain(
        types,
        0,
        copies.clone(),
        (first, count) -> {
          firsts.add(types, first, count);
          flows.divided(copies, ticks, share, first, count);
        });
  }

  /**
   * The cell goes on as one daughter of its tick. The other is a ghost, and is dropped with its
   * share.
   */
  private void idle(int group, int[] copies, long idlers, int ticks) {
    long left = idlers;
    for (int share = 0; left > 0; share++) {
      long count =
          ticks - share == 2
              ? BulkBinomial.fair(random, left)
              : BulkBinomial.sample(random, left, 1.0 / (ticks - share));
      left -= count;
      if (share == 0) {
        cells.add(group, count);
      } else if (count > 0) {
        levels.get(share).addOlder(group, count);
      }
      if (observer != null) {
        observer.idled(copies, ticks, share, count);
      }
    }
  }
}
