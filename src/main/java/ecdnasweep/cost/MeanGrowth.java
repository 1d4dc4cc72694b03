package ecdnasweep.cost;

import ecdnasweep.cost.GrowthClass.Pace;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.TwoTypeRates;

/** The mean path of one lineage through a point's phases and passages, as if it grew alone. */
final class MeanGrowth {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Where sizes are cut off, so that they stay finite. */
  static final double HUGE = 1e300;

  private double cells;
  private double peakCells;
  private double events;
  private double time;
  private double generations;

  private MeanGrowth(double cells) {
    this.cells = cells;
    this.peakCells = cells;
  }

  static MeanGrowth of(GrowthClass lineage, StartSummary start, Point point, Recording recording) {
    MeanGrowth course = new MeanGrowth(lineage.seeds(start, point));
    if (course.cells == 0) {
      course.time = NEVER;
      return course;
    }
    boolean bySize = recording.clock() == Clock.CELLS;
    double stopCells = bySize ? recording.stop() : NEVER;
    double stopTime = bySize ? NEVER : recording.stop();
    TwoTypeRates rates = TwoTypeRates.of(point.firstPhase());
    for (Phase next : point.laterPhases()) {
      course.advance(
          lineage.pace(rates, start, point),
          next.clock() == Clock.CELLS ? Math.min(next.at(), stopCells) : stopCells,
          next.clock() == Clock.TIME ? Math.min(next.at(), stopTime) : stopTime,
          point);
      rates = TwoTypeRates.of(next);
    }
    course.advance(lineage.pace(rates, start, point), stopCells, stopTime, point);
    if (!bySize && point.passage() == null) {
      double retained = lineage.retained(course.generations, start.copies());
      course.peakCells *= retained;
      course.events *= retained;
    }
    return course;
  }

  double events() {
    return Math.min(events, HUGE);
  }

  double peakCells() {
    return peakCells;
  }

  /** Infinite if the mean never gets to the size at which the realisation stops. */
  double endTime() {
    return time;
  }

  /** Goes on until the size or the time is reached. */
  private void advance(Pace pace, double untilCells, double untilTime, Point point) {
    if (cells >= untilCells || time >= untilTime) {
      return;
    }
    Passage passage = point.passage();
    if (passage != null && passage.atCells() < untilCells) {
      cells = cells >= passage.atCells() ? passage.keep() : cells;
      grow(pace, Math.min(timeTo(passage.atCells(), pace), untilTime - time));
      if (time < untilTime && pace.net() > 0) {
        double cut = passage.atCells() - passage.keep();
        cells = cut / StrictMath.log1p(cut / passage.keep());
        grow(new Pace(pace.division(), pace.death(), 0), untilTime - time);
      }
      time = untilTime;
      return;
    }
    double toSize = timeTo(untilCells, pace);
    if (untilTime - time < toSize) {
      grow(pace, untilTime - time);
      time = untilTime;
      return;
    }
    events += stepsToSizeOrExtinction(pace, untilCells);
    time += toSize;
    if (toSize < NEVER) {
      generations += 2 * pace.division() * toSize;
      cells = untilCells;
      peakCells = Math.max(peakCells, cells);
    }
  }

  private double timeTo(double size, Pace pace) {
    return pace.net() > 0 ? StrictMath.log(size / cells) / pace.net() : NEVER;
  }

  private void grow(Pace pace, double duration) {
    double gain = Math.min(StrictMath.expm1(pace.net() * duration), HUGE);
    double cellTime = Math.min(cells * (pace.net() == 0 ? duration : gain / pace.net()), HUGE);
    events += (pace.division() + pace.death()) * cellTime;
    generations += 2 * pace.division() * duration;
    cells = Math.min(cells * (1 + gain), HUGE);
    peakCells = Math.max(peakCells, cells);
    time += duration;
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
