package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.random.Streams;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class SampleTest {
  private final UniformRandomProvider random = Streams.of(1, new byte[0], 0).sampling();

  @Test
  void everyPairOfEligibleCellsIsAsLikely() {
    Sample sample = new Sample(2);
    int rounds = 60_000;
    Map<Integer, Integer> pairs = new TreeMap<>();
    for (int i = 0; i < rounds; i++) {
      assertThat(sample.take(cells(), 2, random)).isTrue();
      pairs.merge((1 + sample.yellow(0)) * (1 + sample.yellow(1)), 1, Integer::sum);
    }
    assertThat(pairs).containsOnlyKeys(6, 10, 14, 15, 21, 35);
    // 4.5 standard errors: a false alarm in one run of 20,000.
    double tolerance = 4.5 * Math.sqrt(rounds * 5.0 / 36);
    assertThat(pairs.values()).allMatch(count -> Math.abs(count - rounds / 6.0) < tolerance);
  }

  @Test
  void needsAsManyEligibleCellsAsTheData() {
    assertThat(new Sample(4).take(cells(), 2, random)).isTrue();
    assertThat(new Sample(5).take(cells(), 2, random)).isFalse();
    assertThat(new Sample(6).take(cells(), 0, random)).isTrue();
  }

  /** Four have two copies or more; one more than their yellow copies is a prime. */
  private static PackedCells cells() {
    PackedCells cells = new PackedCells();
    cells.add(0, 0);
    cells.add(1, 1);
    cells.add(2, 0);
    cells.add(0, 1);
    cells.add(4, 0);
    cells.add(6, 9);
    return cells;
  }
}
