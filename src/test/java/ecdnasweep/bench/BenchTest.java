package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.atLeast;
import static ecdnasweep.bench.Scoreboard.Target.atMost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The benchmark's arithmetic. Nothing here depends on how fast anything is. */
class BenchTest {
  private final StringWriter text = new StringWriter();
  private final Scoreboard board = new Scoreboard(new PrintWriter(text, true));

  @Test
  void startUpCancels() {
    Usage each = Usage.marginal(new Usage(3.5, 6), new Usage(8, 15), 900);
    assertThat(each).isEqualTo(new Usage(0.005, 0.01));
    assertThatThrownBy(() -> Usage.marginal(new Usage(3, 6), new Usage(4, 5.9), 900))
        .hasMessageContaining("no longer");
  }

  @Test
  void aFailedProgramIsNeverTimed() {
    assertThatThrownBy(() -> Usage.of(Usage.timed("sh", "-c", "echo broken >&2; exit 3")))
        .hasMessageContaining("failed: broken");
  }

  @Test
  void aPeerThatDoesNotGrowItsCellsIsRefused() throws IOException {
    try (BenchFolder scratch = new BenchFolder()) {
      assertThatThrownBy(() -> new Peer(Path.of("true"), scratch, 1).perRealisation(1, 2, 0))
          .hasMessageContaining("Only 0 of the peer's 50 runs");
    }
  }

  @Test
  void aRatioIsJudgedBeforeItIsRounded() {
    board.heading("title", "a", "b");
    board.compare("slower", 99.99, 10, atLeast(10));
    board.compare("dearer", 20.01, 10, atMost(2));
    board.compare("just", 20, 10, atMost(2));
    assertThat(printed())
        .endsWith(
            "slower 100 10 10 at least 10 falls short",
            "dearer 20 10 2 at most 2 falls short",
            "just 20 10 2 at most 2 met",
            "",
            "Targets: 1 met, 2 short. Rows not measured: 0.");
  }

  @Test
  void theMedianRoundCountsAndTheWorseOfTwo() {
    for (int first : new int[] {9, 1, 3, 5}) {
      board.heading("title", "a", "b");
      board.compare("speed", first, 1, atLeast(4));
      board.compare("cost", first, 1, atMost(4));
    }
    assertThat(printed())
        .containsOnlyOnce(
            "title",
            "speed 3 1 3 1 to 9 at least 4 falls short",
            "cost 5 1 5 1 to 9 at most 4 falls short");
  }

  @Test
  void aRowThatBreaksOffIsNotJudged() {
    board.heading("title", "a", "b");
    board.compare("cost", 1, 1, atMost(4));
    board.notMeasured(BenchRow.KEYS, "Too noisy.");
    assertThat(board.isComplete()).isFalse();
    assertThat(printed())
        .contains(
            "keys: not measured. Too noisy.", "Targets: 0 met, 0 short. Rows not measured: 1.");
  }

  private List<String> printed() {
    board.print();
    board.summarise();
    return text.toString().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  @Test
  void countsEventsAsClosedFormsDo() {
    assertThat(Events.of(Workload.oneType(20, 2))).isEqualTo(9999);
    // With birth rate 1 and death rate d, (1 + d) (exp((1 - d) t) - 1) / (1 - d) events are
    // expected by time t. The tolerance is four standard errors.
    assertThat(Events.of(new Workload("stop.time = 3", "start = [0, 0]")))
        .isCloseTo(Math.expm1(3), withinPercentage(6));
    assertThat(Events.of(new Workload("stop.time = 3", "start = [0, 0], d_0 = 0.3")))
        .isCloseTo(1.3 * Math.expm1(2.1) / 0.7, withinPercentage(6));
  }
}
