package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Outcomes;
import ecdnasweep.engine.Twin;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every key and every path of the individual engine gives the law of the plain {@link Twin}. */
class AgainstTwinTest {
  private static final long SEED = 1516;
  private static final int USUAL = 2000;
  private static final String THREE = "types=a,b,c a_start=3 b_start=2 c_start=2 ";
  private static final String SIX =
      "types=a,b,c,d,e,f a_start=2 b_start=1 c_start=3 d_start=1 e_start=2 f_start=4 ";
  private static final String DEATH = " d_0=0.3 d_y=0.2 d_r=0.5 d_m=0.1";
  private static final String DOSE = " half_dose=6 hill=2 cost=0.02";
  private static final String ADAPTIVE =
      " phase2_at_cells=24 phase2_d_y=3 phase2_d_0=2.5 phase3_below_cells=12 phase3_d_y=0"
          + " phase3_d_0=0 repeat=phase2";

  /** Half of its attempts must go by the loop, or a tenth by another path. */
  record Case(EventPath path, String columns, Recording recording, int realisations) {
    Case on(EventPath other) {
      return new Case(other, columns, recording, realisations);
    }

    Case times(int count) {
      return new Case(path, columns, recording, count);
    }

    Case sampled(int cells) {
      return new Case(path, columns, Points.inFull(recording, cells), realisations);
    }

    Case watching(Event... events) {
      return new Case(path, columns, Points.withEvents(recording, events), realisations);
    }

    @Override
    public String toString() {
      return path + ": " + columns + " to " + recording.stop() + " " + recording.events();
    }
  }

  static Stream<Case> paperAndItsKeys() {
    return Stream.of(
        toSize("y0=1", 100),
        toTime("y0=2 s_y=0.6", 4),
        toSize("y0=4 s_y=2.5" + DOSE, 100),
        toSize("y0=5 s_y=1.5 d_0=0.6 d_y=0.3", 60),
        toTime("y0=5 s_y=3 d_0=0.2 d_y=0.7" + DOSE, 3),
        toSize("y0=1 r0=1 s_y=1.2 s_r=2.5", 100),
        toTime("y0=2 r0=3 s_y=0.7 s_r=0.5 s_m=2", 2.5),
        toSize("y0=2 r0=3 p_y=0.02 p_r=0.2 s_y=0.8 s_r=1.5", 100),
        toSize("y0=3 r0=1 p_y=1 p_r=1 s_y=2", 100),
        toTime("y0=1 p_y=0.1 s_y=2 s_r=0.5", 2.5),
        toSize("y0=3 r0=2 s_y=1.5 s_r=2 d_y=0.2 d_r=0.5", 60),
        toTime("y0=3 r0=2 p_y=0.1 p_r=0.3 s_y=3 s_m=2.2" + DEATH + DOSE, 3),
        toSize("y0=3 s_y=2 phase2_at_cells=20 phase2_p_y=0.1 phase2_s_y=0.5", 100),
        toSize("y0=3 s_y=3 phase2_at_time=0.7 phase2_s_y=0.5", 80),
        toTime("y0=10 s_y=2 half_dose=20 passage_at_cells=40 passage_keep=10", 5),
        toTime(
                "cells=5 y0=4 r0=3 p_r=0.05 s_y=2 s_m=2.5 cosegregation=0.5"
                    + " phase2_at_cells=15 phase2_d_m=1.5 phase3_at_time=2 phase3_d_m=0"
                    + " passage_at_cells=30 passage_keep=12"
                    + DEATH
                    + DOSE,
                3.5)
            .sampled(10));
  }

