package ecdnasweep.cost;

import ecdnasweep.cost.GrowthClass.Pace;
import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean path of one {@link GrowthClass} through a point's protocol, as if it grew alone. */
final class MeanGrowth {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Where sizes are cut off, so that they stay finite. */
  static final double HUGE = 1e300;

  /** A protocol that has changed this often is taken to go on as it did in the second half. */
  private static final int MOST_STRETCHES = 400;

  private final GrowthClass growing;
  private final Point point;
  private final @Nullable Passage passage;
  private final double stopCells;
  private final double stopTime;
  private final List<Stretch> stretches = new ArrayList<>();

  private double cells;
  private double time;
  private double generations;
  private int phase;
  private double phaseStart;
  private int calendarPassages;

  /** Whether the size has steered the protocol or met the capacity. */
  private boolean heldBySize;

  MeanGrowth(GrowthClass growing, Point point, Recording recording) {
    this.growing = growing;
    this.point = point;
    passage = point.passage();
    boolean bySize = recording.clock() == Clock.CELLS;
    stopCells = bySize ? recording.stop() : NEVER;
    stopTime = bySize ? NEVER : recording.stop() * point.timeScale();
    cells = growing.seeds();
    time = cells == 0 ? NEVER : 0;
    follow();
    if (!bySize && passage == null && !heldBySize) {
      double retained = growing.retained(generations);
      stretches.replaceAll(stretch -> stretch.times(retained, 1));
    }
  }

  List<Stretch> stretches() {
    return stretches;
  }

  double events() {
    double events = 0;
    for (Stretch stretch : stretches) {
      events += stretch.events();
    }
    return Math.min(events, HUGE);
  }

  /** Infinite if the mean never gets to the size at which the realisation stops. */
  double endTime() {
    return time;
  }

  private void follow() {
    double halfTime = 0;
    int half = 0;
    for (int step = 0; cells < stopCells && time < stopTime; step++) {
      if (step == MOST_STRETCHES / 2) {
        halfTime = time;
        half = stretches.size();
      } else if (step == MOST_STRETCHES) {
        double repeats =
            stopTime == NEVER || time == halfTime ? 1 : (stopTime - halfTime) / (time - halfTime);
        stretches.subList(half, stretches.size()).replaceAll(stretch -> stretch.times(1, repeats));
        time = stopTime;
        return;
      }
      advance();
    }
  }

  /** Makes one change that is due, or else grows to the next. */
  private void advance() {
    int nextPhase = point.phaseAfter(phase);
    Phase next = nextPhase < 0 ? null : point.phases().get(nextPhase);
    double above = trigger(next, ParameterKind.AT_CELLS, NEVER);
    double below = trigger(next, ParameterKind.BELOW_CELLS, 0);
    double due =
        Math.min(
            point.timeScale() * trigger(next, ParameterKind.AT_TIME, NEVER),
            phaseStart + point.timeScale() * trigger(next, ParameterKind.AFTER, NEVER));
    double cutSize = passage == null || passage.byCalendar() ? NEVER : passage.atCells();
    double cutTime =
        passage == null || !passage.byCalendar()
            ? NEVER
            : (calendarPassages + 1) * passage.every() * point.timeScale();
    if (next != null && (cells >= above || (below > 0 && cells <= below) || time >= due)) {
      heldBySize |= next.clock() == Clock.CELLS && point.firstRepeated() >= 0;
      phase = nextPhase;
      phaseStart = time;
    } else if (passage != null && (cells >= cutSize || time >= cutTime)) {
      calendarPassages++;
      cells = passage.byShare() ? cells * passage.share() : Math.min(cells, passage.keep());
      if (cutSize < Math.min(above, stopCells) && cells > below) {
        cycle(cutSize, Math.min(due, stopTime));
      }
    } else {
      grow(
          Math.min(Math.min(above, cutSize), stopCells),
          below,
          Math.min(Math.min(due, cutTime), stopTime));
    }
  }

  private static double trigger(@Nullable Phase next, ParameterKind kind, double otherwise) {
    return next != null && next.trigger() == kind ? next.at() : otherwise;
  }

