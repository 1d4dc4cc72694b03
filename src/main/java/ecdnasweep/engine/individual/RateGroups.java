package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Events for rates so far apart that {@link Thinning} would crawl. Cells lie in groups of like
 * rate, end to end, and an event picks a group and then a cell in it. Without dose a group has one
 * rate. With it a group spans a factor of two, and is thinned.
 */
final class RateGroups {
  private static final int ATTEMPTS_IN_A_STEP = 32;

  private final PackedCells cells;
  private final PathCounts counts;
  private final DivisionDraw division = new DivisionDraw();
  private double[] bounds = new double[8];

  /** Group g is the slots from starts[g] up to starts[g + 1]. */
  private int[] starts = new int[9];

  private int groups;

  RateGroups(PackedCells cells, PathCounts counts) {
    this.cells = cells;
    this.counts = counts;
  }

  /** Sorts the cells into groups. Call it whenever something else has changed them. */
  void arrange(RateTables tables) {
    groups = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      insert(tables, cells.yellow(slot), cells.red(slot));
    }
  }

  /** Runs a few attempts, and passes neither the size nor the deadline. Returns their events. */
  int step(RateTables tables, UniformRandomProvider random, EventClock clock, int sizeLimit) {
    int events = 0;
    int attempts = 0;
    for (;
        attempts < ATTEMPTS_IN_A_STEP && cells.listed() > 0 && cells.listed() < sizeLimit;
        attempts++) {
      double total = totalRate();
      if (total == 0 || clock.await(1, total) == 0) {
        break;
      }
      events += attempt(tables, random, pick(random.nextDouble() * total)) ? 1 : 0;
    }
    counts.add(EventPath.GROUPED, attempts);
    return events;
  }

  /** Of attempts, which is that of events or, with dose, up to twice that. */
  double totalRate() {
    double total = 0;
    for (int group = 0; group < groups; group++) {
      total += weight(group);
    }
    return total;
  }

  private double weight(int group) {
    return bounds[group] * (starts[group + 1] - starts[group]);
  }

  private int pick(double place) {
    double sum = 0;
    int picked = 0;
    for (int group = 0; group < groups && sum <= place; group++) {
      double weight = weight(group);
      sum += weight;
      picked = weight > 0 ? group : picked;
    }
    return picked;
  }

  private boolean attempt(RateTables tables, UniformRandomProvider random, int group) {
    int slot = starts[group] + random.nextInt(starts[group + 1] - starts[group]);
    int yellow = cells.yellow(slot);
    int red = cells.red(slot);
    double divisionRate = tables.divisionRate(yellow, red);
    double level = divisionRate == bounds[group] ? 0 : random.nextDouble() * bounds[group];
    if (level >= divisionRate + tables.deathRate(yellow, red)) {
      return false;
    }
    remove(group, slot);
    if (level < divisionRate) {
      long word = random.nextLong();
      division.draw(
          tables, random, yellow, red, (int) word, (int) (word >> 20), (int) (word >> 40));
      cells.reserve(cells.listed() + 2);
      insert(tables, division.firstYellow, division.firstRed);
      insert(tables, division.secondYellow, division.secondRed);
      cells.setListed(starts[groups]);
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

  /** Overwrites the slot after the last group. */
  private void insert(RateTables tables, int yellow, int red) {
    int group = groupOf(tables, yellow, red);
    int hole = starts[groups]++;
    for (int later = groups - 1; later > group; later--) {
      int first = starts[later]++;
      cells.copy(first, hole);
      hole = first;
    }
    cells.set(hole, yellow, red);
  }

  private int groupOf(RateTables tables, int yellow, int red) {
    tables.learn(yellow + red);
    double bound = tables.divisionRate(yellow, red) + tables.deathRate(yellow, red);
    if (bound < Double.MIN_NORMAL) {
      // A subnormal rate has no exponent to round by, and its wait would overflow.
      bound = 0;
    } else if (tables.hasDose()) {
      bound = Math.scalb(2.0, Math.getExponent(bound));
    }
    for (int group = 0; group < groups; group++) {
      if (bounds[group] == bound) {
        return group;
      }
    }
    if (groups == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * groups);
      starts = Arrays.copyOf(starts, 2 * groups + 1);
    }
    bounds[groups] = bound;
    starts[groups + 1] = starts[groups];
    return groups++;
  }
}
