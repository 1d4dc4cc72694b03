package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Finds the triggers, passages and events of a point that never fire, or that fire at once. It
 * follows the first pass through the phases, with what is certain of the size and the time.
 */
final class ProtocolDoubts {
  /** A forecast is rough, so only a size this many times beyond it is called unlikely. */
  private static final double FAR_BEYOND = 4;

  private final Forecast forecast;
  private final Point point;
  private final boolean byTime;
  private final double stop;
  private final Map<String, String> doubts = new LinkedHashMap<>();

  // When the phase in hand begins, there are this many cells at least and at most.
  private double fewest;
  private double most;
  private double earliest;

  ProtocolDoubts(Forecast forecast) {
    this.forecast = forecast;
    point = forecast.point;
    byTime = forecast.recording.clock() == Clock.TIME;
    stop = forecast.recording.stop();
    fewest = (double) point.startCells();
    most = fewest;
  }

  /** The first doubt of each kind, in words. */
  Map<String, String> find() {
    Passage passage = point.passage();
    if (passage != null) {
      doubtPassage(passage);
    }
    for (int index = 1; index < point.phases().size() && !doubts.containsKey("never"); index++) {
      enter(index);
    }
    for (Event event : forecast.recording.events()) {
      if (event.rising() && event.cells() > largestSize()) {
        String name = "the event " + event.name();
        doubts.put(name, name + " can never happen, as there are never so many cells");
      }
    }
    return doubts;
  }

  private void doubtPassage(Passage passage) {
    if (passage.atCells() <= point.startCells()) {
      doubts.put(
          "cut", "the passage cuts the start at time 0, as it has passage.at_cells cells or more");
    } else if (byTime && passage.every() > stop) {
      doubts.put("passage", "the passage is never reached, as passage.every lies past the stop");
    } else if (passage.atCells() > FAR_BEYOND * forecast.peakCells()) {
      doubts.put("passage", "the passage is seldom or never reached, as " + expectedPeak());
    }
  }

  private void enter(int index) {
    Phase before = point.phases().get(index - 1);
    Phase phase = point.phases().get(index);
    boolean mayShrink = before.rates().hasDeath() || point.passage() != null;
    double at = phase.at();
    if (phase.trigger() == ParameterKind.AT_CELLS) {
      if (byTime ? at > largestSize() : at >= stop) {
        never(index, "it begins too late");
      } else if (at > Math.max(most, Math.ceil(before.rates().capacity()))) {
        never(index, "its at_cells is above the capacity");
      } else if (at <= fewest && index > 1) {
        atOnce(
            index,
            "at_cells only fires upward. To wait until the population has shrunk, write below_cells");
      } else if (at > fewest && byTime && at > FAR_BEYOND * forecast.peakCells()) {
        doubts.putIfAbsent(
            "seldom", name(index) + " seldom or never takes effect, as " + expectedPeak());
      }
      fewest = Math.max(fewest, at);
      most = Math.max(most, at);
    } else if (phase.trigger() == ParameterKind.BELOW_CELLS) {
      if (at < fewest && !mayShrink) {
        never(index, "no cell dies before it, so the population cannot fall to its below_cells");
      } else if (at >= most) {
        atOnce(
            index,
            "there are no more than below_cells then. To wait until the population has grown, write at_cells");
      } else {
        fewest = point.passage() == null ? Math.min(fewest, at) : 0;
        most = at;
      }
    } else {
      boolean waits = phase.trigger() == ParameterKind.AFTER;
      double time = waits ? earliest + at : at;
      if (byTime && time >= stop) {
        never(index, "it begins too late");
      } else if (waits || time > earliest) {
        earliest = time;
        fewest = mayShrink ? 0 : fewest;
        most = Double.POSITIVE_INFINITY;
      } else if (index > 1) {
        atOnce(index, "at_time counts from the start. To count from that phase, write after");
      }
    }
  }

  private void never(int index, String reason) {
    doubts.put("never", name(index) + " never takes effect, as " + reason);
  }

  private void atOnce(int index, String reason) {
    String when = index == 1 ? "at the start" : "after the phase before it";
    doubts.putIfAbsent(reason, name(index) + " begins at once " + when + ", as " + reason);
  }

  private static String name(int index) {
    return "phase" + (index + 1);
  }

  /** That the stop or the passage lets any realisation have. */
  private double largestSize() {
    Passage passage = point.passage();
    double cut =
        passage == null || passage.byCalendar()
            ? Double.POSITIVE_INFINITY
            : Math.max(passage.atCells(), (double) point.startCells());
    return byTime ? cut : Math.min(cut, stop);
  }

  private String expectedPeak() {
    String cells = Words.count(Math.round(forecast.peakCells()), "cell");
    return "only about " + cells + " are expected by the stop";
  }
}
