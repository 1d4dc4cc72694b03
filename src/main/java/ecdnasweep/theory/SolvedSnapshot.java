package ecdnasweep.theory;

/**
 * A solved snapshot.
 *
 * @param time at a size, the time at which that size is expected
 * @param jackpot the cells that a very lucky realisation may add, over the expected size
 */
record SolvedSnapshot(Expectation expectation, double time, double jackpot) {}
