package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Outcomes;
import ecdnasweep.engine.Twin;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every path of the individual engine gives the law of the plain {@link Twin}. */
class AgainstTwinTest {
  private static final long SEED = 14588;
  private static final int USUAL = 6000;
  private static final String DEATH = " d_0=0.3 d_y=0.2 d_r=0.5 d_m=0.1";
  private static final String DOSE = " half_dose=6 hill=2 cost=0.02";

  /** Half of its attempts must go by this path; a tenth by the pool, which never runs alone. */
  record Case(EventPath path, String columns, Recording recording, int realisations) {
    Case sampled(int cells) {
      return new Case(path, columns, Points.inFull(recording, cells), realisations);
    }

    Case times(int count) {
      return new Case(path, columns, recording, count);
    }

    @Override
    public String toString() {
      return path + ": " + columns + " to " + recording.clock() + " " + recording.stop();
    }
  }

  private static final Case MANY_COPIES = toSize(EventPath.ONE_TYPE, "y0=400 s_y=2", 24);
  private static final Case POPULATION = toSize(EventPath.ONE_TYPE, "cells=150 y0=2 s_y=2", 350);
  private static final Case MANY_FREE = toSize(EventPath.POOLED, "cells=250 y0=1 s_y=0.8", 900);
  private static final Case MANY_SWITCHES =
      toSize(EventPath.SWITCHING, "y0=200 r0=100 p_y=0.2 p_r=0.05 s_y=2", 24);
  private static final Case DECLINE =
      toTime(EventPath.ONE_TYPE_WITH_DEATH, "cells=200 y0=0 d_0=3", 0.5);

  static Stream<Case> cases() {
    return Stream.of(
        toSize(EventPath.ONE_TYPE, "y0=1", 100),
        toTime(EventPath.ONE_TYPE, "y0=2 s_y=0.6", 4),
        toSize(EventPath.ONE_TYPE, "y0=4 s_y=2.5" + DOSE, 100),
        MANY_COPIES,
        POPULATION,
        toSize(EventPath.ONE_TYPE_WITH_DEATH, "y0=5 s_y=1.5 d_0=0.6 d_y=0.3", 60),
        toTime(EventPath.ONE_TYPE_WITH_DEATH, "y0=5 s_y=3 d_0=0.2 d_y=0.7" + DOSE, 3),
        DECLINE,
        toSize(EventPath.TWO_TYPES, "y0=1 r0=1 s_y=1.2 s_r=2.5", 100),
        toTime(EventPath.TWO_TYPES, "y0=2 r0=3 s_y=0.7 s_r=0.5 s_m=2", 2.5),
        toSize(EventPath.SWITCHING, "y0=2 r0=3 p_y=0.02 p_r=0.2 s_y=0.8 s_r=1.5", 100),
        toSize(EventPath.SWITCHING, "y0=3 r0=1 p_y=1 p_r=1 s_y=2", 100),
        toTime(EventPath.SWITCHING, "y0=1 p_y=0.1 s_y=2 s_r=0.5", 2.5),
        MANY_SWITCHES,
        toSize(EventPath.EXTENDED, "y0=3 r0=2 s_y=1.5 s_r=2" + DEATH, 60),
        toTime(EventPath.EXTENDED, "y0=3 r0=2 p_y=0.1 p_r=0.3 s_y=3 s_m=2.2" + DEATH + DOSE, 3),
        toSize(EventPath.COSEGREGATION, "y0=5 r0=10 s_m=2 cosegregation=0.7", 60),
        toSize(
            EventPath.COSEGREGATION, "y0=4 r0=4 p_y=0.1 s_r=2 cosegregation=1" + DEATH + DOSE, 50),
        toSize(EventPath.GROUPED, "y0=9 r0=9 p_y=0.3 p_r=0.3 s_y=1e6 s_m=1.5", 200),
        toSize(EventPath.GROUPED, "y0=10 r0=1 p_y=0.01 p_r=0.01 s_y=1e-6 s_r=1e-3", 60),
        toSize(EventPath.GROUPED, "y0=3 r0=2 p_y=0.1 s_r=1e4 half_dose=60 hill=3" + DEATH, 60),
        toTime(EventPath.GROUPED, "y0=4 r0=1 s_y=2 d_r=999 passage_at_cells=20 passage_keep=8", 6),
        MANY_FREE,
        toSize(EventPath.POOLED, "y0=1 s_y=0.3", 20).times(10 * USUAL),
        toSize(EventPath.POOLED, "y0=1 p_y=0.1 p_r=0.2 s_r=1.2 d_y=0.3", 150).sampled(40),
        toSize(EventPath.POOLED, "y0=1 r0=1 s_y=0.5 s_r=0.2 s_m=0.4 d_r=99", 100),
        toTime(EventPath.POOLED, "y0=1 s_y=1.1 passage_at_cells=40 passage_keep=12", 6),
        toTime(EventPath.POOLED, "y0=1 s_y=0.8 phase2_at_cells=100 phase2_d_0=2", 4.5),
        toSize(EventPath.POOLED, "y0=1 phase2_at_time=3 phase2_s_y=1.3", 150),
        toSize(EventPath.PLAIN, "y0=16350 r0=3 p_y=0.001 p_r=0.5 cosegregation=0.5", 4).times(600),
        toSize(
            EventPath.SWITCHING,
            "y0=3 s_y=2 phase2_at_cells=20 phase2_p_y=0.1 phase2_s_y=0.5",
            100),
        toSize(EventPath.ONE_TYPE, "y0=3 s_y=3 phase2_at_time=0.7 phase2_s_y=0.5", 80),
        toTime(
            EventPath.ONE_TYPE, "y0=10 s_y=2 half_dose=20 passage_at_cells=40 passage_keep=10", 5),
        toTime(
                EventPath.COSEGREGATION,
                "cells=5 y0=4 r0=3 p_r=0.05 s_y=2 s_m=2.5 cosegregation=0.5"
                    + " phase2_at_cells=15 phase2_d_m=1.5 phase3_at_time=2 phase3_d_m=0"
                    + " passage_at_cells=30 passage_keep=12"
                    + DEATH
                    + DOSE,
                3.5)
            .sampled(10));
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
        Arguments.of(Twin.Bias.SELECTION, MANY_FREE),
        Arguments.of(Twin.Bias.SWITCHING, MANY_SWITCHES),
        Arguments.of(Twin.Bias.DEATH, DECLINE));
  }

  @ParameterizedTest
  @MethodSource("biases")
  void noticesABiasOfOnePercent(Twin.Bias bias, Case tested) {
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
        .isGreaterThan(pooled ? 0.1 : 0.5);

    return ours.differencesFrom(
        Outcomes.ofTwin(bias, point, recording, tested.realisations(), SEED));
  }

  private static Case toSize(EventPath path, String columns, int cells) {
    return new Case(path, columns, Points.inFull(Points.atSizes(cells), 0), USUAL);
  }

  private static Case toTime(EventPath path, String columns, double time) {
    return new Case(path, columns, Points.inFull(Points.atTimes(time / 3, time), 0), USUAL);
  }
}
