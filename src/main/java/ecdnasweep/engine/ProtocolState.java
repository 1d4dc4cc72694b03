package ecdnasweep.engine;

import ecdnasweep.model.Clock;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.random.BulkBinomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Where one realisation stands in its point's phases and passages. Times are the job's. */
final class ProtocolState {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Lets three times 0.1 be 0.3, so that a calendar meets the snapshots that it should. */
  private static final MathContext CALENDAR_DIGITS = new MathContext(15);

  private final Point point;
  private final @Nullable Passage passage;
  private final int mostCycles;
  private int phase;
  private int furthestPhase;
  private int repeats;
  private int passages;

  /** The awaited trigger holds from this time, from this many cells, or up to this many. */
  private double triggerTime;

  private long triggerAtCells;
  private long triggerBelowCells;
  private double passageTime = NEVER;

  ProtocolState(Point point, Clock stop) {
    this.point = point;
    passage = point.passage();
    mostCycles = stop == Clock.TIME ? Limits.CYCLES_TO_TIME : Limits.CYCLES_TO_SIZE;
    awaitNextPhase(0);
    if (passage != null && passage.byCalendar()) {
      passageTime = passage.every();
    }
  }

  /** The index of the phase in force. */
  int phase() {
    return phase;
  }

  /** The index of the last phase that has ever begun. */
  int furthestPhase() {
    return furthestPhase;
  }

  /** Begins the next phase if its trigger holds, and says whether it did. */
  boolean beginNextPhase(long cells, double now) {
    if (!(cells >= triggerAtCells
        || cells <= triggerBelowCells
        || (now >= triggerTime && triggerTime < NEVER))) {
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
    triggerAtCells = Long.MAX_VALUE;
    triggerBelowCells = -1;
    if (point.phaseAfter(phase) >= 0) {
      Phase next = point.phases().get(point.phaseAfter(phase));
      switch (next.trigger()) {
        case AT_CELLS -> triggerAtCells = (long) next.at();
        case BELOW_CELLS -> triggerBelowCells = (long) next.at();
        case AT_TIME -> triggerTime = next.at();
        default -> triggerTime = next.at() == 0 ? now : rounded(now + next.at());
      }
    }
  }

  /** How many cells go on if a passage is due, which then counts as made; else -1. */
  long passage(long cells, double now, UniformRandomProvider random) {
    if (passage == null
        || !(passage.byCalendar() ? now >= passageTime : cells >= passage.atCells())) {
      return -1;
    }
    if (passage.byCalendar()) {
      requireFewCycles(++passages, "was passaged");
      passageTime = rounded(passage.every() * (passages + 1));
    }
    return passage.byShare()
        ? BulkBinomial.sample(random, cells, passage.share())
        : Math.min(cells, (long) passage.keep());
  }

  /** The share that went on at a passage, as a laboratory knows it: by its ratio, or by count. */
  double shareOf(long kept, long cells) {
    return passage != null && passage.byShare()
        ? passage.share()
        : kept == cells ? 1 : (double) kept / cells;
  }

  /** The time at which a trigger or a passage is due, if nothing else happens before. */
  double nextTime() {
    return Math.min(triggerTime, passageTime);
  }

  /** The larger size at which one is. */
  long nextSizeAbove() {
    return passage == null || passage.byCalendar()
        ? triggerAtCells
        : Math.min(triggerAtCells, (long) passage.atCells());
  }

  /** The smaller size at which one is, or 0. */
  long nextSizeBelow() {
    return Math.max(0, triggerBelowCells);
  }

  private void requireFewCycles(int cycles, String what) {
    if (cycles > mostCycles) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "a realisation %s %,d times without coming to its stop. %s",
              what,
              mostCycles,
              mostCycles == Limits.CYCLES_TO_SIZE
                  ? "The protocol holds it below stop.cells: use stop.time."
                  : "Stop earlier, or make the cycles longer."));
    }
  }

  private static double rounded(double time) {
    return Double.isFinite(time) ? new BigDecimal(time, CALENDAR_DIGITS).doubleValue() : time;
  }
}
