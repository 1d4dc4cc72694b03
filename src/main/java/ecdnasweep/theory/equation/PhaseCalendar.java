package ecdnasweep.theory.equation;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the periods of constant rates of a protocol that follows the clock. What is due at
 * a moment comes before a snapshot at it, so a period holds its beginning and not its end. Its
 * methods speak of the present period, in the model's time.
 */
final class PhaseCalendar {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int MOST_CHANGES = 2000;

  /** Three times 0.1 is 0.3 in a job's calendar. */
  private static final MathContext DIGITS = new MathContext(15);

  private final Point point;
  private final List<UniformisedRates> phases;
  private final @Nullable Passage passage;
  private int phase;
  private int passages;
  private int changes;
  private double kept = 1;

  /** {@link #luckyClone} less 1, when the period began. */
  private double cloneExcess;

  // In the job's time, as the protocol is written.
  private double begin;
  private double end;
  private double nextPhase;

  PhaseCalendar(Point point, List<UniformisedRates> phases) {
    this.point = point;
    this.phases = phases;
    passage = point.passage();
    nextPhase = triggerTime();
    next();
  }

  /** Begins the next period, and returns the share of the cells that go on into it. */
  double next() {
    double excess = luckyClone(end()) - 1;
    begin = end;
    for (; begin >= nextPhase; countChange()) {
      phase = point.phaseAfter(phase);
      nextPhase = triggerTime();
    }
    double share = 1;
    if (passage != null && begin >= passageTime()) {
      share = passage.share();
      passages++;
      countChange();
    }
    end = Math.min(nextPhase, passageTime());
    cloneExcess = excess * share;
    kept *= share;
    return share;
  }

  UniformisedRates rates() {
    return phases.get(phase);
  }

  double begin() {
    return begin * point.timeScale();
  }

  double end() {
    return end * point.timeScale();
  }

  /** The product of the shares that went on at the passages so far. */
  double kept() {
    return kept;
  }

  /**
   * The mean size that a clone of the fastest cells has at this time, if it is alive. One
   * realisation seldom differs from the others by many times more cells than this. With division
   * rate w and net growth g, its excess x over one cell follows x' = g x + w.
   */
  double luckyClone(double time) {
    double span = time - begin();
    double growth = rates().fastestGrowth();
    double births = growth == 0 ? span : Math.expm1(growth * span) / growth;
    return 1 + cloneExcess * Math.exp(growth * span) + rates().fastestDivisionOfAll() * births;
  }

  /** Of the phase that follows the one which begins now. */
  private double triggerTime() {
    if (point.phaseAfter(phase) < 0) {
      return NEVER;
    }
    Phase next = point.phases().get(point.phaseAfter(phase));
    return next.trigger() == ParameterKind.AFTER ? rounded(begin + next.at()) : next.at();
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
