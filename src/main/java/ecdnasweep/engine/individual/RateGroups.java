package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.engine.individual.kernel.Kernel;
import ecdnasweep.engine.individual.kernel.PathCounts;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Events for rates so far apart that thinning would crawl, by composition and rejection (Slepoy,
 * Thompson and Plimpton, 2008). Cells lie in groups of like rate, end to end, and an event picks a
 * group and then a cell in it. Without dose a group has one rate. With it a group spans a factor of
 * two, and is thinned.
 */
final class RateGroups {
  private static final int ATTEMPTS_IN_A_STEP = 32;

  private final PathCounts counts;
  private final Kernel kernel;
  private final Cells cells;

  // A group's bound is the first of these, plus the second times the room that a capacity leaves.
  private double[] fixedBounds = new double[8];
  private double[] crowdedBounds = new double[8];

  /** Group g is the slots from starts[g] up to starts[g + 1]. */
  private int[] starts = new int[9];

  private int groups;

  RateGroups(Kernel kernel, PathCounts counts) {
    this.kernel = kernel;
    this.counts = counts;
    cells = kernel.cells();
  }

  /** Sorts the cells into groups. Call it whenever something else has changed them. */
  void arrange() {
    groups = 0;
    int spare = cells.listed();
    cells.reserve(spare + 1);
    for (int slot = 0; slot < spare; slot++) {
      cells.copy(slot, spare);
      insert(spare);
    }
  }

  /** Runs a few attempts, and passes no limit and no deadline. Returns their events. */
  int step(UniformRandomProvider random, EventClock clock, int fewest, int most) {
    int events = 0;
    int attempts = 0;
    for (; attempts < ATTEMPTS_IN_A_STEP && !kernel.watchedEventHolds(); attempts++) {
      double total = cells.listed() > fewest && cells.listed() < most ? totalRate() : 0;
      if (total == 0 || clock.await(1, total) == 0) {
        break;
      }
      events += attempt(random, pick(random.nextDouble() * total), clock.now()) ? 1 : 0;
    }
    counts.add(EventPath.GROUPED, attempts);
    return events;
  }

  /** Of attempts, which is that of events or, with dose, up to twice that. */
  double totalRate() {
    double room = kernel.room(cells.listed());
    double total = 0;
    for (int group = 0; group < groups; group++) {
      total += weight(group, room);
    }
    return total;
  }

  private double bound(int group, double room) {
    return fixedBounds[group] + room * crowdedBounds[group];
  }

  private double weight(int group, double room) {
    return bound(group, room) * (starts[group + 1] - starts[group]);
  }

  private int pick(double place) {
    double room = kernel.room(cells.listed());
    double sum = 0;
    int picked = 0;
    for (int group = 0; group < groups && sum <= place; group++) {
      double weight = weight(group, room);
      sum += weight;
      picked = weight > 0 ? group : picked;
    }
    return picked;
  }

  private boolean attempt(UniformRandomProvider random, int group, double now) {
    int slot = starts[group] + random.nextInt(starts[group + 1] - starts[group]);
    double room = kernel.room(cells.listed());
    double bound = bound(group, room);
    double divisionRate = room * kernel.divisionRate(slot);
    double level = divisionRate == bound ? 0 : random.nextDouble() * bound;
    if (level < divisionRate) {
      // Cells wait in the slots past the last group, which grows by one for each of them.
      cells.reserve(cells.listed() + Cells.SPARE_SLOTS);
      int daughters = cells.listed() + 1;
      kernel.divide(slot, daughters, now);
      remove(group, slot);
      insert(daughters);
      insert(daughters + 1);
      cells.setListed(starts[groups]);
    } else if (level < divisionRate + kernel.deathRate(slot)) {
      kernel.die(slot);
      remove(group, slot);
    } else {
      return false;
    }
    return true;
  }

  /** Removes a cell, and keeps the groups in order. */
  void remove(int slot) {
    int group = 0;
    while (starts[group + 1] <= slot) {
      group++;
    }
    remove(group, slot);
  }

  private void remove(int group, int slot) {
    int hole = slot;
    for (int later = group + 1; later <= groups; later++) {
      int last = --starts[later];
      cells.copy(last, hole);
      hole = last;
    }
    cells.removeLast();
  }

  /** Moves a cell in from a spare slot, and overwrites the slot after the last group. */
  private void insert(int spare) {
    int group = groupOf(kernel.divisionRate(spare), kernel.deathRate(spare));
    int hole = starts[groups]++;
    for (int later = groups - 1; later > group; later--) {
      int first = starts[later]++;
      cells.copy(first, hole);
      hole = first;
    }
    cells.copy(spare, hole);
    cells.set(spare, Lanes.EMPTY);
  }

  private int groupOf(double divisionRate, double deathRate) {
    double fixed = roundedUp(kernel.hasCapacity() ? deathRate : divisionRate + deathRate);
    double crowded = kernel.hasCapacity() ? roundedUp(divisionRate) : 0;
    for (int group = 0; group < groups; group++) {
      if (fixedBounds[group] == fixed && crowdedBounds[group] == crowded) {
        return group;
      }
    }
    if (groups == fixedBounds.length) {
      fixedBounds = Arrays.copyOf(fixedBounds, 2 * groups);
      crowdedBounds = Arrays.copyOf(crowdedBounds, 2 * groups);
      starts = Arrays.copyOf(starts, 2 * groups + 1);
    }
    fixedBounds[groups] = fixed;
    crowdedBounds[groups] = crowded;
    starts[groups + 1] = starts[groups];
    return groups++;
  }

  private double roundedUp(double rate) {
    if (rate < Double.MIN_NORMAL) {
      // A subnormal rate has no exponent to round by, and its wait would overflow.
      return 0;
    }
    return kernel.hasDose() ? Math.scalb(2.0, Math.getExponent(rate)) : rate;
  }
}
