package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Outcomes;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Event times have their known laws, and types have their symmetries. */
class ClosedFormTest {
  private static final int COUNT = 200_000;
  private static final int BINS = 10;

  /** The chance that an event has happened by a time, and the stop of its job. */
  record Law(String columns, Event event, double stop, DoubleUnaryOperator by) {
    @Override
    public String toString() {
      return event.name();
    }
  }

  static Stream<Law> laws() {
    // Kendall's chance that the line of one cell is extinct, for b = 1 and d = 2.
    DoubleUnaryOperator extinct = t -> 2 * Math.expm1(t) / (2 * Math.exp(t) - 1);
    DoubleUnaryOperator allExtinct = t -> Math.pow(extinct.applyAsDouble(t), 5);
    return Stream.of(
        new Law(
            "cells=5 y0=0 d_0=2", event("extinction", Subpopulation.ALL, false, 0), 4, allExtinct),
        new Law(
            "cells=5 y0=1 yellow_segregation=equal yellow_kill=2",
            event("loss of a subpopulation", Subpopulation.YELLOW, false, 0),
            4,
            allExtinct),
        // The size of a Yule process is geometric.
        new Law(
            "y0=1 yellow_segregation=never_all",
            event("growth of a subpopulation", Subpopulation.POSITIVE, true, 8),
            3,
            t -> Math.pow(-Math.expm1(-t), 7)),
        // Each of N(t) - 1 divisions gives no red copy with chance q = 0.9^2.
        new Law(
            "y0=1 yellow_segregation=equal p_y=0.1",
            event("first appearance", Subpopulation.RED, true, 1),
            3,
            t -> 1 - Math.exp(-t) / (1 + 0.81 * Math.expm1(-t))));
  }

  private static Event event(String name, Subpopulation cells, boolean rising, int count) {
    return new Event(name, cells, rising, count, 1);
  }

  @ParameterizedTest
  @MethodSource("laws")
  @Tag("system")
  void anEventsTimeHasItsLawAndNotOneThatIsTwoPercentFaster(Law law) {
    Recording recording = Points.withEvents(Points.atTimes(law.stop()), law.event());
    Simulator simulator = new Simulator(new IndividualEngine(recording), recording);
    simulator.use(Points.parse(law.columns()));
    long[] counts = new long[BINS + 1];
    counts[BINS] = COUNT;
    SnapshotObserver observer =
        new SnapshotObserver() {
          @Override
          public void snapshot(int index, Population cells, double time) {}

          @Override
          public void event(int index, double time, long cells) {
            counts[(int) (time / law.stop() * BINS)]++;
            counts[BINS]--;
          }
        };
    Streams streams = Streams.of(161, new byte[0], 0);
    for (int index = 0; index < COUNT; index++) {
      simulator.run(streams.block(index), observer);
    }

    assertThat(FalseAlarm.chiSquareP(counts, chances(law, 1))).isGreaterThan(FalseAlarm.RATE);
    assertThat(FalseAlarm.chiSquareP(counts, chances(law, 1.02))).isLessThan(FalseAlarm.RATE);
  }

  private static double[] chances(Law law, double speed) {
    IntToDoubleFunction by =
        bin -> bin > BINS ? 1 : law.by().applyAsDouble(speed * bin * law.stop() / BINS);
    return IntStream.rangeClosed(0, BINS)
        .mapToDouble(bin -> by.applyAsDouble(bin + 1) - by.applyAsDouble(bin))
        .toArray();
  }

  /** The last column says which of the fewer types each of the many is counted as. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Types that are never present.
        "y0=3 r0=2 p_y=0.1 s_y=2 d_r=0.2 cosegregation=0.5"
            + "| types=a,b,c,d a_start=0 b_start=3 d_start=2 b_to_d=0.1 b_s=2 d_d=0.2 s_m=2"
            + " cosegregation=0.5 a_s=9 a_to_b=0.5 c_kill=3 c_cost=1 c_segregation=equal | 0011",
        // Like types that switch among themselves.
        "y0=6 s_y=2 d_y=0.2 half_dose=4"
            + "| types=a,b,c a_start=3 b_start=2 c_start=1 a_s=2 b_s=2 c_s=2 a_d=0.2 b_d=0.2"
            + " c_d=0.2 d_m=0.2 half_dose=4 a_to_b=0.3 a_to_c=0.1 b_to_c=0.2 c_to_a=0.5 | 000"
      })
  void moreTypesHaveTheLawOfFewer(String fewer, String many, String countedAs) {
    int count = 4000;
    Recording recording = Points.inFull(Points.atSizes(40), 0);
    Point point = Points.parse(fewer);
    Simulator simulator = new Simulator(new IndividualEngine(recording), recording);
    simulator.use(Points.parse(many));
    Streams streams = Streams.of(152, new byte[0], 0);

    Outcomes merged =
        new Outcomes(
            point,
            recording,
            count,
            (observer, index) ->
                simulator.run(
                    streams.block(index),
                    (snapshot, cells, time) ->
                        observer.snapshot(snapshot, merge(cells, countedAs), time)));

    assertThat(
            merged.differencesFrom(
                Outcomes.of(new IndividualEngine(recording), point, recording, count, 152)))
        .isEmpty();
  }

  private static Population merge(Population cells, String countedAs) {
    CellGroups merged = new CellGroups(2);
    cells.forEachState(
        (copies, count) -> {
          int[] state = new int[2];
          for (int type = 0; type < copies.length; type++) {
            state[countedAs.charAt(type) - '0'] += copies[type];
          }
          merged.add(state, count);
        });
    return merged;
  }
}
