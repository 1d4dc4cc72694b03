package ecdnasweep.stats.accumulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.stats.accumulate.Survival.Bounds;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

public class SurvivalTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** NaN unless the bounds meet at a number. */
  public static double value(Bounds bounds) {
    return bounds.least() == bounds.most() && bounds.least() < NEVER ? bounds.least() : Double.NaN;
  }

  private static Survival of(Outcome others, double end, int count, double... events) {
    Survival.Builder rows = new Survival.Builder();
    Arrays.stream(events).forEach(time -> rows.add(Outcome.HAPPENED, time));
    IntStream.range(0, count).forEach(i -> rows.add(others, end));
    return rows.build();
  }

  @Test
  void aStopAfterTheMedianHidesNothingOfIt() {
    Survival survival = of(Outcome.STOPPED, 9, 2, 5, 1, 3);
    assertThat(value(survival.median())).isEqualTo(5);
    assertThat(survival.medianOfThoseWithIt()).isEqualTo(3);
    assertThat(value(survival.without(3))).isEqualTo(0.6);
    assertThat(value(survival.without(9))).isNaN();
  }

  @Test
  void earlyStopsOnlyBoundTheMedian() {
    assertThat(of(Outcome.STOPPED, 2, 2, 1, 3, 5).median())
        .extracting(Bounds::least, Bounds::most)
        .containsExactly(2.0, 5.0);
    assertThat(of(Outcome.STOPPED, 2, 3, 1).median())
        .extracting(Bounds::least, Bounds::most)
        .containsExactly(2.0, NEVER);
  }

  @Test
  void thoseThatDiedOutOrStalledNeverHaveIt() {
    assertThat(of(Outcome.DIED_OUT, 2, 3, 1).median().least()).isEqualTo(NEVER);
    assertThat(value(of(Outcome.STALLED, 2, 3, 1).without(100))).isEqualTo(0.75);
  }

  /** Wilson's interval for 2 of 10 is 0.0567 to 0.5098. */
  @Test
  void theShareHasWilsonsInterval() {
    Bounds share = of(Outcome.DIED_OUT, 2, 8, 1, 1).share();
    assertThat(share.low()).isCloseTo(0.0567, within(1e-4));
    assertThat(share.high()).isCloseTo(0.5098, within(1e-4));
  }

  @Property(tries = 50, seed = "1")
  void theBoundsHoldWhatWouldHaveBeenSeenWithoutStops(@ForAll long seed) {
    Random random = new Random(seed);
    Survival.Builder whole = new Survival.Builder();
    Survival.Builder stopped = new Survival.Builder();
    for (int i = random.nextInt(40); i >= 0; i--) {
      double time = random.nextDouble();
      double stop = random.nextDouble(2) * time;
      whole.add(Outcome.HAPPENED, time);
      stopped.add(stop < time ? Outcome.STOPPED : Outcome.HAPPENED, Math.min(stop, time));
    }
    Survival truth = whole.build();
    Survival seen = stopped.build();
    assertThat(value(truth.median())).isBetween(seen.median().least(), seen.median().most());
    for (double time : truth.steps()) {
      Bounds band = seen.without(time);
      assertThat(value(truth.without(time))).isBetween(band.least(), band.most());
    }
  }
}
