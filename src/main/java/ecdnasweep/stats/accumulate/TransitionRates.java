package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Flows;

/** The {@link Flows} of one snapshot for each cell of a class, pooled over realisations. */
public final class TransitionRates {
  /** The value is NaN where no realisation has such a mother, and its error unless two have. */
  public record Rate(double value, double se) {}

  private final int mothers;
  private final int daughters;
  final CovarianceAccumulator totals;

  TransitionRates(Types types) {
    mothers = Flows.mothers(types).size();
    daughters = Flows.daughters(types).size();
    totals = new CovarianceAccumulator(mothers * daughters);
  }

  public void add(Flows flows) {
    for (int mother = 0; mother < mothers; mother++) {
      for (int daughter = 0; daughter < daughters; daughter++) {
        totals.add(
            mother * daughters + daughter,
            flows.cells(mother),
            flows.births(mother, daughter),
            flows.cells(mother) > 0 ? 1 : 0,
            0);
      }
    }
  }

  /** By the indices in {@link Flows#mothers} and {@link Flows#daughters}. */
  public Rate rate(int mother, int daughter) {
    int series = mother * daughters + daughter;
    double[] sums = totals.totals(series);
    double rate = sums[1] / sums[0];
    double[] gradient = {-rate / sums[0], 1 / sums[0], 0, 0};
    return new Rate(rate, sums[2] < 2 ? Double.NaN : totals.standardError(series, gradient));
  }
}
