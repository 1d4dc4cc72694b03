package ecdnasweep.engine.scaled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.solver.Method;
import ecdnasweep.theory.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScaledEngineTest {
  record Culture(String name, String columns, Recording recording) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Culture GROWTH =
      new Culture("growth", "founders=5000 y0=4 s_y=1.5 half_dose=3 d_0=0.2", Points.atTimes(3, 5));

  static Stream<Culture> cultures() {
    return Stream.of(
        GROWTH,
        new Culture(
            "a drug that leaves a thousandth",
            "founders=1e8 y0=6 yellow.start_sd=3 death=2+hill(yellow,5,2) phase2_at_time=5 phase2_death=0",
            Points.atTimes(2, 5, 6)),
        new Culture(
            "passages, of which one leaves fewer cells than are followed",
            "founders=1e6 y0=5 s_y=1.3 half_dose=4 passage_every=1 passage_share=0.03",
            Points.atTimes(1.5, 4.5)),
        new Culture(
            "cycles by size",
            "founders=1e7 y0=5 phase2_at_cells=2e7 phase2_yellow.kill=3 phase2_yellow.kill_dose=2"
                + " phase3_below_cells=5e6 phase3_yellow.kill=0 repeat=phase2",
            Points.withEvents(
                Points.atTimes(2.2),
                new Event("many free", Subpopulation.FREE, true, 100_000, 1),
                new Event("few with copies", Subpopulation.POSITIVE, false, 6_000_000, 2))),
        new Culture(
            "a size", "founders=1e5 y0=3 s_y=2 d_y=0.5", Points.inFull(Points.atSizes(1e8), 0)));
  }

  @ParameterizedTest
  @MethodSource("cultures")
  void hasTheMeansOfTheExactEngines(Culture culture) {
    assertThat(largestZ(run(culture, 4000, 24), run(culture, 0, 24))).isLessThan(zLimit(culture));
  }

  @Tag("system")
  @ParameterizedTest
  @MethodSource("cultures")
  void hasThemWithMoreCellsAndRealisations(Culture culture) {
    assertThat(largestZ(run(culture, 30_000, 80), run(culture, 0, 80))).isLessThan(zLimit(culture));
  }

  @Test
  void thereABiasOfOnePercentIsNoticed() {
    Culture biased = new Culture("", GROWTH.columns() + " s_y=1.515", GROWTH.recording());

    assertThat(largestZ(run(biased, 4000, 60), run(GROWTH, 0, 60))).isGreaterThan(zLimit(GROWTH));
  }

  @Tag("system")
  @Test
  void hasThemUnderACapacity() {
    Culture crowded =
        new Culture(
            "",
            "founders=1e5 capacity=1.5e6 y0=4 s_y=1.5 half_dose=3 d_0=0.2 d_y=0.3 phase2_at_time=4"
                + " phase2_capacity=5e5",
            Points.atTimes(2, 4, 6));

    assertThat(largestZ(run(crowded, 10_000, 30), run(crowded, 0, 30))).isLessThan(zLimit(crowded));
  }

  /** With like rates the size is logistic, and the balance is capacity (1 - d / b). */
  @Test
  void aCapacityOfATrillionCellsHoldsTheirNumberAtItsBalance() {
    Culture crowded = new Culture("", "founders=1e9 capacity=1e12 death=0.25", Points.atTimes(25));

    double[] sizes = run(crowded, 4000, 30)[0];

    assertThat(mean(sizes))
        .isCloseTo(7.5e11, within(FalseAlarm.zLimit(1) * Math.sqrt(variance(sizes) / 30)));
    assertThat(run(new Culture("", "founders=1e9 capacity=1e12", Points.atTimes(60)), 777, 3)[0])
        .containsOnly(1e12);
  }

  @Test
  void keepsTheExpectedCountsOfTheMasterEquationEvenWithAHundredCells() {
    String grid =
        "founders=1e4 y0=3 r0=1 s_y=1.6 half_dose=2 p_y=0.1 yellow.split=0.6 red.loss=0.1"
            + " cosegregation=0.5 phase2.at_time=2 phase2.yellow.kill=3 phase2.yellow.kill_dose=2";
    Solution exact = Case.of(grid.replace(' ', ','), "stop.time = 4").solve();
    int realisations = 3000;

    double[][] values = run(new Culture("", grid, Points.atTimes(4)), 100, realisations);

    for (int sum = 0; sum < 2; sum++) {
      String cells = sum == 0 ? "all" : "free";
      assertThat(mean(values[sum]))
          .isCloseTo(
              Case.last(exact, Method.EXACT, cells, "count").value(),
              within(FalseAlarm.zLimit(2) * Math.sqrt(variance(values[sum]) / realisations)));
    }
  }

  /** The variance should fall tenfold. The ratio of two from 60 values is within 3 of that. */
  @Test
  void itsErrorFallsAsFollowRises() {
    Culture flask = new Culture("", "founders=1e9 y0=20 s_y=1.5 half_dose=20", Points.atTimes(4));
    double[] exact = Arrays.stream(run(flask, 0, 1)).mapToDouble(values -> values[0]).toArray();

    double[] errors =
        IntStream.of(100, 1000, 10_000)
            .mapToObj(follow -> run(flask, follow, 60))
            .mapToDouble(
                values ->
                    IntStream.range(0, 60)
                        .mapToDouble(i -> values[2][i] / values[0][i] - exact[2] / exact[0])
                        .map(error -> error * error)
                        .sum())
            .toArray();

    assertThat(List.of(errors[0] / errors[1], errors[1] / errors[2]))
        .allSatisfy(ratio -> assertThat(ratio).isBetween(10 / 3.0, 30.0));
  }

  @Test
  void isExactUpToFollowAndThenShowsTheWholePopulation() {
    Recording recording = Points.atSizes(1000, 1001, 123_457, 1e12);
    Simulator simulator = Engines.simulator(EngineChoice.SCALED, 1000, recording, () -> {});
    simulator.use(Points.parse("y0=3 r0=2"));
    List<Double> standsFor = new ArrayList<>();

    simulator.run(
        Streams.of(1, new byte[0], 0),
        (snapshot, cells, time) -> {
          standsFor.add(simulator.current().standsFor());
          CopySums sums = new CopySums(2);
          cells.sum(sums);
          double[] byState = new double[4];
          cells.forEachState(
              (copies, count) ->
                  byState[Integer.signum(copies[0]) + 2 * Integer.signum(copies[1])] += count);
          double[] byTotal = new double[4];
          cells.forEachTotal((held, copies, count) -> byTotal[held] += count);
          assertThat(IntStream.range(0, 4).mapToDouble(sums::cells).toArray())
              .isEqualTo(byState)
              .isEqualTo(byTotal);
          assertThat(Arrays.stream(byState).sum()).isEqualTo(recording.at().get(snapshot));
        });

    assertThat(standsFor).containsExactly(1.0, 2.0, 128.0, 0x1p30);
  }

  @Test
  void aPopulationThatDiesOutIsFollowedToItsLastCell() {
    Event gone = new Event("gone", Subpopulation.ALL, false, 0, 1);
    Culture dying =
        new Culture(
            "", "founders=1e9 y0=0 s_0=0 d_0=1", Points.withEvents(Points.atTimes(60), gone));

    double[] times = run(dying, 1000, 100)[VALUES];

    // The last of n lifetimes ends at ln n plus Euler's constant, with a variance of pi^2 / 6.
    assertThat(mean(times))
        .isCloseTo(
            Math.log(1e9) + 0.5772,
            within(FalseAlarm.zLimit(1) * Math.sqrt(variance(times) / 100)));
  }

  @Test
  void anEventThatProvesTooSmallEndsEvenAnUnrehearsedRun() {
    Event free = new Event("first free", Subpopulation.FREE, true, 1, 1);
    Culture tumour = new Culture("", "y0=200", Points.withEvents(Points.atSizes(1e9), free));

    assertThatThrownBy(() -> run(tumour, 1000, 1))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("first free");
  }

  /** For each snapshot: cells, free cells, yellow copies, red copies, grown, and the time. */
  private static final int VALUES = 6;

  /** Those values and then each event's time, over realisations. With 0, the engine is exact. */
  private static double[][] run(Culture culture, int follow, int realisations) {
    Recording recording = culture.recording();
    Simulator simulator =
        Engines.simulator(
            follow > 0 ? EngineChoice.SCALED : EngineChoice.AUTO, follow, recording, () -> {});
    simulator.use(Points.parse(culture.columns()));
    double[][] values = new double[features(culture)][realisations];
    CopySums sums = new CopySums(2);
    for (int i = 0; i < realisations; i++) {
      int index = i;
      simulator.run(
          Streams.of(follow, new byte[0], index),
          new SnapshotObserver() {
            @Override
            public void snapshot(int snapshot, Population cells, double time) {
              cells.sum(sums);
              double[] own = {
                (double) cells.size(),
                sums.cells(0),
                sums.typeCopies(0),
                sums.typeCopies(1),
                simulator.current().grown(),
                time
              };
              for (int value = 0; value < VALUES; value++) {
                values[VALUES * snapshot + value][index] = own[value];
              }
            }

            @Override
            public void event(int event, double time, long cells) {
              values[VALUES * recording.snapshots() + event][index] = time;
            }
          });
    }
    return values;
  }

  private static int features(Culture culture) {
    return VALUES * culture.recording().snapshots() + culture.recording().events().size();
  }

  private static double zLimit(Culture culture) {
    return FalseAlarm.zLimit(features(culture));
  }

  /** The largest difference of two means, in standard errors. */
  private static double largestZ(double[][] first, double[][] second) {
    return IntStream.range(0, first.length)
        .filter(i -> !Arrays.equals(first[i], second[i]))
        .mapToDouble(
            i ->
                Math.abs(mean(first[i]) - mean(second[i]))
                    / Math.sqrt((variance(first[i]) + variance(second[i])) / first[i].length))
        .max()
        .orElseThrow();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
  }
}
