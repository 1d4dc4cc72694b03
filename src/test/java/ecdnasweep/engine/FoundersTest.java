package ecdnasweep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.population.CopySums;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FoundersTest {
  /** 100 counted cells, whose yellow copies have the mean 17 and the variance 141. */
  private static final Start COUNTED =
      new Start(
          "counted",
          List.of(
              new Start.Group(CopyState.of(0, 0), 20),
              new Start.Group(CopyState.of(10, 1), 30),
              new Start.Group(CopyState.of(25, 7), 20),
              new Start.Group(CopyState.of(30, 3), 30)));

  private static Point counted(String columns) {
    return new Point(COUNTED, Points.parse(columns).phases());
  }

  /**
   * Flat Dirichlet weights give the mean a variance of 141 / 101, and drawing n cells adds more.
   */
  @ParameterizedTest
  @CsvSource({"INDIVIDUAL, 100", "AUTO, 1e12", "AGGREGATE, 1e6", "SCALED, 1e12"})
  void aCountedStartVariesByItsSamplingError(EngineChoice engine, double founders) {
    int realisations = 2000;
    double variance = 141.0 / 101 * (1 + 100 / founders);
    Simulator simulator = Engines.simulator(engine, 1000, Points.atTimes(0), () -> {});
    simulator.use(counted("founders=" + founders));
    CopySums sums = new CopySums(2);
    double sum = 0;
    double squares = 0;

    for (int index = 0; index < realisations; index++) {
      simulator.run(Streams.of(3, new byte[0], index), (snapshot, cells, time) -> cells.sum(sums));
      assertThat(simulator.current().population().size()).isEqualTo((long) founders);
      double error = sums.typeCopies(0) / founders - 17;
      sum += error;
      squares += error * error;
    }

    double z = FalseAlarm.zLimit(2);
    assertThat(sum / realisations).isCloseTo(0, within(z * Math.sqrt(variance / realisations)));
    assertThat(squares / realisations / variance)
        .isCloseTo(1, within(z * Math.sqrt(2.0 / realisations)));
  }

  static Stream<Point> starts() {
    return Stream.of(
        counted("founders=30"),
        counted("start.detection=0.7"),
        counted("founders=50 start.detection=0.4"),
        Points.parse("founders=40 y0=20 r0=2 yellow.start_sd=6 red.start_sd=5"));
  }

  @ParameterizedTest
  @MethodSource("starts")
  void haveTheTwinsLaw(Point point) {
    Recording recording = Points.atTimes(0);
    Simulator simulator = Engines.simulator(EngineChoice.AUTO, 0, recording, () -> {});
    simulator.use(point);

    Outcomes drawn =
        new Outcomes(
            point,
            recording,
            1000,
            (observer, index) -> simulator.run(Streams.of(4, new byte[0], index), observer));

    assertThat(drawn.differencesFrom(Outcomes.ofTwin(Twin.Bias.NONE, point, recording, 1000, 4)))
        .isEmpty();
  }

  /** Rounding adds 1/12 to a variance (Sheppard). */
  @Test
  void aTrillionFoundersHaveTheirMeanAndSpreadToFiveDigits() {
    CopySums sums = new CopySums(2);

    new Founders(Points.parse("founders=1e12 y0=100 r0=50 yellow.start_sd=20 red.start_sd=5"))
        .draw(Streams.of(5, new byte[0], 0).events())
        .sum(sums);

    double z = FalseAlarm.zLimit(3);
    double yellow = sums.typeCopies(0) / 1e12;
    assertThat(yellow).isCloseTo(100, within(z * 20e-6));
    assertThat(sums.product(0, 0) / 1e12 - yellow * yellow)
        .isCloseTo(400 + 1.0 / 12, within(z * 400 * 1.5e-6));
    assertThat(sums.product(0, 1) / 1e12 - yellow * sums.typeCopies(1) / 1e12)
        .isCloseTo(0, within(z * 100e-6));
  }
}
