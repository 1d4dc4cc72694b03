package ecdnasweep.engine.scaled;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refused job stands beside a like one that the followed cells do resolve. */
class ResolutionTest {
  private static final int FOLLOW = 100_000;
  private static final String RESISTANCE =
      "y0=10 phase2_at_cells=1e8 phase2_d_y=3 phase2_d_0=3 phase2_d_m=0";

  @ParameterizedTest
  @CsvSource({
    // A drug spares the few cells that lose all their copies.
    "founders=1e9 d_y=3 y0=40, 12, y0=10, too rare to be followed",
    // Or none ever do, even among all.
    "founders=1e9 d_y=3 y0=40, 12, y0=300, 0 yellow",
    "founders=1e9 y0=100 death=4*(yellow>5) yellow.start_sd=35, 6, yellow.start_sd=90, would mislead",
    "founders=1e9 y0=1 yellow.segregation=equal d_y=2 yellow.loss=1e-8, 15, yellow.loss=1e-2, would mislead",
    // The followed cells meet this switch some 20 times, but not when it matters.
    RESISTANCE + " p_y=1e-6, 24, p_y=1e-4, would mislead",
    "y0=10 p_y=1e-9, 22, p_y=1e-15, cannot resolve p_y",
    "y0=10 red.gain=1e-8, 22, red.gain=1e-3, cannot resolve red.gain"
  })
  void refusesWhatRestsOnRareCells(String columns, double time, String resolved, String words) {
    assertThat(obstacle(columns, Points.atTimes(time))).get().asString().contains(words);
    assertThat(obstacle(columns + " " + resolved, Points.atTimes(time))).isEmpty();
  }

  @Test
  void refusesARareCloneOfTheStartOnlyOnceItMatters() {
    Start start =
        new Start(
            "biopsy",
            List.of(
                new Start.Group(CopyState.of(0, 0), 100),
                new Start.Group(CopyState.of(500, 0), 1_000_000_000)));
    Point point = new Point(start, Points.parse("d_y=1 s_0=2").phases());
    Event regrown = new Event("regrown", Subpopulation.FREE, true, 5_000_000, 1);
    Recording early = Points.atTimes(5.5);

    assertThat(Resolution.obstacle(point, early, FOLLOW)).isEmpty();
    assertThat(Resolution.obstacle(point, Points.withEvents(early, regrown), FOLLOW))
        .get()
        .asString()
        .contains("free cells come to descend");
    assertThat(Resolution.obstacle(point, Points.atTimes(10), FOLLOW))
        .get()
        .asString()
        .contains("0 yellow and 0 red copies at time 0", "1 in 10,000,000");
  }

  @ParameterizedTest
  @CsvSource({
    "founders=1e9 y0=5, true, 1000, true",
    "founders=1e9 y0=5, true, 1e7, false",
    // These happen while every cell is followed.
    "y0=2 s_y=3, true, 1, false",
    "founders=1e9 y0=1 yellow.segregation=equal d_y=6, false, 0, false",
    // The last cell with copies goes among very many without.
    "founders=1e9 y0=1 d_y=6, false, 0, true"
  })
  void refusesAnEventOfTooFewFollowedCells(
      String columns, boolean rising, double cells, boolean refused) {
    Subpopulation watched = rising ? Subpopulation.FREE : Subpopulation.POSITIVE;
    Event event = new Event("few", watched, rising, (long) cells, 1);

    assertThat(obstacle(columns, Points.withEvents(Points.atTimes(6), event)).orElse(""))
        .matches(refused ? ".*the event few.*" : "");
  }

  @Test
  void refusesTrees() {
    Recording plain = Points.atSizes(100);
    Recording.Extent none = Recording.Extent.NONE;
    Recording trees =
        new Recording(
            plain.clock(), plain.at(), none, none, false, false, 0, none, 5, true, List.of());

    assertThat(obstacle("y0=1", trees)).get().asString().contains("record.trees");
  }

  private static Optional<String> obstacle(String columns, Recording recording) {
    return Resolution.obstacle(Points.parse(columns), recording, FOLLOW);
  }
}
