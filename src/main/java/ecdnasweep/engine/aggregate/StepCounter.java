package ecdnasweep.engine.aggregate;

import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import java.util.concurrent.CancellationException;

/** Counts a realisation's steps, so that a long one shows life, can be interrupted, and ends. */
final class StepCounter {
  /** Some milliseconds at most, unless cells have hundreds of copies of several types. */
  private static final int STEPS_PER_BEAT = 1 << 10;

  private final Runnable heartbeat;
  private long steps;
  private long nextBeat;

  StepCounter(Runnable heartbeat) {
    this.heartbeat = heartbeat;
  }

  void reset() {
    steps = 0;
    nextBeat = 0;
  }

  /** A step is a single event, or the like cells of a batch. */
  void count(int newSteps) {
    steps += newSteps;
    if (steps >= nextBeat) {
      beat();
    }
  }

  private void beat() {
    nextBeat = steps + STEPS_PER_BEAT;
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
    if (steps > Limits.EVENTS) {
      throw new LimitException(
          "a realisation passed the limit of 10^12 steps without coming to its stop. Stop earlier, or lower the death rates.");
    }
    heartbeat.run();
  }
}
