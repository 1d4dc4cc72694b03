package ecdnasweep.sweep;

import java.util.function.DoubleConsumer;

/**
 * Reports the estimated seconds of realisations as they end, and part of a long one while it runs.
 */
final class RealisationProgress {
  private final DoubleConsumer progress;

  // Of the realisation under way.
  private double estimate;
  private double reported;
  private boolean beating;
  private long firstBeat;

  RealisationProgress(DoubleConsumer progress) {
    this.progress = progress;
  }

  void begin(double seconds) {
    estimate = seconds;
    reported = 0;
    beating = false;
  }

  /**
   * Nobody knows how much of the realisation is left, so the share reported only nears the whole.
   */
  void beat() {
    if (!beating) {
      beating = true;
      firstBeat = System.nanoTime();
    }
    double elapsed = (System.nanoTime() - firstBeat) / 1e9;
    double done = estimate * elapsed / (elapsed + estimate / 3);
    progress.accept(done - reported);
    reported = done;
  }

  void end() {
    progress.accept(estimate - reported);
  }
}
