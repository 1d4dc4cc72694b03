package ecdnasweep.inference;

/**
 * What became of the draws, and how near the kept ones came.
 *
 * @param tooSmall draws that survived with fewer eligible cells than the data hold
 * @param noiseDistance two samples of the measured population are nearer than this 99 times in 100
 */
public record Diagnostics(
    int draws,
    int extinct,
    int tooSmall,
    int kept,
    double bestDistance,
    double medianDistance,
    double noiseDistance) {}