  static Stream<Case> groupsAndPool() {
    return Stream.concat(
        Stream.of(
                toSize("y0=9 r0=9 p_y=0.3 p_r=0.3 s_y=1e6 s_m=1.5", 200),
                toSize("y0=10 r0=1 p_y=0.01 p_r=0.01 s_y=1e-6 s_r=1e-3", 60),
                toSize("y0=3 r0=2 p_y=0.3 p_r=0.3 s_r=1e6 s_m=1 half_dose=6 hill=3" + DEATH, 200),
                toTime("y0=4 r0=1 s_y=2 d_r=999 d_m=0 passage_at_cells=20 passage_keep=8", 6),
                toTime(
                    "cells=20 y0=4 division=0.2*yellow^2/(1+yellow^2) death=1e4*(yellow==6) capacity=90",
                    8))
            .map(tested -> tested.on(EventPath.GROUPED)),
        Stream.of(
                toSize("y0=1 s_y=0.3", 20).times(30 * USUAL),
                toSize("y0=1 p_y=0.1 p_r=0.2 s_r=1.2 d_y=0.3", 150).sampled(40),
                toSize("y0=1 r0=1 s_y=0.5 s_r=0.2 s_m=0.4 d_r=99 d_m=0", 100),
                toTime("y0=1 s_y=1.1 passage_at_cells=40 passage_keep=12", 6),
                toTime("y0=1 s_y=0.8 phase2_at_cells=100 phase2_d_0=2", 4.5),
                toSize("y0=1 phase2_at_time=3 phase2_s_y=1.3", 150),
                toTime("y0=1 division=1+0.2*yellow yellow.loss=0.2", 3))
            .map(tested -> tested.on(EventPath.POOLED)));
  }

  static Stream<Case> splitLossAndHub() {
    return Stream.of(
        toSize("y0=6 yellow.split=0.7 s_y=2", 40),
        toSize("y0=3 yellow.split=1 yellow.segregation=never_all", 20),
        toSize("y0=6 r0=9 yellow.split=0.2 red.segregation=never_all red.split=0.6 p_y=0.1", 30),
        toSize("y0=700 yellow.split=0.8", 8).on(EventPath.PLAIN),
        toSize("y0=2500 r0=2 yellow.split=0.9999 yellow.segregation=never_all", 3)
            .on(EventPath.PLAIN),
        toSize("y0=9 yellow.loss=0.1 s_y=2", 40),
        toSize("y0=9 r0=4 yellow.loss=0.1 red.loss=0.3 p_y=0.2 p_r=0.1 red.gain=0.1 s_r=2", 30),
        toSize("y0=9 r0=4 yellow.loss=0.3 yellow.split=0.7 p_y=0.2 yellow.gain=0.3", 30),
        toSize("y0=5 r0=10 s_m=2 cosegregation=0.7", 60),
        toSize("y0=4 r0=4 p_y=0.1 s_r=2 cosegregation=1" + DEATH + DOSE, 50),
        toSize(THREE + "a_hub=0.9 b_hub=0.4 a_split=0.7 b_segregation=never_all c_loss=0.1", 30),
        toSize("y0=400 r0=30 yellow.split=0.7 cosegregation=0.9", 6).on(EventPath.PLAIN),
        toSize("y0=16350 r0=3000 p_y=0.001 p_r=0.5 cosegregation=0.8", 3)
            .on(EventPath.PLAIN)
            .times(500));
  }

  static Stream<Case> formulas() {
    return Stream.of(
        toTime("y0=4 division=0.5+0.1*yellow death=0.02*yellow", 2),
        toSize("y0=8 division=1+yellow/(5+yellow) death=0.5*(1-exp(-((yellow-8)/4)^2))", 40),
        toSize("y0=8 division=if(abs(yellow-5)<2,0,1) capacity=40", 20),
        // In a large start, a cell that passes the bound cuts a long batch short.
        toTime("cells=60 y0=10 division=if(yellow>15,6+yellow/20,1)", 0.5),
        toSize("cells=60 y0=10 division=if(yellow>15,6+yellow/20,1)", 120),
        toTime("cells=30 y0=4 division=0.3*yellow death=0.01*yellow^2 capacity=60", 1.5),
        toSize("y0=5 r0=4 division=1+2*hill(yellow,4,2)*hill(red,3,1.5) p_y=0.05", 40),
        toSize("y0=5 r0=4 division=0.3+sqrt(yellow*red)/4 death=exp(-(yellow-red)^2)/2", 30),
        toSize(THREE + "division=curve(min(a,b),0,1,3,2)+if(copies>0,c/copies,0)", 40));
  }

