package ecdnasweep.stats.accumulate;

import ecdnasweep.stats.measure.Flows;

/** The {@link Flows} of one snapshot for each cell of a class, pooled over realisations. */
public record TransitionRates(Accumulator flows, int daughters) {
  /** The value is NaN where no realisation has such a mother, and its error unless two have. */
  public record Rate(double value, double se) {}

  /** By the indices in {@link Flows#mothers} and {@link Flows#daughters}. */
  public Rate rate(int mother, int daughter) {
    Accumulator series = flows.series(mother * daughters + daughter);
    double[] sums = series.totals();
    double rate = sums[Flows.BIRTHS] / sums[Flows.CELLS];
    double se = series.standardError(-rate / sums[Flows.CELLS], 1 / sums[Flows.CELLS], 0, 0);
    return new Rate(rate, sums[Flows.OCCURS] < 2 ? Double.NaN : se);
  }
}
