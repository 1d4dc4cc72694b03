package ecdnasweep.engine.individual.cells;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HalvingTest {
  private final UniformRandomProvider random = Streams.of(25, new byte[0], 0).events();
  private final Halving halving = new Halving();

  private Population halved(List<int[]> copies) {
    Cells cells = HeldCells.of(copies);
    halving.halve(cells, random);
    return new CellPopulation(cells, new EventWatch());
  }

  @Test
  void eachCellStaysWithChanceOneHalf() {
    List<int[]> cells =
        IntStream.range(0, 12).mapToObj(i -> new int[] {i % 4 * i, i * i * i * i * i}).toList();
    int rounds = 4000;
    Map<CopyState, Long> kept = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      halved(cells).forEachState((copies, n) -> kept.merge(CopyState.of(copies), n, Long::sum));
    }

    double tolerance = FalseAlarm.zLimit(cells.size()) * Math.sqrt(rounds / 4.0);
    assertThat(kept.values())
        .hasSameSizeAs(cells)
        .allMatch(count -> Math.abs(count - rounds / 2.0) < tolerance);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void classesAreHalvedToACellAndCopiesDriftLessThanByCoins(int types) {
    int size = 5000;
    List<int[]> cells =
        Stream.generate(() -> random.ints(types, 0, 100).toArray()).limit(size).toList();
    CopySums whole = new CopySums(types);
    cells.forEach(copies -> whole.add(copies, 1));
    CopySums half = new CopySums(types);
    int rounds = 40;
    double squares = 0;
    for (int round = 0; round < rounds; round++) {
      halved(cells).sum(half);
      assertThat(IntStream.range(0, whole.classes()))
          .allMatch(held -> Math.abs(2 * half.cells(held) - whole.cells(held)) <= 2);
      squares += Math.pow(2 * half.typeCopies(0) - whole.typeCopies(0), 2) / rounds;
    }

    // A random half would give the size times the variance of copies; one bit a type gives 0.3 of
    // it.
    assertThat(squares).isLessThan(0.7 * size * 100 * 100 / 12);
  }
}
