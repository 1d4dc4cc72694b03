package ecdnasweep.sweep;

import java.util.function.DoubleConsumer;

/**
 * Reports the estimated seconds of realisations as they end, and part of a long one while it runs.
 */
final class RealisationProgress {
  private static final double REPORT_SECONDS = 0.02;
  private static final double BEAT_SECONDS = 0.2;

  private final DoubleConsumer progress;
  private double estimate;

  private double unreported;

  private boolean beating;
  private long firstBeat;
  private double lastBeat;
  private double ahead;

  RealisationProgress(DoubleConsumer progress) {
    this.progress = progress;
  }

  void begin(double seconds) {
    estimate = seconds;
    beating = false;
    ahead = 0;
  }

  /**
   * Nobody knows how much of the realisation is left, so the share reported only nears the whole.
   */
  void beat() {
    if (!beating) {
      beating = true;
      firstBeat = System.nanoTime();
      lastBeat = 0;
    }
    double elapsed = (System.nanoTime() - firstBeat) / 1e9;
    if (elapsed - lastBeat >= BEAT_SECONDS) {
      lastBeat = elapsed;
      double done = estimate * elapsed / (elapsed + estimate / 3);
      progress.accept(done - ahead);
      ahead = done;
    }
  }

  void end(boolean last) {
    unreported += estimate - ahead;
    if (unreported >= REPORT_SECONDS || last) {
      progress.accept(unreported);
      unreported = 0;
    }
  }
}
