package ecdnasweep.theory.equation;

/**
 * A solved snapshot.
 *
 * @param time the model's; at a size, the time at which that size is expected
 * @param jackpot the cells that a very lucky realisation may add, over the expected size
 * @param kept the product of the shares that went on at every passage so far
 */
public record SolvedSnapshot(Expectation expectation, double time, double jackpot, double kept) {}
