package ecdnasweep.engine.individual.general;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanePopulationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=1 s_0=0.9",
        "y0=20000 r0=3 s_0=2",
        "y0=120 r0=140 s_0=2",
        "y0=3 r0=4090 s_0=2",
        "types=a,b,c,d,e,f a_start=350 b_start=350 c_start=350 d_start=350 e_start=350 f_start=350",
        "types=a a_start=9 a_gain=0.1",
        "types=a,b,c a_start=1 b_start=1 c_start=2",
        "types=a,b,c a_start=400 b_start=30 c_start=3",
        "types=a,b,c,d a_start=450 d_start=9",
        "types=a,b,c,d,e,f a_start=3 b_start=70 c_start=1 d_start=200 e_start=5 f_start=2"
      })
  void everyFastCountAgreesWithAPlainOne(String columns) {
    Point point = Points.parse(columns);
    GeneralKernel kernel = new GeneralKernel(new PathCounts(), true, false);
    kernel.use(point);
    kernel.seed(CellGroups.of(point.start().groups()));
    LaneCells cells = (LaneCells) kernel.cells();
    UniformRandomProvider random = Streams.of(3, new byte[0], 0).events();
    EventClock clock = new EventClock();
    clock.start(null);
    while (cells.size() < 3000) {
      kernel.thin(random, clock, Math.min(cells.size(), 100));
    }
    cells.poolFree();
    Population fast = kernel.population();
    CellGroups plain = new CellGroups(fast.types());
    int[] copies = new int[fast.types()];
    for (int cell = 0; cell < cells.size(); cell++) {
      cells.unpack(cell < cells.listed() ? cells.codes()[cell] : Lanes.LIVE, copies);
      plain.add(copies, 1);
    }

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
