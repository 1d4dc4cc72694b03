package ecdnasweep.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.Outcomes;
import ecdnasweep.engine.Twin;
import ecdnasweep.model.Event;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Batches, and the engine's own mixture of batches and single events, give the law of the plain
 * {@link Twin}.
 */
class AggregateAgainstTwinTest {
  private static final long SEED = 14588;
  private static final int USUAL = 1200;
  private static final String DEATH = " d_0=0.3 d_y=0.2 d_r=0.5 d_m=0.1";
  private static final String DOSE = " half_dose=6 hill=2 cost=0.02";
  private static final String THREE = "types=a,b,c a.start=3 b.start=2 c.start=1 ";

  record Case(String columns, Recording recording, int realisations) {
    Case sampled(int cells) {
      return new Case(columns, Points.inFull(recording, cells), realisations);
    }

    Case times(int count) {
      return new Case(columns, recording, count);
    }

    Case awaiting(Event... events) {
      return new Case(columns, Points.withEvents(recording, events), realisations);
    }

    @Override
    public String toString() {
      return columns
          + " to "
          + recording.clock()
          + " "
          + recording.stop()
          + " "
          + recording.events().stream().map(Event::name).toList();
    }
  }

  private static final Case MANY_COPIES = toSize("y0=400 s_y=2", 24).times(6000);
  private static final Case POPULATION = toSize("cells=150 y0=2 s_y=2", 350).times(6000);
  private static final Case MANY_SWITCHES =
      toSize("y0=200 r0=100 p_y=0.2 p_r=0.05 s_y=2", 24).times(6000);
  private static final Case DECLINE = toTime("cells=200 y0=0 d_0=3", 0.5).times(6000);

  private static final Case LOSING = toSize("y0=200 yellow.loss=0.3", 8).times(3000);
  private static final Case UNEVEN = toSize("y0=300 yellow.split=0.6", 2).times(3000);
  private static final Case IN_HUB =
      toSize("y0=50 r0=50 yellow.hub=0.99 red.hub=0.99", 2).times(20_000);

  /** Cells that are too fast for the ticks are born again and again. */
  private static final Case OUTRUN =
      toSize("cells=30 y0=2 division=1+yellow^2 death=9*(yellow>5)", 150);

  /** The cases of the individual engine's test, and one with many cells in each state. */
  static Stream<Case> releasedModel() {
    return Stream.of(
        toSize("y0=1", 100),
        toTime("y0=2 s_y=0.6", 4),
        toSize("y0=4 s_y=2.5" + DOSE, 100),
        MANY_COPIES,
        POPULATION,
        toSize("y0=5 s_y=1.5 d_0=0.6 d_y=0.3", 60),
        toTime("y0=5 s_y=3 d_0=0.2 d_y=0.7" + DOSE, 3),
        DECLINE,
        toSize("y0=1 r0=1 s_y=1.2 s_r=2.5", 100),
        toTime("y0=2 r0=3 s_y=0.7 s_r=0.5 s_m=2", 2.5),
        toSize("y0=2 r0=3 p_y=0.02 p_r=0.2 s_y=0.8 s_r=1.5", 100),
        toSize("y0=3 r0=1 p_y=1 p_r=1 s_y=2", 100),
        toTime("y0=1 p_y=0.1 s_y=2 s_r=0.5", 2.5),
        MANY_SWITCHES,
        toSize("y0=3 r0=2 s_y=1.5 s_r=2" + DEATH, 60),
        toTime("y0=3 r0=2 p_y=0.1 p_r=0.3 s_y=3 s_m=2.2" + DEATH + DOSE, 3),
        toSize("y0=5 r0=10 s_m=2 cosegregation=0.7", 60),
        toSize("y0=4 r0=4 p_y=0.1 s_r=2 cosegregation=1" + DEATH + DOSE, 50),
        toSize("y0=9 r0=9 p_y=0.3 p_r=0.3 s_y=1e6 s_m=1.5", 200),
        toSize("y0=10 r0=1 p_y=0.01 p_r=0.01 s_y=1e-6 s_r=1e-3", 60),
        toSize("y0=3 r0=2 p_y=0.1 s_r=1e4 half_dose=60 hill=3" + DEATH, 60),
        toTime("y0=4 r0=1 s_y=2 d_r=999 passage_at_cells=20 passage_keep=8", 6),
        toSize("cells=250 y0=1 s_y=0.8", 900),
        toSize("y0=1 s_y=0.3", 20).times(10 * USUAL),
        toSize("y0=1 p_y=0.1 p_r=0.2 s_r=1.2 d_y=0.3", 150).sampled(40),
        toSize("y0=1 r0=1 s_y=0.5 s_r=0.2 s_m=0.4 d_r=99", 100),
        toTime("y0=1 s_y=1.1 passage_at_cells=40 passage_keep=12", 6),
        toTime("y0=1 s_y=0.8 phase2_at_cells=100 phase2_d_0=2", 4.5),
        toSize("y0=1 phase2_at_time=3 phase2_s_y=1.3", 150),
        toSize("y0=16350 r0=3 p_y=0.001 p_r=0.5 cosegregation=0.5", 4).times(600),
        toSize("y0=3 s_y=2 phase2_at_cells=20 phase2_p_y=0.1 phase2_s_y=0.5", 100),
        toSize("y0=3 s_y=3 phase2_at_time=0.7 phase2_s_y=0.5", 80),
        toTime("y0=10 s_y=2 half_dose=20 passage_at_cells=40 passage_keep=10", 5),
        toTime(
                "cells=5 y0=4 r0=3 p_r=0.05 s_y=2 s_m=2.5 cosegregation=0.5 phase2_at_cells=15 phase2_d_m=1.5 phase3_at_time=2 phase3_d_m=0"
                    + " passage_at_cells=30 passage_keep=12"
                    + DEATH
                    + DOSE,
                3.5)
            .sampled(10),
        toSize("cells=600 y0=2 r0=3 p_y=0.1 p_r=0.2 s_y=2 cosegregation=0.6" + DEATH, 1200)
            .times(600));
  }

