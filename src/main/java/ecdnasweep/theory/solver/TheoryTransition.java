package ecdnasweep.theory.solver;

import ecdnasweep.model.Subpopulation;

/**
 * The daughters of one kind that are born in a unit of the job's time, for each mother.
 *
 * @param rate its subpopulation is the mothers'
 */
public record TheoryTransition(Subpopulation daughter, TheoryValue rate) {

  /** The rate's name as a statistic of the mothers, as in the table {@code agreement}. */
  public static String statistic(String daughter) {
    return "rate_to_" + daughter;
  }
}
