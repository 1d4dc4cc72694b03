package ecdnasweep.theory;

/**
 * What a method says that {@code pooled} should be.
 *
 * @param value NaN within a subpopulation that is empty, or too rare to resolve
 * @param error a bound on the numerical error of an exact value; otherwise NaN
 * @param jackpot how much one very lucky realisation may add to the statistic's sum over
 *     realisations; NaN for a statistic that only repeats others, and is not tested
 */
public record TheoryValue(
    int snapshot,
    TwoTypeSubpopulation subpopulation,
    TwoTypeStatistic statistic,
    Method method,
    double value,
    double error,
    double jackpot) {}
