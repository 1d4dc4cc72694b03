package ecdnasweep.cli;

import ecdnasweep.app.Durations;
import ecdnasweep.exec.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A bar that is redrawn in place on a terminal, and a line now and then in a log. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 30;
  private static final double FIRST_LOG_LINE_SECONDS = 2;
  private static final double LONGEST_LOG_GAP_SECONDS = 60;

  private final PrintWriter err;
  private final boolean quiet;
  private final boolean terminal;
  private final LongSupplier nanos;
  private long begun;
  private double total;
  private double nextLogLine;
  private boolean stopped;

  private record Mark(double elapsed, double done) {}

  /** The rate is taken from here on, so that a slow start soon stops counting. */
  private Mark rateFrom = new Mark(0, 0);

  /** Takes the place of {@link #rateFrom} when the elapsed time has doubled. */
  private Mark latest = rateFrom;

  /** The bar that is on the screen, if any. */
  private String drawn = "";

  ProgressBar(PrintWriter err, boolean quiet, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.quiet = quiet;
    this.terminal = terminal;
    this.nanos = nanos;
  }

  /** Whether standard error is a terminal. Java's console speaks only for input and output. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  static boolean isTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  @Override
  public synchronized void note(String line) {
    if (!quiet) {
      say(line);
    }
  }

  @Override
  public synchronized void warn(String line) {
    say("Warning: " + line);
  }

  @Override
  public synchronized void seedDrawn(long seed) {
    say("The job has no seed, so one was drawn. To repeat this run, add: seed = " + seed);
  }

  @Override
  public synchronized void begin(double done, double all) {
    begun = nanos.getAsLong();
    rateFrom = new Mark(0, done);
    latest = rateFrom;
    total = all;
    nextLogLine = FIRST_LOG_LINE_SECONDS;
    advance(done);
  }

  @Override
  public synchronized void expect(double all) {
    total = all;
  }

  @Override
  public synchronized void advance(double done) {
    if (quiet || stopped) {
      return;
    }
    double elapsed = (nanos.getAsLong() - begun) / 1e9;
    if (elapsed >= 2 * latest.elapsed() && done > latest.done()) {
      rateFrom = latest;
      latest = new Mark(elapsed, done);
    }
    if (terminal) {
      draw(line(done, elapsed));
    } else if (elapsed >= nextLogLine) {
      err.println(line(done, elapsed));
      nextLogLine = elapsed + Math.min(elapsed, LONGEST_LOG_GAP_SECONDS);
    }
  }

  private String line(double done, double elapsed) {
    double share = total > 0 ? Math.min(1, done / total + 1e-9) : 0;
    int filled = (int) (share * WIDTH);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%%  %s",
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (share * 100),
            Durations.show(elapsed));
    // The rate means little in the first second.
    if (done > rateFrom.done() && share < 1 && elapsed >= 1) {
      double left = (elapsed - rateFrom.elapsed()) * (total - done) / (done - rateFrom.done());
      return line + ", about " + Durations.show(Math.ceil(left)) + " left";
    }
    return line;
  }

  @Override
  public synchronized void end() {
    draw("");
  }

  @Override
  public synchronized void interrupted() {
    stopped = true;
    say(
        "Interrupted. The finished chunks are kept: to resume, repeat the command (without"
            + " --overwrite).");
  }

  private void say(String line) {
    draw("");
    err.println(line);
  }

  private void draw(String bar) {
    if (!bar.equals(drawn)) {
      err.print("\r" + bar + "\u001b[K");
      err.flush();
      drawn = bar;
    }
  }
}
