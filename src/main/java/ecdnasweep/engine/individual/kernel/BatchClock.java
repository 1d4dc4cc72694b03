package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.EventClock;
import ecdnasweep.random.Waits;
import java.util.Objects;

/**
 * The times of one batch of attempts, which are a Poisson process. Only the batch's length is drawn
 * at first. Given that, the attempts before its end are uniform over it, and their times are drawn
 * only where lineages need them, or where the batch is cut short.
 */
final class BatchClock {
  /** Stands for a batch that was not cut short. */
  static final int WHOLE = -1;

  private final EventClock own = new EventClock();
  private final double[] times = new double[Attempts.MOST + 1];
  private double start;
  private int due;

  /** The intervals into which the attempts cut the batch: one more if it ends at a deadline. */
  private int intervals;

  private boolean drawn;

  /** Returns how many of the planned attempts come before the clock's deadline. */
  int plan(EventClock clock, int planned, double rate) {
    start = clock.now();
    own.start(clock.waits());
    own.setDeadline(clock.timeLeft());
    due = own.await(planned, rate);
    intervals = due == planned ? due : due + 1;
    drawn = false;
    return due;
  }

  /** Fills {@link #times}: sums of exponentials, scaled to the batch, are ordered uniforms. */
  void drawTimes() {
    Waits waits = Objects.requireNonNull(own.waits(), "time stands still");
    double sum = 0;
    for (int i = 0; i < intervals; i++) {
      sum += waits.until(1);
      times[i] = sum;
    }
    double scale = own.now() / sum;
    for (int i = 0; i < due; i++) {
      times[i] = start + times[i] * scale;
    }
    drawn = true;
  }

  double[] times() {
    return times;
  }

  /** Moves the clock on to the last of so many attempts, or over the {@link #WHOLE} batch. */
  void finish(EventClock clock, int attempts) {
    Waits waits = own.waits();
    if (attempts == WHOLE || attempts == intervals || waits == null) {
      clock.advance(own.now());
    } else if (drawn) {
      clock.advance(times[attempts - 1] - start);
    } else {
      // An ordered uniform is a beta variate, which is the share of one gamma variate in two.
      double before = waits.until(attempts);
      clock.advance(own.now() * before / (before + waits.until(intervals - attempts)));
    }
  }
}
