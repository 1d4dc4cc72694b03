package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter err = new StringWriter();
  private long seconds;

  private ProgressBar bar(boolean quiet, boolean terminal) {
    PrintWriter writer = new PrintWriter(err);
    return new ProgressBar(
        writer,
        quiet,
        terminal ? ProgressBar.onTerminal(writer) : null,
        () -> seconds * 1_000_000_000);
  }

  @Test
  void timeLeftOfResumedRunComesFromThisAttemptsRate() {
    ProgressBar bar = bar(false, true);
    bar.advance(40, 100);
    seconds = 30;
    bar.advance(50, 100);

    assertThat(err.toString())
        .endsWith("\r[###############---------------]  50%  30 s, about 2 min 30 s left\u001b[K");
    bar.end();
    assertThat(err.toString()).endsWith("\r\u001b[K");
  }

  @Test
  void waitForExecutorsSoonStopsCountingInTheTimeLeft() {
    ProgressBar bar = bar(false, true);
    bar.advance(0, 100);
    for (seconds = 0; seconds <= 50; seconds++) {
      bar.advance((double) Math.max(0, seconds - 20), 100);
    }

    assertThat(err.toString()).endsWith("30%  50 s, about 1 min 10 s left\u001b[K");
  }

  @Test
  void aCallerThatDrawsGetsNumbersAndNoText() {
    AtomicReference<ProgressBar.Reading> caller = new AtomicReference<>();
    ProgressBar bar =
        new ProgressBar(new PrintWriter(err), false, caller::set, () -> seconds * 1_000_000_000);
    bar.advance(0, 100);
    seconds = 30;
    bar.advance(25, 100);

    assertThat(caller.get()).isEqualTo(new ProgressBar.Reading(0.25 + 1e-9, 30, 90.0));
    bar.end();
    assertThat(caller.get()).isNull();
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void logGetsFewPlainLines() {
    ProgressBar bar = bar(false, false);
    bar.advance(0, 600);
    for (seconds = 0; seconds < 600; seconds++) {
      bar.advance((double) seconds, 600);
    }
    bar.end();

    assertThat(err.toString()).doesNotContain("\r", "\u001b").hasLineCount(14);
  }

  @Test
  void interruptionIsToldOnce() {
    ProgressBar bar = bar(false, false);
    bar.interrupted();
    bar.interrupted();

    assertThat(err.toString()).hasLineCount(1).contains("to resume");
  }

  @Test
  void quietStillTellsTheSeed() {
    ProgressBar bar = bar(true, true);
    bar.note("Resuming");
    bar.advance(0, 1);
    bar.seedDrawn(7);
    bar.end();

    assertThat(err.toString()).hasLineCount(1).contains("seed = 7");
  }
}
