package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One explicit model: all that decides the law of a realisation.
 *
 * @param rates in force from time 0
 * @param phases phase 2 and those after it
 */
public record Point(Start start, Rates rates, List<Phase> phases, @Nullable Passage passage)
    implements Serializable {

  /** A point of the paper's model. */
  public static Point of(double pY, double pR, double sY, double sR, int y0, int r0) {
    Rates rates =
        Rates.of(
            Map.of(Parameter.P_Y, pY, Parameter.P_R, pR, Parameter.S_Y, sY, Parameter.S_R, sR));
    return new Point(Start.founder(y0, r0), rates, List.of(), null);
  }
}
