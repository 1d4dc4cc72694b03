package ecdnasweep.engine.individual.cells;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellPopulationTest {
  private final UniformRandomProvider random = Streams.of(3, new byte[0], 0).events();

  /** The most copies of each type lie on both sides of every limit that a fast way has. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 0",
        "2047",
        "2048 0 0",
        "4096",
        "9000000",
        "0 5",
        "127 127",
        "128 3",
        "511 511",
        "3 512",
        "16383 16383",
        "16384 3",
        "2 1 2",
        "511 511 511",
        "400 512 3",
        "262143 262143 262143",
        "1 1 262144",
        "450 0 0 9",
        "9 9 9 9 9",
        "511 511 511 511 511 511",
        "3 70 1 512 5 2"
      })
  void everyFastCountAgreesWithAPlainOne(String mostCopies) {
    int[] most = Stream.of(mostCopies.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    // Runs of cells with the most copies fill the fields of packed sums to the brim.
    requireAgreement(
        IntStream.range(0, 4000)
            .mapToObj(cell -> cell >= 1000 && cell < 3100 ? most : below(most))
            .toList());
  }

  private int[] below(int[] most) {
    return Arrays.stream(most)
        .map(copies -> random.nextInt(3) == 0 ? 0 : random.nextInt(copies + 1))
        .toArray();
  }

  @Test
  void everyPairThatIsLookedUpIsRightAndSoAreMoreStatesThanAreGatheredAtOnce() {
    for (int side : new int[] {128, 190}) {
      requireAgreement(
          IntStream.range(0, side * side).mapToObj(i -> new int[] {i % side, i / side}).toList());
    }
  }

  private void requireAgreement(List<int[]> cells) {
    Population fast = new CellPopulation(HeldCells.of(cells), new EventWatch());
    CellGroups plain = new CellGroups(fast.types());
    cells.forEach(copies -> plain.add(copies, 1));

    assertThat(states(fast)).isEqualTo(states(plain));
    assertThat(totals(fast)).isEqualTo(totals(plain));
    assertThat(sums(fast)).usingRecursiveComparison().isEqualTo(sums(plain));
    CopySums together = new CopySums(fast.types());
    Map<List<Integer>, Long> visited = new HashMap<>();
    fast.sum(
        together,
        (cellClass, total, count) -> visited.merge(List.of(cellClass, total), count, Long::sum));
    assertThat(together).usingRecursiveComparison().isEqualTo(sums(plain));
    assertThat(visited).isEqualTo(totals(plain));
    assertThat(fast.sample(100, 3, random).size()).isEqualTo(100);
    assertThat(states(fast)).as("after sampling").isEqualTo(states(plain));
  }

  private static Map<CopyState, Long> states(Population population) {
    Map<CopyState, Long> states = new TreeMap<>();
    population.forEachState(
        (copies, cells) -> states.merge(CopyState.of(copies), cells, Long::sum));
    return states;
  }

  private static Map<List<Integer>, Long> totals(Population population) {
    Map<List<Integer>, Long> totals = new HashMap<>();
    population.forEachTotal(
        (cellClass, copies, cells) -> totals.merge(List.of(cellClass, copies), cells, Long::sum));
    return totals;
  }

  private static CopySums sums(Population population) {
    CopySums sums = new CopySums(population.types());
    population.sum(sums);
    return sums;
  }
}