  static Stream<Case> generalModel() {
    return Stream.of(
        toSize(
            THREE
                + "a.s=1.6 a.to.b=0.05 a.to.c=0.3 b.s=1.2 b.half_dose=3 c.s=0.8 c.to.a=0.1 s_m=sum cosegregation=0.5",
            60),
        toSize(
                THREE
                    + "cells=300 a.segregation=never_all a.to.b=0.4 a.to.c=0.6 b.gain=0.2 c.s=3 s_m=product cosegregation=0.8",
                600)
            .times(600),
        toTime(
                THREE
                    + "cells=200 a.segregation=equal b.kill=2 b.kill_dose=3 c.segregation=never_all c.cost=0.2 s_0=0.4",
                1)
            .times(600),
        toSize(
                "types=a,b,c,d,e,f a.start=2 c.start=1 f.start=2 a.to.e=0.2 d.gain=0.1 f.s=2 s_0=0 e.d=0.5",
                40)
            .times(1000),
        toTime(
            "y0=3 s_y=2 phase2_at_cells=60 phase2_d_y=4 phase2_d_0=2 phase3_below_cells=25 phase3_d_y=0 phase3_d_0=0 repeat=phase2",
            4),
        toTime(
            "y0=2 r0=2 s_y=2 passage_every=1.5 passage_share=0.2 phase2_after=1 phase2_d_m=2 phase3_after=0.5 phase3_d_m=0 repeat=phase2",
            5));
  }

  static Stream<Case> ownBiology() {
    return Stream.of(
        toSize("y0=6 r0=4 yellow.split=0.7 red.split=0.95 red.segregation=never_all s_y=1.5", 60),
        toSize("cells=300 y0=30 r0=3 yellow.split=0.1 yellow.loss=0.2 p_y=0.1 red.gain=0.1", 600)
            .times(600),
        toSize(
                THREE
                    + "cells=400 a.split=0.8 a.hub=1 b.hub=0.5 c.hub=0.9 c.segregation=never_all b.loss=0.1",
                900)
            .times(600),
        toTime(
            "cells=30 y0=3 r0=2 division=0.5+0.1*copies death=0.05*yellow*red cosegregation=0.5",
            1),
        OUTRUN,
        toTime("cells=40 y0=4 division=1/(0.2+(yellow-6.5)^2) death=0.3*(yellow<3)", 1.5),
        toSize("cells=20 y0=3 p_y=0.01 division=1+4*(yellow>4)", 100)
            .awaiting(new Event("first mix", Subpopulation.MIX, true, 1, 1)));
  }

