package ecdnasweep.theory.equation;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Cuts the time of a point whose protocol follows the clock into periods of constant rates. */
final class PhaseCalendar {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int MOST_CHANGES = 2000;

  /** Three times 0.1 is 0.3 in a job's calendar. */
  private static final MathContext DIGITS = new MathContext(15);

  /**
   * In the model's time. What is due at a moment comes before a snapshot at it, so a period holds
   * its beginning and not its end.
   *
   * @param phase an index among the point's phases
   * @param share of the cells that go on at its beginning
   */
  record Period(int phase, double begin, double end, double share) {}

  private final Point point;
  private final @Nullable Passage passage;
  private int phase;
  private int passages;
  private int changes;

  // In the job's time, as the protocol is written.
  private double now;
  private double nextPhase;

  PhaseCalendar(Point point) {
    this.point = point;
    passage = point.passage();
    nextPhase = triggerTime();
  }

  Period next() {
    for (; now >= nextPhase; countChange()) {
      phase = point.phaseAfter(phase);
      nextPhase = triggerTime();
    }
    double share = 1;
    if (passage != null && now >= passageTime()) {
      share = passage.share();
      passages++;
      countChange();
    }
    double begin = now;
    now = Math.min(nextPhase, passageTime());
    return new Period(phase, begin * point.timeScale(), now * point.timeScale(), share);
  }

  /** Of the phase that follows the one which begins now. */
  private double triggerTime() {
    if (point.phaseAfter(phase) < 0) {
      return NEVER;
    }
    Phase next = point.phases().get(point.phaseAfter(phase));
    return next.trigger() == ParameterKind.AFTER ? rounded(now + next.at()) : next.at();
  }

  private double passageTime() {
    return passage == null ? NEVER : rounded(passage.every() * (passages + 1));
  }

  private void countChange() {
    if (++changes > MOST_CHANGES) {
      throw new Unsolvable(Omission.TOO_MANY_CYCLES);
    }
  }

  private static double rounded(double time) {
    return new BigDecimal(time, DIGITS).doubleValue();
  }
}
