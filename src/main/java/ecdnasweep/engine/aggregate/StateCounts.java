package ecdnasweep.engine.aggregate;

import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import ecdnasweep.random.Hypergeometric;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The living cells: one group for each copy state, with its number of cells and its rates. Groups
 * are numbered in the order in which they arose, and may be empty.
 */
final class StateCounts implements Population {
  private static final int FEWEST_SLOTS = 32;

  private final int types;
  private final long[] classCells;
  private int groups;
  private long size;
  private int[] copies = {};
  private long[] cells = {};
  private byte[] classes = {};
  private double[] divisionRates = {};
  private double[] eventRates = {};

  /** A hash table of group + 1. A map with an object for each key took several times as long. */
  private int[] slots = new int[FEWEST_SLOTS];

  /** Null until cells first grow: those that are handed over may not suit the first phase's. */
  private @Nullable Rates rates;

  StateCounts(Population population) {
    types = population.types();
    classCells = new long[1 << types];
    population.forEachState((state, count) -> add(groupOf(state), count));
  }

  private void workOutRates(int group, int[] state) {
    if (rates != null) {
      divisionRates[group] = rates.divisionRate(state);
      eventRates[group] = divisionRates[group] + rates.deathRate(state);
    }
  }

  @Override
  public int types() {
    return types;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    int[] state = new int[types];
    for (int group = 0; group < groups; group++) {
      if (cells[group] > 0) {
        visitor.visit(state(group, state), cells[group]);
      }
    }
  }

  @Override
  public long cellsIn(Subpopulation subpopulation) {
    long count = 0;
    for (int cellClass = 0; cellClass < classCells.length; cellClass++) {
      count += subpopulation.contains(cellClass) ? classCells[cellClass] : 0;
    }
    return count;
  }

  long cellsOfClass(int cellClass) {
    return classCells[cellClass];
  }

  int groups() {
    return groups;
  }

  long cells(int group) {
    return cells[group];
  }

  int cellClass(int group) {
    return classes[group];
  }

  double divisionRate(int group) {
    return divisionRates[group];
  }

  /** Division plus death. */
  double eventRate(int group) {
    return eventRates[group];
  }

  /** Of all divisions and deaths. */
  double totalRate() {
    double total = 0;
    for (int group = 0; group < groups; group++) {
      total += cells[group] * eventRates[group];
    }
    return total;
  }

  /** The highest division plus death rate of a living cell. */
  double fastestRate() {
    double fastest = 0;
    for (int group = 0; group < groups; group++) {
      fastest = cells[group] > 0 && eventRates[group] > fastest ? eventRates[group] : fastest;
    }
    return fastest;
  }

  /** These types, from the fewest copies to the most, as judged by some groups. */
  int[] widestLast(int[] possible) {
    long[] sums = new long[types];
    for (int group = 0; group < groups; group += 1 + groups / 32) {
      for (int type : possible) {
        sums[type] += copies[group * types + type];
      }
    }
    return Arrays.stream(possible)
        .boxed()
        .sorted(Comparator.comparingLong(type -> sums[type]))
        .mapToInt(type -> type)
        .toArray();
  }

  /** Writes a group's copies into the array, and returns it. */
  int[] state(int group, int[] state) {
    for (int type = 0; type < types; type++) {
      state[type] = copies[group * types + type];
    }
    return state;
  }

  /** Adds cells to a group; fewer than 0 removes them. */
  void add(int group, long count) {
    cells[group] += count;
    classCells[classes[group]] += count;
    size += count;
  }

  /** Removes so many random cells, and returns how many each group has lost. */
  long[] takeRandom(long count, UniformRandomProvider random) {
    long[] taken = new long[groups];
    new Hypergeometric().take(random, cells, taken, groups, size, count);
    for (int group = 0; group < groups; group++) {
      classCells[classes[group]] -= taken[group];
    }
    size -= count;
    return taken;
  }

  /** The group of a state, which is made if there is none. */
  int groupOf(int[] state) {
    int slot = firstSlot(state, 0);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int group = slots[slot] - 1;
      int difference = 0;
      for (int type = 0; type < types; type++) {
        difference |= copies[group * types + type] ^ state[type];
      }
      if (difference == 0) {
        return group;
      }
    }
    return newGroup(state, slot);
  }

  /** Fibonacci hashing (Knuth, The Art of Computer Programming, 6.4): the factor is 2^64 / phi. */
  private int firstSlot(int[] states, int start) {
    long hash = 0;
    for (int type = 0; type < types; type++) {
      hash = (hash + states[start + type]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32) & (slots.length - 1);
  }

  private int newGroup(int[] state, int slot) {
    if (Population.total(state) > Limits.CELL_COPIES) {
      throw new LimitException(
          "a cell came to hold more than "
              + Limits.CELL_COPIES
              + " copies, which is the limit. Stop earlier, or give copies a cost.");
    }
    if (groups == cells.length) {
      makeRoom();
    }
    int group = groups++;
    System.arraycopy(state, 0, copies, group * types, types);
    cells[group] = 0;
    classes[group] = (byte) Types.classOf(state);
    workOutRates(group, state);
    slots[slot] = groups;
    if (2 * groups > slots.length) {
      index();
    }
    return group;
  }

  private void makeRoom() {
    if (groups >= Limits.STATES) {
      throw new LimitException(
          "a realisation came to have more than 4 million different copy states, which is the limit for cells counted by state. "
              + "Use fewer copies or fewer types, stay within 10^8 cells with engine = individual, or approximate with engine = scaled.");
    }
    int capacity = Math.max(16, 2 * groups);
    copies = Arrays.copyOf(copies, capacity * types);
    cells = Arrays.copyOf(cells, capacity);
    classes = Arrays.copyOf(classes, capacity);
    divisionRates = Arrays.copyOf(divisionRates, capacity);
    eventRates = Arrays.copyOf(eventRates, capacity);
  }

  private void index() {
    slots = new int[Math.max(FEWEST_SLOTS, 4 * Integer.highestOneBit(groups))];
    for (int group = 0; group < groups; group++) {
      int slot = firstSlot(copies, group * types);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = group + 1;
    }
  }

  /**
   * Puts these rates in force. It drops the empty groups if they are many, or if the rates are new,
   * since a formula need not suit copies that no cell holds. That numbers the others anew.
   */
  void tidy(Rates inForce) {
    int empty = 0;
    for (int group = 0; group < groups; group++) {
      empty += cells[group] == 0 ? 1 : 0;
    }
    boolean newRates = inForce != rates;
    if (empty < groups / 3 + 16 && !newRates) {
      return;
    }
    int kept = 0;
    for (int group = 0; group < groups; group++) {
      if (cells[group] > 0) {
        System.arraycopy(copies, group * types, copies, kept * types, types);
        cells[kept] = cells[group];
        classes[kept] = classes[group];
        divisionRates[kept] = divisionRates[group];
        eventRates[kept++] = eventRates[group];
      }
    }
    groups = kept;
    index();
    rates = inForce;
    int[] state = new int[types];
    for (int group = 0; newRates && group < groups; group++) {
      workOutRates(group, state(group, state));
    }
  }

  /** The cells of each group, for {@link #restore}. */
  long[] save() {
    return Arrays.copyOf(cells, groups);
  }

  /** Goes back to what was saved. There may have been no {@link #tidy} since. */
  void restore(long[] saved) {
    for (int group = 0; group < groups; group++) {
      add(group, (group < saved.length ? saved[group] : 0) - cells[group]);
    }
    groups = saved.length;
    index();
  }
}