  /** Takes all whole passages at a size that fit before the time, as one stretch. */
  private void cycle(double cutSize, double untilTime) {
    Pace pace = growing.pace(rates());
    double period = StrictMath.log(cutSize / cells) / pace.net();
    double cycles = Math.floor((untilTime - time) / period);
    if (period > 0 && cycles > 0 && cutSize < rates().capacity()) {
      time = cycles < NEVER ? time + cycles * period : NEVER;
      generations = Math.min(HUGE, generations + 2 * pace.division() * cycles * period);
      note(
          pace,
          cutSize,
          cycles * (pace.division() + pace.death()) * (cutSize - cells) / pace.net(),
          cycles);
    }
  }

  /** Goes on until one of the sizes or the time is reached. */
  private void grow(double above, double below, double untilTime) {
    Pace pace = growing.pace(rates());
    // Where crowding has slowed division to the pace of death.
    double crowded = pace.net() > 0 ? rates().capacity() * pace.net() / pace.division() : NEVER;
    if (cells >= crowded) {
      heldBySize = true;
      cells = crowded;
      // Only chance takes it higher. Its variance there is capacity times death over division.
      double variance = rates().capacity() * pace.death() / pace.division();
      double gap = Math.min(above - crowded, crowded);
      double escape =
          pace.death() > 0
              ? Math.min(HUGE, StrictMath.exp(gap * gap / (2 * variance))) / pace.net()
              : 0;
      pass(new Pace(pace.death(), pace.death(), 0), untilTime < NEVER ? untilTime : time + escape);
      time = untilTime;
      return;
    }
    double target = pace.net() > 0 ? Math.min(above, crowded) : below;
    double toTarget = pace.net() == 0 ? NEVER : StrictMath.log(target / cells) / pace.net();
    if (untilTime - time < toTarget) {
      pass(pace, untilTime);
      return;
    }
    double events =
        pace.net() < 0 && below > 0
            ? (pace.division() + pace.death()) * (below - cells) / pace.net()
            : stepsToSizeOrExtinction(pace, Math.min(above, crowded));
    time += toTarget;
    generations += 2 * pace.division() * (toTarget < NEVER ? toTarget : 0);
    note(pace, toTarget < NEVER ? target : cells, events, 1);
    cells = toTarget < NEVER ? target : cells;
  }

  private void pass(Pace pace, double untilTime) {
    double duration = untilTime < NEVER ? untilTime - time : 0;
    double gain = Math.min(StrictMath.expm1(pace.net() * duration), HUGE);
    double cellTime = Math.min(cells * (pace.net() == 0 ? duration : gain / pace.net()), HUGE);
    double after = Math.min(cells * (1 + gain), HUGE);
    generations += 2 * pace.division() * duration;
    note(pace, after, (pace.division() + pace.death()) * cellTime, 1);
    cells = after;
    time = untilTime;
  }

  private void note(Pace pace, double toCells, double events, double pauses) {
    stretches.add(
        new Stretch(
            rates(),
            cells,
            toCells,
            Math.min(events, HUGE),
            pace.division() + pace.death(),
            generations,
            Math.min(pauses, HUGE)));
  }

  private Rates rates() {
    return point.phases().get(phase).rates();
  }

  /** The mean length of a gambler's ruin. */
  private double stepsToSizeOrExtinction(Pace pace, double size) {
    double rate = pace.division() + pace.death();
    double from = Math.max(1, cells);
    if (rate == 0 || from >= size) {
      return 0;
    }
    double drift = Math.max(-1, pace.net() / rate);
    if (Math.abs(drift) * size < 1e-4) {
      return from * (size - from);
    }
    double logOdds = StrictMath.log1p(-drift) - StrictMath.log1p(drift);
    double success =
        logOdds * size > 700
            ? StrictMath.exp(logOdds * (from - size))
            : StrictMath.expm1(logOdds * from) / StrictMath.expm1(logOdds * size);
    return (size * success - from) / drift;
  }
}
