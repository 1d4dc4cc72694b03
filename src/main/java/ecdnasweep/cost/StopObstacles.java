package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.Optional;

/** Looks for a reason why no realisation of a point can come to its stop. */
record StopObstacles(Forecast forecast) {

  /** The reason, and the fix. */
  Optional<String> find() {
    double stop = forecast.recording.stop();
    if (forecast.recording.clock() == Clock.TIME) {
      return stop > Limits.CYCLES_TO_TIME * shortestPeriod()
          ? Optional.of(
              "it lies over %s cycles or passages away. Stop earlier, or make them longer."
                  .formatted(Numbers.whole(Limits.CYCLES_TO_TIME)))
          : Optional.empty();
    }
    if (forecast.reachesSize()) {
      return Optional.empty();
    }
    if (forecast.events() < Double.MIN_NORMAL) {
      return Optional.of(
          "no cell divides. Raise the division rate (1 is neutral), lower any cost, or use stop.time.");
    }
    double capacity = forecast.rates().capacity();
    double ceiling =
        Math.ceil(Math.min(capacity, forecast.peakCells() + Forecast.STRAYS * Math.sqrt(capacity)));
    return ceiling < stop
        ? Optional.of(
            "capacity holds the population below %s. Stop at a smaller size, or use stop.time."
                .formatted(Words.count((long) ceiling + 1, "cell")))
        : Optional.empty();
  }

  /** Of the calendars; infinite if there is none. */
  private double shortestPeriod() {
    Point point = forecast.point;
    int first = point.firstRepeated();
    double cycle = first < 0 ? Double.POSITIVE_INFINITY : 0;
    for (int index = first; first >= 0 && index < point.phases().size(); index++) {
      Phase phase = point.phases().get(index);
      cycle += phase.trigger() == ParameterKind.AFTER ? phase.at() : Double.POSITIVE_INFINITY;
    }
    Passage passage = point.passage();
    return passage != null && passage.byCalendar() ? Math.min(passage.every(), cycle) : cycle;
  }
}
