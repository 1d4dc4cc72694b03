package ecdnasweep.theory.equation;

import java.util.function.Function;

/**
 * The expected cells at one moment, as they are and as they are seen.
 *
 * @param time the model's; at a size, the time at which that size is expected
 * @param loss bounds the sums over the cells that are missing
 * @param steps how many steps went into it, each with its rounding
 * @param luckyClone the mean size of a living clone of the fastest cells
 * @param kept the product of the shares that went on at every passage so far
 * @param histograms works out {@link CellTable#histograms}, when they are needed
 */
public record Expectation(
    double time,
    Census actual,
    Census seen,
    MomentSums loss,
    int steps,
    double luckyClone,
    double kept,
    Function<Budget, double[][]> histograms) {}
