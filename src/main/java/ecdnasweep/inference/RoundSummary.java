package ecdnasweep.inference;

/**
 * Where a fit stood after one round. A cohort's draws have no distances, and so give NaN.
 *
 * @param round from 1
 * @param draws made in this round
 * @param tolerance the distance of the worst of the nearest draws
 * @param effectiveSize of those draws, by their importance weights
 */
public record RoundSummary(int round, int draws, double tolerance, double effectiveSize) {}
