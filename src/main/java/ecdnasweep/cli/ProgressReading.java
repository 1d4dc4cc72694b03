package ecdnasweep.cli;

import ecdnasweep.app.Durations;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come. Times are in seconds.
 *
 * @param left null until there is a rate to go by
 */
record ProgressReading(double share, double elapsed, @Nullable Double left) {
  private static final int WIDTH = 30;

  String asBar() {
    int filled = (int) (share * WIDTH);
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%%  %s%s",
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        (int) (share * 100),
        Durations.show(elapsed),
        left == null ? "" : ", about " + Durations.show(Math.ceil(left)) + " left");
  }
}
