package ecdnasweep.theory.equation;

/**
 * A solved snapshot.
 *
 * @param time the model's; at a size, the time at which that size is expected
 * @param jackpot the cells that a very lucky realisation may add, over the expected size
 */
public record SolvedSnapshot(Expectation expectation, double time, double jackpot) {}
