package ecdnasweep.inference;

import org.jspecify.annotations.Nullable;

/**
 * One model's probability, and its verdict.
 *
 * @param se of the probability, from the chance of the draws
 * @param fits null if it was not checked
 * @param pValue the share of replicates that stand out at least as much as the data
 * @param method of its posterior
 * @param doubt why that is not the fitted likelihood
 * @param effectiveSize of the points of its posterior
 */
public record ModelOdds(
    String model,
    double probability,
    double se,
    @Nullable Boolean fits,
    double pValue,
    @Nullable String method,
    @Nullable String doubt,
    double effectiveSize) {}
