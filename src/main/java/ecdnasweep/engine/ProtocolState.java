package ecdnasweep.engine;

import ecdnasweep.model.Clock;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Where one realisation stands in its point's phases and passages, or where their mean does. Times
 * are the job's.
 */
public final class ProtocolState {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Lets three times 0.1 be 0.3, so that a calendar meets the snapshots that it should. */
  private static final MathContext CALENDAR_DIGITS = new MathContext(15);

  private final Point point;
  private final double passageCells;
  private final double passageInterval;
  private final int mostCycles;
  private int phase;
  private int furthestPhase;
  private int repeats;
  private int passages;

  /** The awaited trigger holds from this time, from this many cells, or up to this many. */
  private double triggerTime;

  private double triggerAtCells;
  private double triggerBelowCells;
  private double passageTime;

  public ProtocolState(Point point, Clock stop) {
    this.point = point;
    Passage passage = point.passage();
    passageCells = passage == null || passage.byCalendar() ? NEVER : passage.atCells();
    passageInterval = passage != null && passage.byCalendar() ? passage.every() : NEVER;
    passageTime = passageInterval;
    mostCycles = stop == Clock.TIME ? Limits.CYCLES_TO_TIME : Limits.CYCLES_TO_SIZE;
    awaitNextPhase(0);
  }

  /** Whether any trigger or passage goes by the time. */
  boolean needsClock() {
    boolean timed = passageInterval < NEVER;
    for (Phase later : point.laterPhases()) {
      timed |= later.clock() == Clock.TIME;
    }
    return timed;
  }

  /** The index of the phase in force. */
  public int phase() {
    return phase;
  }

  /** The index of the last phase that has ever begun. */
  int furthestPhase() {
    return furthestPhase;
  }

  /** Begins the next phase if its trigger holds, and says whether it did. */
  public boolean beginNextPhase(double cells, double now) {
    if (cells < triggerAtCells && cells > triggerBelowCells && !hasCome(triggerTime, now)) {
      return false;
    }
    int next = point.phaseAfter(phase);
    if (next <= phase) {
      requireFewCycles(++repeats, "repeated its phases");
    }
    phase = next;
    furthestPhase = Math.max(furthestPhase, phase);
    awaitNextPhase(now);
    return true;
  }

  private void awaitNextPhase(double now) {
    triggerTime = NEVER;
    triggerAtCells = NEVER;
    triggerBelowCells = -1;
    if (point.phaseAfter(phase) >= 0) {
      Phase next = point.phases().get(point.phaseAfter(phase));
      switch (next.trigger()) {
        case AT_CELLS -> triggerAtCells = next.at();
        case BELOW_CELLS -> triggerBelowCells = next.at();
        case AT_TIME -> triggerTime = next.at();
        default -> triggerTime = next.at() == 0 ? now : rounded(now + next.at());
      }
    }
  }

  /** Whether a passage is due, which then counts as made. */
  public boolean beginPassage(double cells, double now) {
    if (!hasCome(passageTime, now)) {
      return cells >= passageCells;
    }
    requireFewCycles(++passages, "was passaged");
    passageTime = rounded(passageInterval * (passages + 1));
    return true;
  }

  private static boolean hasCome(double time, double now) {
    return now >= time && time < NEVER;
  }

  /** The time at which a trigger or a passage is due, if nothing else happens before. */
  public double nextTime() {
    return Math.min(triggerTime, passageTime);
  }

  /** The larger size at which one is. */
  public double nextSizeAbove() {
    return Math.min(triggerAtCells, passageCells);
  }

  /** The smaller size at which one is, or 0. */
  public double nextSizeBelow() {
    return Math.max(0, triggerBelowCells);
  }

  private void requireFewCycles(int cycles, String what) {
    if (cycles > mostCycles) {
      String fix =
          mostCycles == Limits.CYCLES_TO_SIZE
              ? "The protocol holds it below stop.cells: use stop.time."
              : "Stop earlier, or make the cycles longer.";
      throw new LimitException(
          "a realisation %s %s times without coming to its stop. %s"
              .formatted(what, Numbers.whole(mostCycles), fix));
    }
  }

  private static double rounded(double time) {
    return time == Math.rint(time) ? time : new BigDecimal(time, CALENDAR_DIGITS).doubleValue();
  }
}
