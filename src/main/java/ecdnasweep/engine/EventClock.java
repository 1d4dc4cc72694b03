package ecdnasweep.engine;

import ecdnasweep.random.Waits;
import org.jspecify.annotations.Nullable;

/** The time of a realisation. Sizes depend only on the order of events, so it may stand still. */
public final class EventClock {
  private @Nullable Waits waits;
  private double now;
  private double deadline;

  /** With no waits, time is NaN and no deadline ever comes. */
  public void start(@Nullable Waits newWaits) {
    waits = newWaits;
    now = waits == null ? Double.NaN : 0;
  }

  /** Null while time stands still. */
  public @Nullable Waits waits() {
    return waits;
  }

  public double now() {
    return now;
  }

  public void setDeadline(double time) {
    deadline = time;
  }

  public boolean hasDeadline() {
    return deadline < Double.POSITIVE_INFINITY;
  }

  public boolean isDue() {
    return now >= deadline && hasDeadline();
  }

  public double timeLeft() {
    return hasDeadline() ? deadline - now : Double.POSITIVE_INFINITY;
  }

  /** Lets time pass, at most to the deadline. */
  public void advance(double wait) {
    now = wait >= timeLeft() ? deadline : Math.min(now + wait, deadline);
  }

  public void skipToDeadline() {
    now = deadline;
  }

  /**
   * Waits for some arrivals of a Poisson process, or for the deadline if that comes first. Returns
   * how many came. The process has no memory, so the others are simply dropped.
   */
  public int await(int arrivals, double rate) {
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
