package ecdnasweep.population;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Samples the cells of any population without replacement, in two passes over its states. */
final class RandomCells implements Population.StateVisitor {
  private final int minCopies;
  private final CellGroups picked;

  /** The places of the wanted cells among the eligible ones, rising; null if all are wanted. */
  private final long @Nullable [] ranks;

  private long passed;
  private int next;

  private RandomCells(int types, int minCopies, long @Nullable [] ranks) {
    this.minCopies = minCopies;
    this.ranks = ranks;
    picked = new CellGroups(types);
  }

  static Population pick(
      Population population, int wanted, int minCopies, UniformRandomProvider random) {
    long[] eligible = {minCopies == 0 ? population.size() : 0};
    if (minCopies > 0) {
      population.forEachTotal(
          (cellClass, copies, cells) -> eligible[0] += copies >= minCopies ? cells : 0);
    }
    long[] ranks = wanted < eligible[0] ? ranks(wanted, eligible[0], random) : null;
    RandomCells picker = new RandomCells(population.types(), minCopies, ranks);
    population.forEachState(picker);
    return picker.picked;
  }

  /**
   * Floyd's algorithm, which takes one variate for each pick however many there are to pick from.
   */
  private static long[] ranks(int wanted, long among, UniformRandomProvider random) {
    Set<Long> taken = new HashSet<>(2 * wanted);
    long[] ranks = new long[wanted];
    for (int i = 0; i < wanted; i++) {
      long last = among - wanted + i;
      long rank = random.nextLong(last + 1);
      ranks[i] = taken.contains(rank) ? last : rank;
      taken.add(ranks[i]);
    }
    Arrays.sort(ranks);
    return ranks;
  }

  @Override
  public void visit(int[] copies, long cells) {
    if (Population.total(copies) < minCopies) {
      return;
    }
    passed += cells;
    int first = next;
    while (ranks != null && next < ranks.length && ranks[next] < passed) {
      next++;
    }
    long count = ranks == null ? cells : next - first;
    if (count > 0) {
      picked.add(copies, count);
    }
  }
}
