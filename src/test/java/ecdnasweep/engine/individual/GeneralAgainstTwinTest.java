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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The keys of types and protocols give the law of the plain {@link Twin}, alone and together. */
class GeneralAgainstTwinTest {
  private static final long SEED = 1516;
  private static final int USUAL = 2000;
  private static final String THREE = "types=a,b,c a_start=3 b_start=2 c_start=2 ";
  private static final String SIX =
      "types=a,b,c,d,e,f a_start=2 b_start=1 c_start=3 d_start=1 e_start=2 f_start=4 ";
  private static final String ADAPTIVE =
      " phase2_at_cells=24 phase2_d_y=3 phase2_d_0=2.5 phase3_below_cells=12 phase3_d_y=0"
          + " phase3_d_0=0 repeat=phase2";

  /** Half of its attempts must go by the general loop, or a tenth by another path. */
  record Case(EventPath path, String columns, Recording recording, int realisations) {
    Case on(EventPath other) {
      return new Case(other, columns, recording, realisations);
    }

    Case times(int count) {
      return new Case(path, columns, recording, count);
    }

    Case watching(Event... events) {
      return new Case(path, columns, Points.withEvents(recording, events), realisations);
    }

    @Override
    public String toString() {
      return path + ": " + columns + " to " + recording.stop() + " " + recording.events();
    }
  }

  private static final Case MANY_COPIES = toSize(THREE + "c_start=450 c_s=2", 24).times(3000);
  private static final Case POPULATION =
      toSize("cells=150 y0=2 s_y=2 yellow_half_dose=1 capacity=1000", 350).times(9000);
  private static final Case MANY_SWITCHES = toSize(THREE + "a_start=200 a_to_b=0.1 a_to_c=0.2", 16);
  private static final Case DECLINE =
      toTime("cells=200 y0=4 s_y=0 yellow_kill=4 yellow_kill_dose=2 capacity=1e6", 0.6).times(8000);
  private static final Case ONE_TYPE_DECLINE =
      toTime("cells=200 y0=4 s_y=0 yellow_kill=4 yellow_kill_dose=2", 0.6)
          .on(EventPath.ONE_TYPE_WITH_DEATH)
          .times(8000);

  static Stream<Case> cases() {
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
        toSize("types=a,b,c,d a_start=500 d_start=4 a_to_d=0.001 a_gain=1", 8).times(300),
        toSize("y0=600 r0=3 p_y=0.01 s_0=2 s_y=2 yellow_half_dose=600 red_cost=0.01", 6).times(300),
        toSize("y0=3 yellow_segregation=never_all s_y=1.5 half_dose=3", 40),
        toSize("y0=2 r0=3 red_segregation=never_all p_r=0.2 p_y=0.1 s_r=2", 40),
        toSize("y0=0 yellow_gain=0.1 red_gain=0.02 s_y=2 s_r=3", 40),
        toTime("y0=2 s_0=0 s_y=1.5", 2).on(EventPath.ONE_TYPE),
        toSize("y0=4 s_0=2.5 s_y=0.6 yellow_half_dose=4 yellow_hill=2 yellow_cost=0.03 d_0=0.1", 40)
            .on(EventPath.ONE_TYPE_WITH_DEATH),
        toTime(
                "y0=5 s_y=2 yellow_kill=2 yellow_kill_dose=6 phase2_at_time=1 phase2_yellow_kill=0"
                    + " phase2_yellow_kill_dose=0 phase2_p_y=0.2",
                2)
            .on(EventPath.ONE_TYPE_WITH_DEATH),
        toSize("y0=3000 s_y=2 yellow_kill=1 yellow_kill_dose=3000 yellow_hill=50", 12)
            .on(EventPath.PLAIN)
            .times(600),
        toSize("y0=20 s_y=2 yellow_kill=1e4 yellow_kill_dose=1e4 yellow_hill=1.5", 60)
            .on(EventPath.GROUPED),
        toTime("y0=4 s_y=2 yellow_cost=0.05 yellow_kill=1 yellow_kill_dose=3 capacity=1e6", 3),
        toSize("y0=2 r0=1 s_0=0 s_y=0 s_r=0.5 s_m=1 d_y=0.1", 12).on(EventPath.EXTENDED),
        toSize("y0=2 r0=1 s_0=0 s_y=0 s_r=0.5 s_m=1 d_y=0.1 capacity=1e6", 12),
        toSize(
                "y0=3 r0=6 p_r=0.1 s_y=3 s_r=1.4 yellow_half_dose=3 yellow_cost=0.05 red_kill=0.2",
                40)
            .on(EventPath.EXTENDED),
        toTime(
                "y0=6 r0=3 p_y=0.1 s_y=2 s_r=2 s_0=0.8 s_m=product red_half_dose=2 red_kill=2 red_kill_dose=4",
                1.5)
            .on(EventPath.EXTENDED),
        toSize("y0=2 r0=5 cosegregation=0.7 s_r=2 s_m=sum red_half_dose=5 yellow_kill=0.2", 40)
            .on(EventPath.COSEGREGATION),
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
        toTime("y0=4 s_y=2" + ADAPTIVE, 5).on(EventPath.ONE_TYPE),
        toTime("y0=4 s_y=2 yellow_gain=0.01" + ADAPTIVE, 5),
        toTime(
                "cells=20 y0=1 phase2_after=0.5 phase2_d_y=6 phase3_below_cells=22 phase3_d_y=0",
                1.5)
            .on(EventPath.POOLED),
        toTime(THREE + "a_s=2 passage_every=1 passage_share=0.3 doubling_time=0.6", 3.5),
        toTime("cells=12 y0=3 d_y=2 d_0=1.5", 4)
            .watching(atMost(Subpopulation.ALL, 0), atMost(Subpopulation.ALL, 5))
            .on(EventPath.ONE_TYPE_WITH_DEATH),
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
  @MethodSource("cases")
  void hasTheTwinsLaw(Case tested) {
    assertThat(differences(tested, Twin.Bias.NONE)).isEmpty();
  }

  static Stream<Arguments> biases() {
    return Stream.of(
        Arguments.of(Twin.Bias.SPLIT, MANY_COPIES),
        Arguments.of(Twin.Bias.SELECTION, POPULATION),
        Arguments.of(Twin.Bias.SWITCHING, MANY_SWITCHES),
        Arguments.of(Twin.Bias.DEATH, DECLINE),
        Arguments.of(Twin.Bias.DEATH, ONE_TYPE_DECLINE));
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
    IndividualEngine engine =
        new IndividualEngine(recording, true, pooled ? 2 : FreeCellPool.FEWEST_CELLS);
    Outcomes ours = Outcomes.of(engine, point, recording, tested.realisations(), SEED);
    assertThat(engine.pathCounts().share(tested.path()))
        .as("share of path")
        .isGreaterThan(tested.path() == EventPath.GENERAL ? 0.5 : 0.1);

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
    return new Case(EventPath.GENERAL, columns, Points.inFull(Points.atSizes(cells), 0), USUAL);
  }

  private static Case toTime(String columns, double time) {
    return new Case(EventPath.GENERAL, columns, Points.inFull(Points.atTimes(time), 0), USUAL);
  }
}
