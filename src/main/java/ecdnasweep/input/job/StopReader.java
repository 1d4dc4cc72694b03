package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import java.util.Map;

/** The size or time at which a realisation ends. */
public record StopReader(Clock clock, double at, Place place) {

  static StopReader read(Node job) {
    Node stop = job.find("stop");
    if (stop == null) {
      throw job.place()
          .atLine(0)
          .fault("the job does not say when to stop. Add stop.cells = 10000 or stop.time = 8.");
    }
    if (!stop.isBlock()) {
      throw stop.fault("needs a size or a time. Write stop.cells = 10000 or stop.time = 8.");
    }
    stop.allow(Keys.STOP);
    Node at = stop.get(stop.either("cells", "time"));
    Clock clock = stop.has("cells") ? Clock.CELLS : Clock.TIME;
    return new StopReader(clock, at.number(range(clock)), at.place());
  }

  static Parameter.Range range(Clock clock) {
    return (clock == Clock.CELLS ? Parameter.AT_CELLS : Parameter.AT_TIME).range();
  }

  Map<String, Object> resolved() {
    return Map.of(unit(), at);
  }

  /** Such as "stop.time = 8". */
  public String shown() {
    return "stop." + unit() + " = " + TypedNumbers.show(at);
  }

  private String unit() {
    return clock == Clock.CELLS ? "cells" : "time";
  }
}
