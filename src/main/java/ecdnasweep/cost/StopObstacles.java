package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Optional;

/** Looks for a reason why no realisation of a point can come to its stop. */
final class StopObstacles {
  private final Forecast forecast;
  private final Point point;

  StopObstacles(Forecast forecast) {
    this.forecast = forecast;
    point = forecast.point;
  }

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
    double cycle = 0;
    for (Phase phase : repeated()) {
      cycle += phase.trigger() == ParameterKind.AFTER ? phase.at() : Double.POSITIVE_INFINITY;
    }
    Passage passage = point.passage();
    double every =
        passage != null && passage.byCalendar() ? passage.every() : Double.POSITIVE_INFINITY;
    return Math.min(every, repeated().isEmpty() ? Double.POSITIVE_INFINITY : cycle);
  }

  private List<Phase> repeated() {
    return point.firstRepeated() < 0
        ? List.of()
        : point.phases().subList(point.firstRepeated(), point.phases().size());
  }
}