  static Stream<Case> events() {
    Event firstRed =
        new Event("first red copy", Subpopulation.RED.union(Subpopulation.MIX), true, 1, 1);
    Event firstFree = new Event("first free", Subpopulation.FREE, true, 1, 1);
    Event lastMix = new Event("last mix", Subpopulation.MIX, false, 0, 1);
    return Stream.of(
        toSize("y0=2 p_y=0.003 s_y=2 s_r=3 d_y=0.4", 150).awaiting(firstRed),
        toTime("cells=20 y0=5 s_y=1.2 d_y=0.2", 1.8).awaiting(firstFree),
        toSize("cells=10 y0=4 p_y=0.02 s_y=0.7 s_r=1.5 half_dose=3", 90)
            .awaiting(firstFree, new Event("first red", Subpopulation.RED, true, 1, 1)),
        toTime("cells=20 y0=1 r0=1 s_m=1 d_m=0.9 s_y=1.5", 2)
            .awaiting(lastMix, new Event("few mix", Subpopulation.MIX, false, 2, 1)),
        toSize("y0=1 r0=1 s_r=2 d_0=0.3", 100)
            .awaiting(
                new Event("20 red", Subpopulation.RED, true, 20, 1),
                lastMix,
                new Event("50 cells", Subpopulation.ALL, true, 50, 1)));
  }

  @ParameterizedTest
  @MethodSource({"releasedModel", "generalModel", "ownBiology", "events"})
  void hasTheTwinsLaw(Case full) {
    Case tested = full.times(full.realisations() / 10);
    Outcomes twin = twin(tested, Twin.Bias.NONE);

    assertThat(outcomes(new AggregateEngine(0, () -> {}), tested).differencesFrom(twin))
        .as("in batches")
        .isEmpty();
    assertThat(outcomes(new AggregateEngine(() -> {}), tested).differencesFrom(twin))
        .as("as it chooses")
        .isEmpty();
  }

  @Tag("system")
  @ParameterizedTest
  @MethodSource({"releasedModel", "generalModel", "ownBiology", "events"})
  void batchesHaveItOverTenTimesTheRealisations(Case tested) {
    assertThat(
            outcomes(new AggregateEngine(0, () -> {}), tested)
                .differencesFrom(twin(tested, Twin.Bias.NONE)))
        .isEmpty();
  }

  static Stream<Arguments> biases() {
    return Stream.of(
        Arguments.of(Twin.Bias.SPLIT, MANY_COPIES),
        Arguments.of(Twin.Bias.SELECTION, POPULATION),
        Arguments.of(Twin.Bias.SWITCHING, MANY_SWITCHES),
        Arguments.of(Twin.Bias.DEATH, DECLINE),
        Arguments.of(Twin.Bias.SPLIT, UNEVEN),
        Arguments.of(Twin.Bias.HUB, IN_HUB));
  }

  @Tag("system")
  @ParameterizedTest
  @MethodSource("biases")
  void noticesABiasOfOnePercent(Twin.Bias bias, Case tested) {
    Outcomes outcomes = outcomes(new AggregateEngine(0, () -> {}), tested);

    assertThat(outcomes.differencesFrom(twin(tested, Twin.Bias.NONE))).isEmpty();
    assertThat(outcomes.differencesFrom(twin(tested, bias))).isNotEmpty();
  }

  @Test
  void noticesOnePercentMoreLoss() {
    noticesABiasOfOnePercent(Twin.Bias.LOSS, LOSING);
  }

  private static Outcomes outcomes(Engine engine, Case tested) {
    return Outcomes.of(
        engine, Points.parse(tested.columns()), tested.recording(), tested.realisations(), SEED);
  }

  private static Outcomes twin(Case tested, Twin.Bias bias) {
    return Outcomes.ofTwin(
        bias, Points.parse(tested.columns()), tested.recording(), tested.realisations(), SEED);
  }

  private static Case toSize(String columns, int cells) {
    return new Case(columns, Points.inFull(Points.atSizes(cells), 0), USUAL);
  }

  private static Case toTime(String columns, double time) {
    return new Case(columns, Points.inFull(Points.atTimes(time / 3, time), 0), USUAL);
  }
}