  static Stream<Case> typesAndProtocols() {
    return Stream.of(
        toSize(THREE + "a_s=2 b_s=0.5 c_s=1.3", 40),
        toSize(THREE + "a_to_b=0.1 b_to_c=0.2 c_to_a=0.05 a_s=2", 60),
        toSize(SIX + "a_to_e=0.1 c_to_d=0.2 d_to_c=0.1 f_to_a=0.05 e_s=2", 40),
        toSize(THREE + "a_to_b=0.1 a_to_c=0.2 c_to_a=0.05 a_s=1.5 b_s=1.4 s_m=sum", 40),
        toSize(THREE + "a_to_b=0.3 a_to_c=0.7 b_to_a=1 c_s=2 b_segregation=equal", 30),
        toSize(THREE + "a_segregation=equal cosegregation=0.7 c_to_b=0.1 b_s=2", 40),
        toSize(THREE + "cosegregation=0.8 a_start=1 c_start=6 s_m=1.5", 40),
        toSize(THREE + "a_s=3 b_s=2 a_half_dose=3 a_hill=2 c_half_dose=1 c_s=0.2", 40),
        toSize(THREE + "a_s=0.2 b_s=0.4 c_s=3 b_half_dose=2 c_half_dose=4 s_m=sum", 40),
        toSize(THREE + "a_s=2 b_s=0.7 s_0=0.8 a_half_dose=3 s_m=product half_dose=4", 40),
        toSize(THREE + "a_s=3 b_s=2 a_half_dose=3 s_m=0.7 cost=0.02 c_cost=0.1", 40),
        toTime(THREE + "a_s=2 a_kill=2 a_kill_dose=5 b_kill=0.3 d_m=0.1 c_d=0.4 d_0=0.2", 3),
        toSize(SIX + "a_s=2 d_s=1.5 f_s=0.5 e_d=0.5 s_m=sum", 30),
        toSize(SIX + "f_to_a=0.1 f_to_b=0.05 f_to_c=0.1 f_to_d=0.2 f_to_e=0.03 d_to_f=0.2", 24),
        toSize(
            SIX
                + "a_segregation=never_all d_segregation=equal cosegregation=0.5 b_gain=0.1"
                + " e_gain=0.3 f_to_d=0.1 c_to_a=0.1 c_to_e=0.1 e_s=2 e_half_dose=2 f_kill=0.5"
                + " f_kill_dose=4 d_cost=0.05 capacity=60 s_m=product",
            24),
        toSize("types=a,b,c,d a_start=500 d_start=250 a_to_d=0.4 a_s=2 a_half_dose=300", 6)
            .on(EventPath.PLAIN)
            .times(300),
        toSize("types=a,b,c,d a_start=500 d_start=4 a_to_d=0.001 a_gain=1", 8)
            .on(EventPath.PLAIN)
            .times(300),
        toSize("y0=600 r0=3 p_y=0.01 s_0=2 s_y=2 yellow_half_dose=600 red_cost=0.01", 6).times(300),
        toSize("y0=3 yellow_segregation=never_all s_y=1.5 half_dose=3", 40),
        toSize("y0=2 r0=3 red_segregation=never_all p_r=0.2 p_y=0.1 s_r=2", 40),
        toSize("y0=0 yellow_gain=0.1 red_gain=0.02 s_y=2 s_r=3", 40),
        toTime("y0=2 s_0=0 s_y=1.5", 2),
        toSize(
            "y0=4 s_0=2.5 s_y=0.6 yellow_half_dose=4 yellow_hill=2 yellow_cost=0.03 d_0=0.1", 40),
        toTime(
            "y0=5 s_y=2 yellow_kill=2 yellow_kill_dose=6 phase2_at_time=1 phase2_yellow_kill=0"
                + " phase2_yellow_kill_dose=0 phase2_p_y=0.2",
            2),
        toSize("y0=3000 s_y=2 yellow_kill=1 yellow_kill_dose=3000 yellow_hill=50", 12)
            .on(EventPath.PLAIN)
            .times(600),
        toSize("y0=20 s_y=2 yellow_kill=1e4 yellow_kill_dose=1e4 yellow_hill=1.5", 60),
        toTime("y0=4 s_y=2 yellow_cost=0.05 yellow_kill=1 yellow_kill_dose=3 capacity=1e6", 3),
        toSize("y0=2 r0=1 s_0=0 s_y=0 s_r=0.5 s_m=1 d_y=0.1", 12),
        toSize("y0=2 r0=1 s_0=0 s_y=0 s_r=0.5 s_m=1 d_y=0.1 capacity=1e6", 12),
        toSize(
            "y0=3 r0=6 p_r=0.1 s_y=3 s_r=1.4 yellow_half_dose=3 yellow_cost=0.05 red_kill=0.2", 40),
        toTime(
            "y0=6 r0=3 p_y=0.1 s_y=2 s_r=2 s_0=0.8 s_m=product red_half_dose=2 red_kill=2 red_kill_dose=4",
            1.5),
        toSize("y0=2 r0=5 cosegregation=0.7 s_r=2 s_m=sum red_half_dose=5 yellow_kill=0.2", 40),
        toSize("y0=1 r0=2 p_y=0.2 yellow_segregation=equal red_gain=0.4 s_m=2", 24),
        toSize("y0=0 yellow_gain=0.3 s_y=2", 24),
        toTime("y0=4 s_y=2 d_y=0.3 d_0=0.4 capacity=25.5", 6),
        toTime("cells=30 y0=2 d_y=0.5 d_0=0.5 capacity=60 phase2_at_time=1 phase2_capacity=12", 4),
        toTime("cells=10 y0=2 s_y=3 d_y=0.004 d_0=0.002 capacity=12", 400)
            .on(EventPath.GROUPED)
            .times(600),
        toSize(THREE + "a_s=1e6 s_m=1 b_to_a=0.2 a_to_c=0.3 c_s=1e-3 c_half_dose=1", 60)
            .on(EventPath.GROUPED),
        toSize("y0=1 s_0=1.7 s_y=0.8 yellow_kill=0.3", 40).on(EventPath.POOLED),
        toTime("y0=1 s_0=0.6 s_y=0.7", 5).on(EventPath.POOLED),
        toTime("y0=4 s_y=2" + ADAPTIVE, 5),
        toTime("y0=4 s_y=2 yellow_gain=0.01" + ADAPTIVE, 5),
        toTime(
                "cells=20 y0=1 phase2_after=0.5 phase2_d_y=6 phase3_below_cells=22 phase3_d_y=0",
                1.5)
            .on(EventPath.POOLED),
        toTime(THREE + "a_s=2 passage_every=1 passage_share=0.3 doubling_time=0.6", 3.5),
        toTime("cells=12 y0=3 d_y=2 d_0=1.5", 4)
            .watching(atMost(Subpopulation.ALL, 0), atMost(Subpopulation.ALL, 5)),
        toTime("cells=8 y0=3 p_y=0.01 d_y=1 d_0=1 d_m=0.3 passage_every=1 passage_keep=7", 3)
            .watching(
                atLeast(Subpopulation.MIX, 1),
                atLeast(Subpopulation.FREE, 3),
                atMost(Subpopulation.YELLOW, 0),
                atLeast(Subpopulation.MIX.union(Subpopulation.RED), 4)),
        toSize("y0=1 p_y=0.03 d_y=0.2", 60)
            .watching(atLeast(Subpopulation.RED, 1), atLeast(Subpopulation.POSITIVE, 15))
            .on(EventPath.POOLED),
        toSize("y0=3 r0=3 p_y=0.3 p_r=0.3 s_y=1e6 s_m=1.5", 100)
            .watching(atLeast(Subpopulation.RED, 10), atLeast(Subpopulation.FREE, 4))
            .on(EventPath.GROUPED));
  }

