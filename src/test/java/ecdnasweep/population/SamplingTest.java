package ecdnasweep.population;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.individual.cells.HeldCells;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The general sampler and the packed array's own pick cells alike. */
class SamplingTest {
  /** Four have two copies or more; one more than their yellow copies is a prime. */
  private static final List<int[]> CELLS =
      List.of(
          new int[] {0, 0},
          new int[] {1, 1},
          new int[] {2, 0},
          new int[] {0, 1},
          new int[] {4, 0},
          new int[] {6, 9});

  private final UniformRandomProvider random = Streams.of(1, new byte[0], 0).sampling();

  static Stream<Population> populations() {
    CellGroups groups = new CellGroups(2);
    CELLS.forEach(cell -> groups.add(cell, 1));
    return Stream.of(groups, HeldCells.of(CELLS, true));
  }

  @ParameterizedTest
  @MethodSource("populations")
  void everyPairOfEligibleCellsIsAsLikely(Population population) {
    int rounds = 60_000;
    Map<Integer, Integer> pairs = new TreeMap<>();
    for (int i = 0; i < rounds; i++) {
      int[] product = {1};
      population.sample(2, 2, random).forEachState((copies, cells) -> product[0] *= 1 + copies[0]);
      pairs.merge(product[0], 1, Integer::sum);
    }
    assertThat(pairs).containsOnlyKeys(6, 10, 14, 15, 21, 35);
    double tolerance = FalseAlarm.zLimit(pairs.size()) * Math.sqrt(rounds * 5.0 / 36);
    assertThat(pairs.values()).allMatch(count -> Math.abs(count - rounds / 6.0) < tolerance);
  }

  @ParameterizedTest
  @MethodSource("populations")
  void givesAllEligibleCellsIfThereAreTooFew(Population population) {
    assertThat(population.sample(4, 2, random).size()).isEqualTo(4);
    assertThat(population.sample(5, 2, random).size()).isEqualTo(4);
    assertThat(population.sample(7, 0, random).size()).isEqualTo(6);
  }

  @Test
  void samplesATumourOfRealSize() {
    CellGroups tumour = new CellGroups(1);
    tumour.add(new int[] {0}, 700_000_000_000L);
    tumour.add(new int[] {5}, 300_000_000_000L);
    int cells = 200_000;
    double positive = (double) tumour.sample(cells, 0, random).cellsIn(Subpopulation.POSITIVE);
    assertThat(Math.abs(positive - 0.3 * cells))
        .isLessThan(FalseAlarm.zLimit(1) * Math.sqrt(0.21 * cells));
  }
}
