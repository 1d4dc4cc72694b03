package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.BadRateException;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Points;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.RandomFormulas;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.random.Waits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every single realisation, over the whole range of the keys. */
class RandomPointsTest {
  private static final SnapshotObserver BLIND = (index, cells, time) -> {};
  private static final String NAMES = "abcdef";

  /** Of the first operators, in their order. */
  private static final List<String> SIGNS =
      List.of("+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=");

  /** Each shape costs a class, which runs slowly until it is compiled. */
  private static final int POINTS = 50;

  /** A point with any of the keys, from the middle of their ranges or from the ends. */
  private static Point randomPoint(SplittableRandom random) {
    int types = 1 + random.nextInt(Limits.TYPES);
    StringBuilder columns = new StringBuilder("types=");
    columns.append(String.join(",", NAMES.substring(0, types).split("")));
    BiConsumer<String, String> maybe =
        (key, values) -> {
          String[] choices = values.split(" ", -1);
          if (random.nextInt(key.endsWith("start") ? 1 : 4) == 0) {
            columns.append(" " + key + "=" + choices[random.nextInt(choices.length)]);
          }
        };
    String rates = "0 1e-300 1e-6 0.4 1.3 2 1e6";
    String deaths = "1e-300 1e-6 0.2 0.5 1e6";
    for (int type = 0; type < types; type++) {
      String name = NAMES.charAt(type) + "_";
      maybe.accept(name + "start", "0 0 1 2 2 9 9 30 30 250 510 20000");
      maybe.accept(name + "s", rates);
      maybe.accept(name + "d", deaths);
      maybe.accept(name + "half_dose", "1e-9 4 1e6");
      maybe.accept(name + "hill", "1e-9 2 100");
      maybe.accept(name + "cost", "1e-9 0.01 10");
      maybe.accept(name + "kill", deaths);
      maybe.accept(name + "kill_dose", "1e-9 8 1e6");
      maybe.accept(name + "gain", "1e-300 0.05 1");
      maybe.accept(name + "segregation", "equal never_all");
      maybe.accept(name + "split", "0 0.4 0.51");
      maybe.accept(name + "loss", "1e-300 0.05 1");
      maybe.accept(name + "hub", "1e-300 0.5 1");
      for (int target = 0; target < types; target++) {
        if (target != type) {
          maybe.accept(name + "to_" + NAMES.charAt(target), "1e-300 0.01 " + 1.0 / (types - 1));
        }
      }
    }
    maybe.accept("s_0", rates);
    maybe.accept(
        "s_m",
        columns.indexOf("s_0") > 0 || columns.indexOf("s=1e6") > 0 ? "0 1.5" : "0 1e6 sum product");
    maybe.accept("d_0", deaths);
    maybe.accept("d_m", deaths);
    maybe.accept("half_dose", "5 1e6");
    maybe.accept("cost", "0.01 10");
    maybe.accept("cosegregation", columns.indexOf("hub") > 0 ? "0" : "0.5 1");
    maybe.accept("capacity", "1 30.5 2000 1e12");
    maybe.accept("cells", "20");
    return Points.parse(columns.toString());
  }

