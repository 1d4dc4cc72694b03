package ecdnasweep.engine.aggregate;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gillespie's (1977) direct method on the groups, for when a batch would hold too few events to
 * pay: in a small population, close to a limit, or where a few cells are far faster than the rest.
 */
final class SingleEvents {
  private final StateCounts cells;
  private final PhaseRules rules;
  private final Splits splits;
  private final UniformRandomProvider random;
  private final int[] mother;
  private final int[] first;
  private final int[] second;

  /** Node i holds the sum of nodes 2i and 2i + 1. The leaves are the groups' total rates. */
  private double[] sums = {};

  private int leaves;

  SingleEvents(StateCounts cells, PhaseRules rules, Splits splits, UniformRandomProvider random) {
    this.cells = cells;
    this.rules = rules;
    this.splits = splits;
    this.random = random;
    mother = new int[cells.types()];
    first = new int[cells.types()];
    second = new int[cells.types()];
  }

  /** Goes on for at most so many events, and returns how many there were. */
  int run(GrowthLimits limits, EventClock clock, int most) {
    addUp();
    int events = 0;
    while (events < most
        && sums[1] > 0
        && cells.groups() + 2 <= leaves
        && clock.await(1, sums[1]) == 1) {
      int group = pick();
      events++;
      if (happen(group)) {
        update(cells.groupOf(first));
        update(cells.groupOf(second));
      }
      update(group);
      if (limits.areMetBy(cells)) {
        break;
      }
    }
    return events;
  }

  /** Lets one cell of the group divide or die. True if it has divided. */
  boolean happen(int group) {
    double rate = cells.eventRate(group);
    if (rate > cells.divisionRate(group)
        && random.nextDouble() >= cells.divisionRate(group) / rate) {
      cells.add(group, -1);
      return false;
    }
    splits.splitOne(cells.state(group, mother), first, second);
    rules.changes.changeOne(first);
    rules.changes.changeOne(second);
    cells.add(group, -1);
    cells.add(cells.groupOf(first), 1);
    cells.add(cells.groupOf(second), 1);
    return true;
  }

  private void addUp() {
    leaves = 2 * Integer.highestOneBit(cells.groups() + cells.groups() / 8 + 8);
    sums = new double[2 * leaves];
    for (int group = 0; group < cells.groups(); group++) {
      sums[leaves + group] = cells.cells(group) * cells.eventRate(group);
    }
    for (int node = leaves - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  private void update(int group) {
    double sum = cells.cells(group) * cells.eventRate(group);
    for (int node = leaves + group; node > 0; node >>= 1) {
      sums[node] = sum;
      sum += sums[node ^ 1];
    }
  }

  /** Rounding cannot lead it to a leaf of rate 0. */
  private int pick() {
    double place = random.nextDouble() * sums[1];
    int node = 1;
    while (node < leaves) {
      node *= 2;
      if (place >= sums[node] && sums[node + 1] > 0) {
        place -= sums[node++];
      }
    }
    return node - leaves;
  }
}
