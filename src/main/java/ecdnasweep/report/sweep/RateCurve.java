package ecdnasweep.report.sweep;

import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Division and death of one class of cells in one phase, in the job's unit of time, for rates.js.
 *
 * @param x the copies of each type that the cell holds
 * @param immortal whether it dies at no number of copies
 */
@SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
record RateCurve(String cells, int[] x, double[] division, double[] death, boolean immortal) {
  private static final int STEPS = 40;

  /**
   * Of free cells, of each type that can arise, and of cells with all those; up to so many copies.
   */
  static List<RateCurve> of(Point point, Phase phase, int most) {
    int possible = point.possibleTypes(point.phases().size() - 1);
    List<RateCurve> curves = new ArrayList<>();
    curves.add(of(point, phase.rates(), Subpopulation.FREE.label(), 0, most));
    for (int type = 0; type < point.types().count(); type++) {
      if ((possible >> type & 1) != 0) {
        curves.add(of(point, phase.rates(), point.types().name(type), 1 << type, most));
      }
    }
    if (Integer.bitCount(possible) > 1) {
      curves.add(of(point, phase.rates(), Subpopulation.MIX.label(), possible, most));
    }
    return curves;
  }

  private static RateCurve of(Point point, Rates rates, String cells, int held, int most) {
    Formula division = rates.division(held);
    Formula death = rates.death(held);
    int steps = division.counts().isEmpty() && death.counts().isEmpty() ? 1 : STEPS;
    // Rates change most among the first few copies, so the steps grow.
    int[] x =
        IntStream.rangeClosed(0, steps)
            .map(i -> held == 0 ? 0 : 1 + (int) ((most - 1.0) * i * i / (steps * steps)))
            .distinct()
            .toArray();
    return new RateCurve(
        cells, x, at(x, division, point), at(x, death, point), death.equals(Formula.Constant.ZERO));
  }

  /**
   * A class's formula reads only the types that it holds. It may give no rate where no cell went.
   */
  private static double[] at(int[] x, Formula rate, Point point) {
    return Arrays.stream(x)
        .mapToObj(k -> IntStream.range(0, point.types().count()).map(type -> k).toArray())
        .mapToDouble(rate::value)
        .map(value -> Rates.isRate(value) ? value * point.timeScale() : Double.NaN)
        .toArray();
  }

  /** Division less death, on average along the curve. */
  double growth() {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> division[i] - death[i])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }
}
