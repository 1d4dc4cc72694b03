package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import ecdnasweep.engine.Ending;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.random.Streams;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every single realisation. */
class IndividualEngineTest {
  private static final SnapshotObserver BLIND = (index, cells, time) -> {};

  private record Cell(int yellow, int red) {}

  /** A simulator whose engine's slots can be looked into. */
  private record Rig(IndividualEngine engine, Simulator simulator) {
    Rig(IndividualEngine engine, Recording recording) {
      this(engine, new Simulator(engine, recording));
    }

    Rig(Recording recording) {
      this(new IndividualEngine(recording), recording);
    }
  }

  @Provide
  Arbitrary<String> points() {
    List<Arbitrary<String>> columns =
        List.of(
            oneOf("y0", 0, 1, 7, 130, 1023, 2050),
            oneOf("r0", 0, 0, 0, 2, 40, 1020),
            oneOf("p_y", 0, 0, 0, 1e-9, 0.03, 0.5, 1),
            oneOf("p_r", 0, 0, 0.03, 0.999),
            oneOf("s_y", 1, 2, 0.3, 1e6, 1e-6),
            oneOf("s_r", 1, 1.7),
            oneOf("d_y", 0, 0, 1e-7, 0.25),
            oneOf("d_0", 0, 0, 0, 0.4),
            oneOf("half_dose", 0, 0, 10),
            oneOf("cosegregation", 0, 0, 0, 0.6));
    return Combinators.combine(columns).as(chosen -> String.join(" ", chosen));
  }

  private static Arbitrary<String> oneOf(String column, Number... values) {
    return Arbitraries.of(values).map(value -> column + "=" + value);
  }

  @Property(tries = 100, seed = "1")
  void theLoopGivesTheVeryCellsOfThePlainCode(@ForAll("points") String columns, @ForAll long seed) {
    Recording recording = Points.atSizes(1500);
    Point point = Points.parse(columns);

    assertThat(lastCells(new Rig(recording), point, seed))
        .isEqualTo(
            lastCells(
                new Rig(
                    new IndividualEngine(recording, false, FreeCellPool.FEWEST_CELLS), recording),
                point,
                seed));
  }

  @Test
  void theLoopGivesTheVeryCellsOfThePlainCodeInFullBatches() {
    Recording recording = Points.atSizes(100_000);
    Point point = Points.parse("y0=10 r0=10 p_y=0.1 p_r=0.2 s_y=2");

    assertThat(lastCells(new Rig(recording), point, 1))
        .hasSize(100_000)
        .isEqualTo(
            lastCells(
                new Rig(
                    new IndividualEngine(recording, false, FreeCellPool.FEWEST_CELLS), recording),
                point,
                1));
  }

  @Property(tries = 100, seed = "2")
  void earlierRealisationsLeaveNoTrace(
      @ForAll("points") String earlier, @ForAll("points") String columns, @ForAll long seed) {
    Recording recording = Points.atSizes(700);
    Rig used = new Rig(recording);
    lastCells(used, Points.parse(earlier), seed);

    assertThat(lastCells(used, Points.parse(columns), seed))
        .isEqualTo(lastCells(new Rig(recording), Points.parse(columns), seed));
  }

  @Test
  void aBoundThatRoseWithTheLastBirthLeavesNoTrace() {
    Point point = Points.parse("y0=8 division=1+9*(yellow>8)");
    Rig used = new Rig(Points.atSizes(20));
    Simulator brief = new Simulator(used.engine(), Points.atSizes(2));
    brief.use(point);
    used.simulator().use(point);
    for (int seed = 0; seed < 30; seed++) {
      Simulator fresh = new Rig(Points.atSizes(20)).simulator();
      fresh.use(point);
      for (Simulator simulator : List.of(brief, used.simulator(), fresh)) {
        simulator.run(Streams.of(seed, new byte[0], 0), BLIND);
      }
      assertThat(RandomPointsTest.states(used.engine().population()))
          .isEqualTo(RandomPointsTest.states(fresh.current().population()));
    }
  }

  @Property(tries = 100, seed = "3")
  void askingForTimesChangesNoCell(@ForAll("points") String columns, @ForAll long seed) {
    Recording recording = Points.atSizes(10, 700);

    assertThat(lastCells(new Rig(Points.inFull(recording, 0)), Points.parse(columns), seed))
        .isEqualTo(lastCells(new Rig(recording), Points.parse(columns), seed));
  }

  @Property(tries = 100, seed = "4")
  void theDaughtersHoldTwiceTheMothersCopies(@ForAll("points") String columns, @ForAll long seed) {
    Point point = Points.parse(columns + " d_y=0 d_0=0");
    var founder = point.start().groups().get(0);

    List<Cell> daughters = lastCells(new Rig(Points.atSizes(2)), point, seed);

    assertThat(daughters).hasSize(2);
    assertThat(daughters.stream().mapToInt(cell -> cell.yellow() + cell.red()).sum())
        .isEqualTo(2 * founder.state().total());
  }

  @Test
  void everyCopySwitchesWhenThatIsCertain() {
    Point point = Points.parse("y0=7 r0=2 p_y=1 p_r=1");
    for (int seed = 0; seed < 50; seed++) {
      List<Cell> daughters = lastCells(new Rig(Points.atSizes(2)), point, seed);

      assertThat(daughters.stream().mapToInt(Cell::yellow).sum()).isEqualTo(4);
      assertThat(daughters.stream().mapToInt(Cell::red).sum()).isEqualTo(14);
    }
  }

