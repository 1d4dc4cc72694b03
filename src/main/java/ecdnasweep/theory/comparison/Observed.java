package ecdnasweep.theory.comparison;

/** What a simulation found at one point. */
@FunctionalInterface
public interface Observed {

  /**
   * A pooled value and its standard error; each is NaN where it is undefined.
   *
   * @param n the realisations in which the statistic is defined
   */
  record Pooled(long n, double value, double se) {}

  /** By the names in the table {@code agreement}. */
  Pooled at(int snapshot, String subpopulation, String statistic);
}