  @ParameterizedTest
  @MethodSource({
    "paperAndItsKeys",
    "typesAndProtocols",
    "splitLossAndHub",
    "formulas",
    "groupsAndPool"
  })
  void hasTheTwinsLaw(Case tested) {
    assertThat(differences(tested, Twin.Bias.NONE)).isEmpty();
  }

  @Test
  void noticesAnUnevenSplitThatIsOnePercentOff() {
    noticesABiasOfOnePercentAndHasNone(
        Twin.Bias.SPLIT, toSize("y0=300 yellow.split=0.6", 4).times(3000));
  }

  static Stream<Arguments> biases() {
    String dying = "cells=200 y0=4 s_y=0 yellow_kill=4 yellow_kill_dose=2";
    return Stream.of(
        Arguments.of(Twin.Bias.SPLIT, toSize("y0=400 s_y=2", 24).times(6000)),
        Arguments.of(Twin.Bias.SPLIT, toSize(THREE + "c_start=450 c_s=2", 24).times(3000)),
        Arguments.of(Twin.Bias.LOSS, toSize("y0=200 yellow.loss=0.3", 8).times(3000)),
        Arguments.of(
            Twin.Bias.LOSS, toSize("y0=200 yellow.loss=0.3 yellow.split=0.55", 8).times(3000)),
        Arguments.of(
            Twin.Bias.HUB, toSize("y0=50 r0=50 yellow.hub=0.99 red.hub=0.99", 2).times(10_000)),
        Arguments.of(Twin.Bias.SELECTION, toSize("cells=150 y0=2 s_y=2", 350).times(6000)),
        Arguments.of(
            Twin.Bias.SELECTION,
            toSize("cells=250 y0=1 s_y=0.8", 900).on(EventPath.POOLED).times(6000)),
        Arguments.of(
            Twin.Bias.SELECTION,
            toSize("cells=150 y0=2 division=1+yellow/4 capacity=1000", 350).times(9000)),
        Arguments.of(
            Twin.Bias.SWITCHING, toSize("y0=200 r0=100 p_y=0.2 p_r=0.05 s_y=2", 24).times(6000)),
        Arguments.of(Twin.Bias.SWITCHING, toSize(THREE + "a_start=200 a_to_b=0.1 a_to_c=0.2", 16)),
        Arguments.of(Twin.Bias.DEATH, toTime(dying, 0.6).times(8000)),
        Arguments.of(Twin.Bias.DEATH, toTime(dying + " capacity=1e6", 0.6).times(8000)));
  }

