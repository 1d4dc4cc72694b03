package ecdnasweep.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CellGroups;
import ecdnasweep.random.Streams;
import ecdnasweep.random.Waits;
import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Billions of cells, where noise is tiny, against exact results. */
class AggregateEngineTest {
  private static final double FOUNDERS = 1e9;
  private static final double TIME = 0.5;
  private static final List<ToDoubleFunction<int[]>> SUMS =
      List.of(
          cell -> 1,
          cell -> cell[0],
          cell -> cell[0] + cell[1] == 0 ? 1 : 0,
          cell -> cell[1] * cell[1]);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=2 s_y=2",
        "y0=3 division=0.2*yellow death=0.02*yellow^2",
        "y0=1 r0=1 p_y=0.1 p_r=0.2 s_y=2 s_m=1.5 d_0=0.3 d_r=0.5 d_m=0.2 half_dose=2"
      })
  void aBillionFoundersHaveTheMeanAndSpreadOfTheBackwardEquations(String columns) {
    assertThat(deviations(columns, "", 150).max().orElseThrow())
        .isLessThan(FalseAlarm.zLimit(2 * SUMS.size()));
  }

  @Test
  void thereABiasOfOneInTenThousandIsNoticed() {
    assertThat(deviations("y0=2 s_y=2", "s_y=2.0002", 150).max().orElseThrow())
        .isGreaterThan(FalseAlarm.zLimit(2 * SUMS.size()));
  }

  /** In standard errors, of each sum's mean and variance. */
  private static DoubleStream deviations(String columns, String bias, int realisations) {
    Point exact = Points.parse(columns);
    CopyState founder = exact.start().groups().get(0).state();
    List<DoubleSummary> sums = SUMS.stream().map(sum -> new DoubleSummary()).toList();
    run(
        Points.parse(columns + " cells=" + FOUNDERS + " " + bias),
        Points.atTimes(TIME),
        realisations,
        (snapshot, cells, time) -> {
          double[] totals = new double[SUMS.size()];
          cells.forEachState(
              (copies, count) ->
                  Arrays.setAll(
                      totals, i -> totals[i] + count * SUMS.get(i).applyAsDouble(copies)));
          IntStream.range(0, totals.length).forEach(i -> sums.get(i).add(totals[i]));
        });
    return IntStream.range(0, SUMS.size())
        .filter(i -> sums.get(i).mean() > 0)
        .boxed()
        .flatMapToDouble(
            i -> {
              FounderMoments one =
                  new FounderMoments(
                      exact.firstPhase().rates(),
                      founder.copies(0),
                      founder.copies(1),
                      TIME,
                      SUMS.get(i));
              double ofMean =
                  (sums.get(i).mean() - FOUNDERS * one.mean())
                      / Math.sqrt(FOUNDERS * one.variance() / realisations);
              // The cube root of a normal sample's variance is very nearly normal (Wilson and
              // Hilferty).
              double spread = 2.0 / (9 * (realisations - 1));
              double ofVariance =
                  (Math.cbrt(sums.get(i).variance() / (FOUNDERS * one.variance())) - 1 + spread)
                      / Math.sqrt(spread);
              return DoubleStream.of(Math.abs(ofMean), Math.abs(ofVariance));
            });
  }

  /**
   * From n to N cells at rate 1 takes a sum of exponential waits, whose mean is ln(N / n) and
   * variance 1 / n - 1 / N.
   */
  @Test
  void aSizeIsMetExactlyAndAtTheRightTime() {
    List<Double> scores = new ArrayList<>();
    run(
        Points.parse("cells=1e11 y0=0"),
        Points.inFull(Points.atSizes(1e12), 0),
        2000,
        (snapshot, cells, time) ->
            scores.add(
                cells.size() == Limits.CELLS
                    ? (time - Math.log(10)) / Math.sqrt(9e-12)
                    : Double.NaN));

    assertLaw(scores, z -> (1 + Erf.erf(z / Math.sqrt(2))) / 2);
  }

  /** The copies grow as n y e^t, to 5 digits, and each division brings twice the mother's. */
  @Test
  void theFirstSwitchAmongBillionsComesAtItsTimeAndSize() {
    Event firstRed = new Event("first", Subpopulation.RED.union(Subpopulation.MIX), true, 1, 1);

    List<double[]> events = events(Points.parse("cells=1e10 y0=2 p_y=1e-10"), 2, firstRed, 300);

    assertLaw(
        events.stream().map(event -> event[0]).toList(), t -> -Math.expm1(-4 * Math.expm1(t)));
    assertThat(events)
        .allMatch(event -> Math.abs(event[1] / (1e10 * Math.exp(event[0])) - 1) < 1e-4);
  }

  /**
   * Here it mostly takes several divisions, of which a batch may hold more than one. The chance w
   * that a cell's offspring have included a free one obeys w' = E (w(A) + w(B) - w(A) w(B)) - w.
   */
  @Test
  void theFirstFreeCellComesAtItsTime() {
    int copies = 24;
    double step = 1e-3;
    double[][] fair = FounderMoments.binomials(4 * copies + 1, 0.5);
    double[] w = new double[4 * copies + 1];
    w[0] = 1;
    List<Double> byThen = new ArrayList<>();
    for (int i = 0; i <= 2000; i++) {
      byThen.add(-Math.expm1(1e9 * Math.log1p(-w[copies])));
      double[] old = w.clone();
      for (int y = 1; y <= 2 * copies; y++) {
        w[y] -= step * old[y];
        for (int a = 0; a <= 2 * y; a++) {
          w[y] += step * fair[2 * y][a] * (old[a] + old[2 * y - a] - old[a] * old[2 * y - a]);
        }
      }
    }

    List<double[]> events =
        events(
            Points.parse("cells=1e9 y0=" + copies),
            2,
            new Event("first", Subpopulation.FREE, true, 1, 1),
            60);

    assertLaw(
        events.stream().map(event -> event[0]).toList(),
        t -> byThen.get((int) Math.round(t / step)));
  }

  /**
   * A cell that divides at 1 and dies at 2 has no offspring left with chance (2 - 2 e^-t) / (2 -
   * e^-t).
   */
  @Test
  void theLastOfAMillionAmongBillionsGoesAtItsTime() {
    Start start =
        new Start(
            "cells",
            List.of(
                new Start.Group(CopyState.of(0, 0), 100_000_000_000L),
                new Start.Group(CopyState.of(1, 0), 1_000_000)));
    Point point = new Point(start, Points.parse("yellow.segregation=equal d_y=2 d_0=1").phases());

    List<double[]> events =
        events(point, 30, new Event("last", Subpopulation.YELLOW, false, 0, 1), 200);

    assertLaw(
        events.stream().map(event -> event[0]).toList(),
        t -> Math.pow((2 - 2 * Math.exp(-t)) / (2 - Math.exp(-t)), 1e6));
  }

  @Test
  void aBirthIsTracedThroughTheBulkSplitsOfTwoTypes() {
    Event first = new Event("first", new Subpopulation("with c", 0xF0), true, 1, 1);
    Point point =
        Points.parse("types=a,b,c cells=1e6 a.start=12 b.start=9 c.gain=1e-6 cosegregation=0.3");

    // Each division has two daughters that may gain, and the cells grow as e^t.
    assertLaw(
        events(point, 5, first, 40).stream().map(event -> event[0]).toList(),
        t -> -Math.expm1(-2 * Math.expm1(t)));
  }

  @Test
  void aCutKeepsARandomPart() {
    Start start =
        new Start(
            "cells",
            List.of(
                new Start.Group(CopyState.of(0, 0), 700_000_000_000L),
                new Start.Group(CopyState.of(3, 0), 300_000_000_000L)));
    Point point =
        new Point(start, Points.parse("passage_at_cells=1e12 passage_keep=5e11").phases());
    List<Double> scores = new ArrayList<>();

    run(
        point,
        Points.atTimes(0),
        2000,
        (snapshot, cells, time) ->
            scores.add(
                (cells.cellsIn(Subpopulation.YELLOW) - 1.5e11) / Math.sqrt(5e11 * 0.21 / 2)));

    assertLaw(scores, z -> (1 + Erf.erf(z / Math.sqrt(2))) / 2);
  }

  @Test
  void cellsThatCanDoNothingEndTheRealisation() {
    Simulator simulator = new Simulator(new AggregateEngine(() -> {}), Points.atSizes(1e11));
    simulator.use(Points.parse("cells=1e9 y0=1 s_0=0 d_y=3"));

    assertThat(simulator.run(Streams.of(1, new byte[0], 0), (snapshot, cells, time) -> {}))
        .isEqualTo(Ending.STALLED);
  }

  /** Each founder divides once, into free cells that rest until the second phase. */
  @Test
  void aFormulaNeedNotSuitCopiesThatAreGoneWhenItsPhaseBegins() {
    Point point =
        Points.parse(
            "cells=20 y0=1 yellow.loss=1 division=yellow phase2_at_time=40 phase2_division=1-2*yellow");
    List<Long> sizes = new ArrayList<>();

    run(point, Points.atSizes(100), 1, (snapshot, cells, time) -> sizes.add(cells.size()));

    assertThat(sizes).containsExactly(100L);
  }

  @Test
  void aRiseToAFewCellsAmongBillionsIsRefusedByName() {
    Event few = new Event("ten red", Subpopulation.MIX, true, 10, 1);

    assertThatThrownBy(() -> events(Points.parse("cells=1e10 y0=2 p_y=1e-10"), 2, few, 1))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("ten red");
  }

  /** The time and size at which it happens, in each realisation. */
  private static List<double[]> events(Point point, double stop, Event event, int realisations) {
    List<double[]> found = new ArrayList<>();
    AggregateEngine engine = new AggregateEngine(() -> {});
    engine.use(point);
    for (int index = 0; index < realisations; index++) {
      Streams streams = Streams.of(12, new byte[0], index);
      EventClock clock = new EventClock();
      clock.start(new Waits(streams.clock()));
      clock.setDeadline(stop);
      engine.seed(CellGroups.of(point.start().groups()), streams.events());
      engine.grow(new GrowthLimits(0, Limits.CELLS, List.of(event)), clock);
      assertThat(engine.population().cellsIn(event.subpopulation())).isEqualTo(event.cells());
      found.add(new double[] {clock.now(), (double) engine.population().size()});
    }
    return found;
  }

  private static void run(
      Point point, Recording recording, int realisations, SnapshotObserver observer) {
    Simulator simulator = new Simulator(new AggregateEngine(() -> {}), recording);
    simulator.use(point);
    IntStream.range(0, realisations)
        .forEach(index -> simulator.run(Streams.of(12, new byte[0], index), observer));
  }

  /** Kolmogorov's test, by the bound of Dvoretzky, Kiefer and Wolfowitz. */
  private static void assertLaw(List<Double> values, DoubleUnaryOperator distribution) {
    double[] ranks = values.stream().mapToDouble(distribution::applyAsDouble).sorted().toArray();
    double widest =
        IntStream.range(0, ranks.length)
                .mapToDouble(i -> Math.abs(ranks[i] - (i + 0.5) / ranks.length))
                .max()
                .orElseThrow()
            + 0.5 / ranks.length;
    assertThat(2 * Math.exp(-2 * ranks.length * widest * widest)).isGreaterThan(FalseAlarm.RATE);
  }
}
