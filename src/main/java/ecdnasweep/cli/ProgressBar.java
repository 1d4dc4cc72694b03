package ecdnasweep.cli;

import ecdnasweep.app.Durations;
import ecdnasweep.exec.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A bar that is redrawn in place where someone watches, and a line now and then in a log. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 30;
  private static final double FIRST_LOG_LINE_SECONDS = 2;
  private static final double LONGEST_LOG_GAP_SECONDS = 60;

  /**
   * How far a run has come. Times are in seconds.
   *
   * @param left null until there is a rate to go by
   */
  record Reading(double share, double elapsed, @Nullable Double left) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "[%s] %3d%%  %s%s",
          StringUtils.rightPad("#".repeat((int) (share * WIDTH)), WIDTH, '-'),
          (int) (share * 100),
          Durations.show(elapsed),
          left == null ? "" : ", about " + Durations.show(Math.ceil(left)) + " left");
    }
  }

  interface Display {
    /** Shows a reading in place of the last one; null only takes that away. */
    void draw(@Nullable Reading reading);
  }

  private final PrintWriter err;
  private final boolean quiet;
  private final @Nullable Display display;
  private final LongSupplier nanos;
  private long begun;
  private double nextLogLine;
  private boolean running;
  private boolean stopped;

  private record Mark(double elapsed, double done) {}

  /** The rate is taken from here on, so that a slow start soon stops counting. */
  private Mark rateFrom = new Mark(0, 0);

  /** Takes the place of {@link #rateFrom} when the elapsed time has doubled. */
  private Mark latest = rateFrom;

  /** The bar that is on the screen, if any. */
  private String drawn = "";

  ProgressBar(PrintWriter err, boolean quiet, @Nullable Display display, LongSupplier nanos) {
    this.err = err;
    this.quiet = quiet;
    this.display = display;
    this.nanos = nanos;
  }

  static Display onTerminal(PrintWriter err) {
    return reading -> err.append("\r" + Objects.toString(reading, "") + "\u001b[K").flush();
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
  public synchronized void advance(double done, double total) {
    if (quiet || stopped) {
      return;
    }
    if (!running) {
      running = true;
      begun = nanos.getAsLong();
      rateFrom = new Mark(0, done);
      latest = rateFrom;
      nextLogLine = FIRST_LOG_LINE_SECONDS;
    }
    double elapsed = (nanos.getAsLong() - begun) / 1e9;
    if (elapsed >= 2 * latest.elapsed() && done > latest.done()) {
      rateFrom = latest;
      latest = new Mark(elapsed, done);
    }
    double share = total > 0 ? Math.min(1, done / total + 1e-9) : 0;
    // The rate means little in the first second.
    boolean hasRate = done > rateFrom.done() && share < 1 && elapsed >= 1;
    double left = (elapsed - rateFrom.elapsed()) * (total - done) / (done - rateFrom.done());
    Reading progress = new Reading(share, elapsed, hasRate ? left : null);
    if (display != null) {
      draw(progress);
    } else if (elapsed >= nextLogLine) {
      err.println(progress);
      nextLogLine = elapsed + Math.min(elapsed, LONGEST_LOG_GAP_SECONDS);
    }
  }

  @Override
  public synchronized void end() {
    running = false;
    draw(null);
  }

  @Override
  public synchronized void interrupted() {
    // A run and the one that it has staged both hear of it.
    if (!stopped) {
      say(
          "Interrupted. The finished chunks are kept: to resume, repeat the command (without --overwrite).");
    }
    stopped = true;
  }

  private void say(String line) {
    draw(null);
    err.println(line);
  }

  private void draw(@Nullable Reading progress) {
    String bar = Objects.toString(progress, "");
    if (display != null && !bar.equals(drawn)) {
      display.draw(progress);
      drawn = bar;
    }
  }
}
