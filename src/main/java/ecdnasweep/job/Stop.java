package ecdnasweep.job;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Range;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;

/** The size or time at which a realisation ends, and where the job says so. */
public record Stop(Clock clock, double at, Place place) {
  public static Range range(Clock clock) {
    return clock == Clock.CELLS ? Range.CELLS : Range.TIME;
  }

  /** Such as "stop.time = 8". */
  public String shown() {
    return (clock == Clock.CELLS ? "stop.cells = " : "stop.time = ") + Numbers.exact(at);
  }
}
