package ecdnasweep.theory;

import ecdnasweep.model.Statistic;
import ecdnasweep.model.Subpopulation;

/** What a simulation found at one point. */
@FunctionalInterface
public interface Observed {

  /**
   * A pooled value and its standard error; each is NaN where it is undefined.
   *
   * @param n the realisations in which the statistic is defined
   */
  record Pooled(long n, double value, double se) {}

  Pooled at(int snapshot, Subpopulation subpopulation, Statistic statistic);
}