  private static Stream<Point> points(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> randomPoint(random)).limit(count);
  }

  /** Lets a few hundred events happen, however slow they are, and gives the cells after each. */
  private static List<String> history(IndividualEngine engine, Point point, boolean timed) {
    Streams streams = Streams.of(7, PointKey.of(point), 0);
    engine.use(point);
    engine.seed(CellGroups.of(point.start().groups()), streams.events());
    EventClock clock = new EventClock();
    clock.start(timed ? new Waits(streams.clock()) : null);
    clock.setDeadline(Double.POSITIVE_INFINITY);
    List<String> history = new ArrayList<>();
    for (int step = 0; step < 40 && engine.population().size() > 0; step++) {
      long size = engine.population().size();
      // A population that its capacity holds in place meets one of two limits this near.
      int reach = point.firstPhase().rates().capacity() < 1e4 ? 1 : 1 + step;
      boolean active =
          engine.grow(new GrowthLimits(Math.max(0, size - reach), size + reach, List.of()), clock);
      long after = engine.population().size();
      assertThat(!active || after == 0 || Math.abs(after - size) == reach).as("%s", point).isTrue();
      requireBound(engine, point);
      history.add(states(engine.population()).toString());
      if (!active) {
        break;
      }
    }
    return history;
  }

  /** By the model's own rates, which go class by class and through no table. */
  private static void requireBound(IndividualEngine engine, Point point) {
    Rates rates = point.firstPhase().rates();
    int size = (int) engine.population().size();
    double room = Math.max(0, 1 - size / rates.capacity());
    // Rates below 10^-200 count as 0, and the two rooms are rounded differently.
    double bound = engine.kernel().bound(size) * (1 + 1e-12) + 1e-200;
    engine
        .population()
        .forEachState(
            (copies, cells) -> {
              if (room * rates.divisionRate(copies) + rates.deathRate(copies) > bound) {
                throw new AssertionError(CopyState.of(copies) + " is above the bound in " + point);
              }
            });
  }

  static Map<CopyState, Long> states(Population population) {
    Map<CopyState, Long> states = new TreeMap<>();
    population.forEachState(
        (copies, cells) -> states.merge(CopyState.of(copies), cells, Long::sum));
    return states;
  }

  private static IndividualEngine engine(boolean usesLoops) {
    return new IndividualEngine(Points.atSizes(1e4), usesLoops, 16);
  }

  @Test
  void neitherTheLoopNorTimesNorEarlierRealisationsChangeACell() {
    IndividualEngine used = engine(true);
    points(1, POINTS)
        .forEach(
            point ->
                assertThat(history(used, point, true))
                    .as("%s", point)
                    .isEqualTo(history(engine(false), point, false)));
  }

  @Test
  void underAnyFormulaTheBoundHoldsAndTheLoopChangesNoCell() {
    Random random = new Random(24);
    IndividualEngine used = engine(true);
    int finished = 0;
    for (int i = 0; i < 2 * POINTS; i++) {
      int types = 1 + random.nextInt(3);
      String columns =
          "types=a,b,c cells=30 a_start=6 b_start=%d c_start=%d division=0.1+abs(%s) death=%s %s"
              .formatted(
                  types > 1 ? 3 : 0,
                  types > 2 ? 9 : 0,
                  text(RandomFormulas.of(random, types, 3)),
                  i % 2 == 0
                      ? 0
                      : "hill(abs(" + text(RandomFormulas.of(random, types, 2)) + "),9,1)",
                  i % 3 == 0 ? "capacity=2e4" : "");
      List<String> history = historyOrError(used, columns);
      assertThat(history).as(columns).isEqualTo(historyOrError(engine(false), columns));
      finished += history.size() > 1 ? 1 : 0;
    }
    assertThat(finished).isBetween(POINTS, 2 * POINTS - 1);
  }

  private static List<String> historyOrError(IndividualEngine engine, String columns) {
    try {
      return history(engine, Points.parse(columns), false);
    } catch (BadInputException e) {
      return List.of(e.getMessage());
    }
  }

  private static String text(Formula formula) {
    if (formula instanceof Formula.Apply apply) {
      List<String> parts = apply.arguments().stream().map(RandomPointsTest::text).toList();
      int sign = apply.operator().ordinal();
      return sign < SIGNS.size()
          ? "(" + String.join(SIGNS.get(sign), parts) + ")"
          : apply.operator().name().toLowerCase(Locale.ROOT) + "(" + String.join(",", parts) + ")";
    }
    return formula instanceof Formula.Copies copies
        ? IntStream.range(0, 3)
            .filter(type -> (copies.types() >> type & 1) != 0)
            .mapToObj(type -> NAMES.substring(type, type + 1))
            .collect(Collectors.joining("+", "(", ")"))
        : "(" + formula.value(new int[0]) + ")";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=5 division=10/yellow yellow.segregation=never_all",
        "y0=5 division=if(yellow>500,-1,1)",
        "y0=5 r0=5 division=ln(yellow+red) death=0/red red.segregation=equal",
        "y0=5 division=1/(yellow-6.5)^2"
      })
  void aRateThatNoCellHasIsNoError(String columns) {
    assertThat(grown(engine(true), columns, 3000).size()).isEqualTo(3000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "division=if(yellow==9,-1,1)",
        "death=sqrt(abs(yellow-9)-1)/1000",
        "r0=2 division=1+red/(yellow-9)^2"
      })
  void aRateIsAnErrorFromTheBirthOfACellThatHasIt(String columns) {
    Simulator simulator = new Simulator(engine(true), Points.atSizes(2));
    simulator.use(Points.parse("y0=7 " + columns));
    List<String> errors = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      try {
        simulator.run(
            Streams.of(seed, new byte[0], 0),
            (index, cells, time) ->
                assertThat(states(cells).keySet()).noneMatch(state -> state.copies(0) == 9));
      } catch (BadRateException e) {
        errors.add(e.getMessage());
      }
    }
    assertThat(errors).isNotEmpty().allMatch(error -> error.contains("yellow = 9"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=30 yellow.split=0.6 yellow.loss=0.01 division=1+ln(1+yellow)",
        "types=a,b,c a_start=9 b_start=9 a_to_b=0.1 a_to_c=0.1 b_s=2 b_half_dose=9 c_d=0.3",
        "types=a,b,c,d,e a_start=500 e_start=5 a_gain=0.5 a_to_e=0.001 cosegregation=0.4",
        "types=a,b,c a_start=450 b_start=450 c_start=500 a_to_c=0.1 b_to_c=0.2 c_to_a=0.01",
        "y0=9 s_0=0.7 s_y=2 yellow_half_dose=4 yellow_kill=0.5 yellow_kill_dose=9",
        "y0=9 r0=30 p_y=0.1 s_r=2 red_half_dose=20 red_kill=0.5 red_kill_dose=9",
        "types=a,b,c a_start=2 b_start=9 c_start=3 a_to_b=0.1 b_to_a=0.3 a_s=2 c_segregation=equal",
        "types=a,b,c,d,e,f a_start=80 b_start=80 c_start=80 d_start=80 e_start=80 f_start=80"
            + " a_to_f=0.02 c_to_d=0.1 e_to_b=0.01 f_to_a=0.05 a_s=2",
        "types=a,b,c,d a_start=200 b_start=50 c_start=1 a_to_d=0.5 b_to_d=0.9 d_s=1.5",
        "y0=3 r0=2 yellow_segregation=never_all p_y=0.1 capacity=1e5 d_m=0.2"
      })
  void theLoopGivesTheVeryCellsOfThePlainCodeInFullBatches(String columns) {
    assertThat(states(grown(engine(true), columns, 20_000)))
        .isEqualTo(states(grown(engine(false), columns, 20_000)));
  }

  /** A point that runs long may do without its check of daughters, but not for a rare fast one. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "if(yellow==75,2,0)"})
  void laterRealisationsOfAPointGiveTheCellsOfThePlainCode(String spike) {
    Point point = Points.parse("y0=20 division=1+yellow/(5+yellow)+" + spike);
    List<Simulator> both =
        Stream.of(true, false)
            .map(loops -> new Simulator(engine(loops), Points.atSizes(2000)))
            .toList();
    both.forEach(simulator -> simulator.use(point));
    for (int seed = 0; seed < 60; seed++) {
      List<Map<CopyState, Long>> ends = new ArrayList<>();
      for (Simulator simulator : both) {
        simulator.run(
            Streams.of(seed, new byte[0], 0), (index, cells, time) -> ends.add(states(cells)));
      }
      assertThat(ends.get(0)).isEqualTo(ends.get(1));
    }
  }

  private static Population grown(IndividualEngine engine, String columns, int cells) {
    Simulator simulator = new Simulator(engine, Points.atSizes(cells));
    simulator.use(Points.parse(columns));
    assertThat(simulator.run(Streams.of(3, new byte[0], 1), BLIND)).isEqualTo(Ending.STOPPED);
    return engine.population();
  }

  /** Thinning may waste 8 attempts on each event, and two on each cell, before groups take over. */
  @Test
  void noRealisationTakesManyStepsWithoutAnEvent() {
    points(2, 2 * POINTS)
        .forEach(
            point -> {
              IndividualEngine engine = engine(true);
              history(engine, point, true);
              assertThat(engine.pathCounts().total())
                  .as("%s", point)
                  .isLessThan(20 * engine.events() + 200);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cells=5000 y0=20 s_y=2 capacity=5000 d_y=1e-9",
        "cells=5000 y0=20 s_y=2 capacity=5000 d_y=0.002 d_0=0.002",
        "cells=5000 y0=20 s_y=2 capacity=100 d_y=1e-6"
      })
  void aPopulationAtItsCapacityDoesNotCrawl(String columns) {
    Point point = Points.parse(columns);
    Recording recording =
        Points.atTimes(4 / point.firstPhase().rates().deathRate(new int[] {1, 0}));
    IndividualEngine engine = new IndividualEngine(recording);
    Simulator simulator = new Simulator(engine, recording);
    simulator.use(point);

    simulator.run(Streams.of(4, new byte[0], 0), BLIND);

    assertThat(engine.events()).isGreaterThan(4000);
    assertThat(engine.pathCounts().total()).isLessThan(8 * engine.events());
  }

  @ParameterizedTest
  @ValueSource(strings = {"y0=3 capacity=6", "y0=0 s_0=0", "y0=1 s_0=0 s_y=0 yellow_gain=1"})
  void growthThatCanNeverGoOnEnds(String columns) {
    Simulator simulator = new Simulator(engine(true), Points.atSizes(10));
    simulator.use(Points.parse(columns));

    assertThat(simulator.run(Streams.of(5, new byte[0], 0), BLIND)).isEqualTo(Ending.STALLED);
  }

  @Test
  @Tag("system")
  void aCapacityThatHoldsThePopulationBelowItsStopEndsWithThatReason() {
    assertThatThrownBy(() -> grown(engine(true), "cells=500 y0=0 d_0=0.5 capacity=1e4", 9000))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("use stop.time");
  }
}