  @Test
  void snapshotsComeAtExactlyTheirSizesAndTimes() {
    List<Number> seen = new ArrayList<>();
    Point point = Points.parse("y0=3 s_y=2");

    run(
        Points.atSizes(1, 2, 77, 5000),
        point,
        (index, cells, time) -> seen.add((int) cells.size()));
    run(Points.atTimes(0, 0.1, 0.3), point, (index, cells, time) -> seen.add(time));

    assertThat(seen).containsExactly(1, 2, 77, 5000, 0.0, 0.1, 0.3);
  }

  @Property(tries = 100, seed = "5")
  void aPoolPassesNoSnapshot(@ForAll("points") String columns, @ForAll long seed) {
    Recording recording = Points.atSizes(3, 4, 5, 17, 18, 100, 333);
    Simulator simulator = new Simulator(new IndividualEngine(recording, true, 2), recording);
    simulator.use(Points.parse(columns + " y0=1 d_y=0 d_0=0"));
    List<Integer> sizes = new ArrayList<>();

    simulator.run(
        Streams.of(seed, new byte[0], 0), (index, cells, time) -> sizes.add((int) cells.size()));

    assertThat(sizes).containsExactly(3, 4, 5, 17, 18, 100, 333);
  }

  @Test
  void aPassageKeepsTheCultureBelowItsSize() {
    double[] times = IntStream.range(0, 200).mapToDouble(i -> 10 + i / 10.0).toArray();
    List<Integer> sizes = new ArrayList<>();

    run(
        Points.atTimes(times),
        Points.parse("passage_at_cells=50 passage_keep=20"),
        (index, cells, time) -> sizes.add((int) cells.size()));

    assertThat(sizes).hasSize(200).allMatch(size -> size >= 20 && size < 50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=1",
        "y0=20 s_y=2",
        "y0=5 s_y=1.5 d_y=0.01",
        "y0=10 r0=10 s_y=2",
        "y0=10 r0=10 p_y=0.1 p_r=0.3 s_y=2",
        "y0=10 r0=10 p_y=0.1 s_y=2 half_dose=5",
        "y0=10 r0=10 p_y=0.1 cosegregation=0.5",
        "y0=1 p_y=0.3 p_r=0.3 s_y=1e6 s_m=1",
        "y0=9 r0=9 division=1+hill(min(yellow,red),4,2) yellow.split=0.55 red.loss=0.01",
        "y0=20000 p_y=0.1"
      })
  void divisionsAllocateNothing(String columns) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Simulator simulator = new Rig(Points.atSizes(100_000)).simulator();
    simulator.use(Points.parse(columns));
    Streams streams = Streams.of(1, new byte[0], 0);
    simulator.run(streams.block(0), BLIND);

    long before = threads.getCurrentThreadAllocatedBytes();
    simulator.run(streams.block(0), BLIND);

    // The smallest object, at one division in a hundred, would be twice this.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y0=1000 cost=10", "y0=740 cost=1", "y0=3 s_y=0"})
  void growthThatCanNeverGoOnEnds(String columns) {
    assertThat(run(Points.atSizes(10), Points.parse(columns), BLIND)).isEqualTo(Ending.STALLED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y0=1", "y0=20000 r0=1", "types=a,b,c,d a_start=500 d_start=2"})
  void duplicatingDoublesEveryStateAndAWeightTakesRoom(String columns) {
    Rig rig = new Rig(Points.atSizes(2000));
    lastCells(rig, Points.parse(columns + " phase2_at_cells=2000 phase2_capacity=20000"), 1);
    IndividualEngine engine = rig.engine();
    Map<CopyState, Long> doubled = RandomPointsTest.states(engine.population());
    doubled.replaceAll((state, cells) -> 2 * cells);

    engine.duplicate();

    assertThat(RandomPointsTest.states(engine.population())).isEqualTo(doubled);
    engine.standFor(4);
    EventClock clock = new EventClock();
    clock.setDeadline(Double.POSITIVE_INFINITY);
    assertThat(engine.grow(new GrowthLimits(0, 20_000, List.of()), clock)).isFalse();
    assertThat(engine.population().size()).isEqualTo(5000);
  }

  @Test
  void anInterruptStopsARealisation() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> run(Points.atSizes(1000), Points.parse("y0=1"), BLIND))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static Ending run(Recording recording, Point point, SnapshotObserver observer) {
    Simulator simulator = new Rig(recording).simulator();
    simulator.use(point);
    return simulator.run(Streams.of(5, new byte[0], 0), observer);
  }

  /** In the order of their slots; none if the realisation dies out first. */
  private static List<Cell> lastCells(Rig rig, Point point, long seed) {
    Simulator simulator = rig.simulator();
    List<Cell> last = new ArrayList<>();
    simulator.use(point);
    simulator.run(
        Streams.of(seed, new byte[0], 0),
        (index, cells, time) -> copy(rig.engine().kernel().cells(), last));
    return last;
  }

  private static void copy(Cells cells, List<Cell> into) {
    into.clear();
    for (int slot = 0; slot < cells.size(); slot++) {
      int[] copies =
          cells.unpack(
              slot < cells.listed() ? cells.code(slot) : Lanes.FREE, new int[Limits.TYPES]);
      into.add(new Cell(copies[0], copies[1]));
    }
  }
}
