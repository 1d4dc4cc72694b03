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
import org.junit.jupiter.api.Test;

/** The benchmark's arithmetic. Nothing here depends on how fast anything is. */
class BenchTest {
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
        .hasMessageContaining("err=broken");
  }

  @Test
  void aPeerThatDoesNotGrowItsCellsIsRefused() throws IOException {
    try (Scratch scratch = new Scratch()) {
      assertThatThrownBy(() -> new Peer(Path.of("true"), scratch, 1).perRealisation(1, 2, 0))
          .hasMessageContaining("Only 0 of the peer's 50 runs");
    }
  }

  @Test
  void aRatioIsJudgedBeforeItIsRounded() {
    StringWriter text = new StringWriter();
    Scoreboard board = new Scoreboard(new PrintWriter(text, true));
    board.compare("slower", 99.99, 10, atLeast(10));
    board.compare("dearer", 20.01, 10, atMost(2));
    board.compare("just", 20, 10, atMost(2));
    board.summarise();
    assertThat(text.toString().lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "slower 100 10 10 at least 10 falls short",
            "dearer 20 10 2 at most 2 falls short",
            "just 20 10 2 at most 2 met",
            "",
            "Targets: 1 met, 2 short.");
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
