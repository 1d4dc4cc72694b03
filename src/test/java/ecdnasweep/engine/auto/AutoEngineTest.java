package ecdnasweep.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.engine.Outcomes;
import ecdnasweep.engine.Simulator;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoEngineTest {
  private static final Streams STREAMS = Streams.of(5, new byte[0], 0);

  /** It is cut to a few cells and grows back, twice over. */
  private static final String PASSAGED =
      "cells=20 y0=2 s_y=1.5 d_0=0.2 passage_at_cells=600000 passage_keep=300";

  @Test
  void changesItsMethodInBothDirections() {
    Recording recording =
        Points.atTimes(DoubleStream.iterate(1, t -> t <= 14, t -> t + 0.5).toArray());
    Simulator simulator = Engines.simulator(EngineChoice.AUTO, 0, recording, () -> {});
    simulator.use(Points.parse(PASSAGED));
    StringBuilder methods = new StringBuilder();

    simulator.run(
        STREAMS.block(0),
        (snapshot, cells, time) ->
            methods.append(cells.getClass().getPackageName().endsWith("aggregate") ? 'a' : 'i'));

    assertThat(methods).matches("i+a+i+a+.*");
  }

  @Test
  void aChangeOfMethodChangesNoLaw() {
    Point point =
        Points.parse(
            "cells=3000 y0=2 s_y=1.5 d_0=0.2 phase2_at_cells=200000 phase2_d_0=6 phase2_d_y=5 phase2_p_y=0.1");
    Recording recording = Points.inFull(Points.atTimes(3, 3.6, 5), 0);

    Outcomes auto =
        Outcomes.of(
            Engines.engine(EngineChoice.AUTO, 0, recording, () -> {}), point, recording, 60, 1);

    assertThat(
            auto.differencesFrom(
                Outcomes.of(
                    Engines.engine(EngineChoice.AGGREGATE, 0, recording, () -> {}),
                    point,
                    recording,
                    60,
                    2)))
        .isEmpty();
  }

  /**
   * The first phase's formula is negative from 12 copies on, which only later cells come to hold.
   */
  @Test
  void cellsThatAreHandedOverNeedNotSuitAnEarlierPhase() {
    Simulator simulator = Engines.simulator(EngineChoice.AUTO, 0, Points.atSizes(1e6), () -> {});
    simulator.use(Points.parse("y0=5 division=1.1-yellow/10 phase2_at_cells=2 phase2_division=1"));
    List<Long> sizes = new ArrayList<>();

    simulator.run(STREAMS.block(0), (snapshot, cells, time) -> sizes.add(cells.size()));

    assertThat(sizes).containsExactly(1_000_000L);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "AGGREGATE"})
  void valuesDependOnNeitherEarlierWorkNorWhatIsLookedAt(EngineChoice choice) {
    String columns = "y0=2 s_y=2 d_0=0.2 p_y=1e-5 phase2_at_cells=500000 phase2_s_y=1.5";
    Recording plain = Points.atSizes(1000, 3e5, 2e6);
    Simulator used = Engines.simulator(choice, 0, Points.inFull(plain, 50), () -> {});
    used.use(Points.parse("y0=30 s_y=3"));
    used.run(STREAMS.block(9), (snapshot, cells, time) -> {});

    assertThat(trace(used, columns))
        .isEqualTo(trace(Engines.simulator(choice, 0, plain, () -> {}), columns));
  }

  @Test
  void aLongRealisationShowsLifeAndCanBeInterrupted() {
    int[] beats = {0};
    Simulator simulator =
        Engines.simulator(
            EngineChoice.AUTO,
            0,
            Points.atSizes(1e12),
            () -> {
              if (++beats[0] == 5) {
                Thread.currentThread().interrupt();
              }
            });
    simulator.use(Points.parse("cells=1e9 y0=300 r0=300"));

    try {
      assertThatThrownBy(() -> simulator.run(STREAMS.block(0), (snapshot, cells, time) -> {}))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /** All living cells at each snapshot of two realisations, in the engine's order. */
  private static List<String> trace(Simulator simulator, String columns) {
    simulator.use(Points.parse(columns));
    List<String> seen = new ArrayList<>();
    for (int block = 0; block < 2; block++) {
      simulator.run(
          STREAMS.block(block),
          (snapshot, sample, time) -> {
            long[] hash = {0};
            simulator
                .current()
                .population()
                .forEachState(
                    (copies, cells) ->
                        hash[0] = 1_000_003 * hash[0] + 8191L * Arrays.hashCode(copies) + cells);
            seen.add(snapshot + ": " + hash[0]);
          });
    }
    return seen;
  }
}
