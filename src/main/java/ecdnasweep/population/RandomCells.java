package ecdnasweep.population;

import ecdnasweep.random.Hypergeometric;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples the cells of any population without replacement, in two passes over its states. */
final class RandomCells {
  private RandomCells() {}

  static Population pick(
      Population population, int wanted, int minCopies, UniformRandomProvider random) {
    LongStream.Builder groups = LongStream.builder();
    population.forEachState(
        (copies, cells) -> groups.add(Population.total(copies) >= minCopies ? cells : 0));
    long[] eligible = groups.build().toArray();
    long total = Arrays.stream(eligible).sum();
    long[] taken = wanted < total ? new long[eligible.length] : eligible;
    if (wanted < total) {
      new Hypergeometric().take(random, eligible, taken, eligible.length, total, wanted);
    }
    CellGroups picked = new CellGroups(population.types());
    int[] group = {0};
    population.forEachState(
        (copies, cells) -> {
          long count = taken[group[0]++];
          if (count > 0) {
            picked.add(copies, count);
          }
        });
    return picked;
  }
}
