package ecdnasweep.kernel;

import ecdnasweep.random.Waits;
import org.jspecify.annotations.Nullable;

/** The time of a realisation. Sizes depend only on the order of events, so it may stand still. */
final class Timeline {
  private @Nullable Waits waits;
  private double now;
  private double deadline;

  /** With no waits, time is NaN and no deadline ever comes. */
  void start(@Nullable Waits newWaits) {
    waits = newWaits;
    now = waits == null ? Double.NaN : 0;
  }

  double now() {
    return now;
  }

  void setDeadline(double time) {
    deadline = time;
  }

  boolean hasDeadline() {
    return deadline < Double.POSITIVE_INFINITY;
  }

  boolean isDue() {
    return now >= deadline && hasDeadline();
  }

  double timeLeft() {
    return hasDeadline() ? deadline - now : Double.POSITIVE_INFINITY;
  }

  /** Lets time pass, at most to the deadline. */
  void advance(double wait) {
    now = wait >= timeLeft() ? deadline : Math.min(now + wait, deadline);
  }

  void skipToDeadline() {
    now = deadline;
  }

  /**
   * Waits for some arrivals of a Poisson process, or for the deadline if that comes first. Returns
   * how many came. The process has no memory, so the others are simply dropped.
   */
  int await(int arrivals, double rate) {
    if (waits == null) {
      return arrivals;
    }
    double wait = waits.until(arrivals) / rate;
    double left = deadline - now;
    if (wait <= left || !hasDeadline()) {
      now = Math.min(now + wait, deadline);
      return arrivals;
    }
    now = deadline;
    return waits.arrivalsWithin(arrivals, left / wait);
  }
}
