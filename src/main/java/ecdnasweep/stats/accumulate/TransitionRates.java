package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Flows;
import java.io.Serializable;

/** The {@link Flows} of one snapshot for each cell of a class, pooled over realisations. */
public final class TransitionRates implements Serializable {
  private static final long serialVersionUID = 1;

  /** The value is NaN where no realisation has such a mother, and its error unless two have. */
  public record Rate(double value, double se) {}

  private final int daughters;
  final CovarianceAccumulator totals;

  TransitionRates(Types types) {
    daughters = Flows.daughters(types).size();
    totals = new CovarianceAccumulator(Flows.mothers(types).size() * daughters);
  }

  public void add(Flows flows) {
    totals.add(0, flows.sums());
  }

  /** By the indices in {@link Flows#mothers} and {@link Flows#daughters}. */
  public Rate rate(int mother, int daughter) {
    int series = mother * daughters + daughter;
    double[] sums = totals.totals(series);
    double rate = sums[Flows.BIRTHS] / sums[Flows.CELLS];
    double[] gradient = {-rate / sums[Flows.CELLS], 1 / sums[Flows.CELLS], 0, 0};
    return new Rate(
        rate, sums[Flows.OCCURS] < 2 ? Double.NaN : totals.standardError(series, gradient));
  }
}