  @ParameterizedTest
  @MethodSource("biases")
  @Tag("system")
  void noticesABiasOfOnePercentAndHasNone(Twin.Bias bias, Case tested) {
    assertThat(differences(tested, Twin.Bias.NONE)).isEmpty();
    assertThat(differences(tested, bias)).isNotEmpty();
  }

  private static List<String> differences(Case tested, Twin.Bias bias) {
    Point point = Points.parse(tested.columns());
    Recording recording = tested.recording();

    boolean pooled = tested.path() == EventPath.POOLED;
    // In a pool of few cells, a fault of one cell shows.
    IndividualEngine engine =
        new IndividualEngine(recording, true, pooled ? 2 : FreeCellPool.FEWEST_CELLS);
    Outcomes ours = Outcomes.of(engine, point, recording, tested.realisations(), SEED);
    assertThat(engine.pathCounts().share(tested.path()))
        .as("share of path")
        .isGreaterThan(tested.path() == EventPath.LOOP ? 0.5 : 0.1);

    return ours.differencesFrom(
        Outcomes.ofTwin(bias, point, recording, tested.realisations(), SEED));
  }

  private static Event atLeast(Subpopulation subpopulation, int cells) {
    return new Event(subpopulation.label() + " >= " + cells, subpopulation, true, cells, 1);
  }

  private static Event atMost(Subpopulation subpopulation, int cells) {
    return new Event(subpopulation.label() + " <= " + cells, subpopulation, false, cells, 1);
  }

  private static Case toSize(String columns, int cells) {
    return new Case(EventPath.LOOP, columns, Points.inFull(Points.atSizes(cells), 0), USUAL);
  }

  private static Case toTime(String columns, double time) {
    return new Case(EventPath.LOOP, columns, Points.inFull(Points.atTimes(time), 0), USUAL);
  }
}
