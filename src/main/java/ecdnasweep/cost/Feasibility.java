package ecdnasweep.cost;

import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.text.TypedNumbers;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;

/** Refuses a point that can never end or that outgrows the limits, and notes doubtful ones. */
public final class Feasibility {
  private final Stop stop;
  private final Recording recording;
  private final List<PointColumn> columns;
  private final int realisations;
  private final Set<String> notes;
  private final Set<String> noted = new HashSet<>();

  public Feasibility(
      Stop stop,
      Recording recording,
      EngineChoice engine,
      List<PointColumn> columns,
      int realisations,
      Set<String> notes) {
    this.stop = stop;
    this.recording = recording;
    this.columns = columns;
    this.realisations = realisations;
    this.notes = notes;
  }

  public void check(Point point) {
    checkPhases(point);
    if (stop.clock() == Clock.CELLS && isFrozen(point)) {
      throw stop.place()
          .fault(
              "%s can never be reached where %s: at that cost no cell divides. Lower the cost, or use stop.time."
                  .formatted(stop.shown(), describe(point)));
    }
    Forecast forecast = Forecast.of(point, recording);
    if (forecast.peakCells() > Limits.INDIVIDUAL_CELLS) {
      throw stop.place()
          .fault(
              "%s gives %s cells where %s, past the limit of 10^8. Stop earlier, add death or a passage, or use stop.cells."
                  .formatted(stop.shown(), magnitude(forecast.peakCells()), describe(point)));
    }
    if (forecast.events() > Limits.EVENTS) {
      throw stop.place()
          .fault(
              "%s takes %s divisions and deaths in one realisation where %s, past the limit of 10^12. Stop earlier, or lower the rates."
                  .formatted(stop.shown(), magnitude(forecast.events()), describe(point)));
    }
    // The size grown from one cell is about exponential, so the largest of n is ln n times the
    // mean.
    if (stop.clock() == Clock.TIME
        && point.passage() == null
        && forecast.peakCells() * (1 + (Math.log(realisations) + 2) / point.start().cells())
            > Limits.INDIVIDUAL_CELLS) {
      note(
          "size",
          point,
          "a lucky realisation may pass the limit of 10^8 cells, which ends the run with an error");
    }
  }

  private void checkPhases(Point point) {
    Passage passage = point.passage();
    Phase before = null;
    int number = 2;
    for (Phase phase : point.laterPhases()) {
      boolean afterStop = phase.clock() == stop.clock() && phase.at() >= stop.at();
      boolean afterCut =
          passage != null && phase.clock() == Clock.CELLS && phase.at() > passage.atCells();
      if (afterStop || afterCut) {
        note("late", point, "phase" + number + " never takes effect, as it begins too late");
      } else if (before != null && before.clock() == phase.clock() && phase.at() <= before.at()) {
        note("early", point, "phase" + number + " begins at once after the phase before it");
      }
      before = phase;
      number++;
    }
  }

  /** Whether the cost has taken every rate to 0, and no time will bring other rates. */
  private static boolean isFrozen(Point point) {
    TwoTypeRates rates = TwoTypeRates.of(point.firstPhase());
    for (Phase phase : point.laterPhases()) {
      if (phase.clock() == Clock.CELLS && phase.at() > point.start().cells()) {
        break;
      }
      rates = TwoTypeRates.of(phase);
    }
    for (Start.Group group : point.start().groups()) {
      if (rates.divisionRate(group.state().copies(0), group.state().copies(1)) > 0
          || rates.deathRate(group.state().copies(0), group.state().copies(1)) > 0) {
        return false;
      }
    }
    return true;
  }

  private void note(String kind, Point point, String message) {
    if (noted.add(kind)) {
      notes.add(stop.place().atLine(0).say(message + ", where " + describe(point) + "."));
    }
  }

  private String describe(Point point) {
    StringJoiner values = new StringJoiner(", ");
    for (PointColumn column : columns) {
      Object value = column.valueIn(point);
      if (value != null) {
        values.add(
            column.name() + " = " + (value instanceof Double d ? TypedNumbers.show(d) : value));
      }
    }
    return values.toString();
  }

  private static String magnitude(double number) {
    return number >= MeanGrowth.HUGE / 1e10
        ? "over 10^290"
        : String.format(Locale.ROOT, "about %.1e", number).replaceFirst("e\\+0?", " x 10^");
  }
}
