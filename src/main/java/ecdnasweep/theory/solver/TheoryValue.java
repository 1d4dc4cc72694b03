package ecdnasweep.theory.solver;

import ecdnasweep.model.Subpopulation;

/**
 * What a method says that a pooled value of the simulation should be.
 *
 * @param statistic as {@link Measure#label} names it, or {@link #RATE_TO} and a kind of daughters
 * @param value NaN within a subpopulation that is empty, or too rare to resolve
 * @param error a bound on the numerical error of an exact value; otherwise NaN
 * @param jackpot how much one very lucky realisation may add to the statistic's sum over
 *     realisations; NaN for a statistic that only repeats others, and is not tested
 */
public record TheoryValue(
    int snapshot,
    Subpopulation subpopulation,
    String statistic,
    Method method,
    double value,
    double error,
    double jackpot) {

  /**
   * Names a transition as a statistic of its mothers, as in the table {@code agreement}: the
   * daughters of one kind that are born to each in a unit of the job's time.
   */
  public static final String RATE_TO = "rate_to_";

  /** Another method's value of the same thing. */
  TheoryValue approximated(Method by, double number) {
    return new TheoryValue(snapshot, subpopulation, statistic, by, number, Double.NaN, jackpot);
  }
}
