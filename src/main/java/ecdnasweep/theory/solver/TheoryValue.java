package ecdnasweep.theory.solver;

import ecdnasweep.model.Subpopulation;

/**
 * What a method says that a pooled value of the simulation should be.
 *
 * @param statistic as {@link Measure#label} or {@link TheoryTransition#statistic} names it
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
    double jackpot) {}
