package ecdnasweep.inference;

import org.jspecify.annotations.Nullable;

/**
 * How one sample compares with the posterior. Distances are in copies, and NaN is unknown.
 *
 * @param fits whether it is fitted, or predicted if it is held out; null if it was not checked
 * @param bestDistance with {@code medianDistance}, over the nearest draws
 * @param noiseDistance two resamples of it are nearer than this 99 times in 100
 * @param pValue the share of replicates in which it stands out at least as much
 * @param observedMean its mean copies, or the value of a measurement
 * @param predictedMean with its 95% interval, the median of that over the replicates of all models
 * @param given the share of those that gave this sample
 */
public record SampleCheck(
    String sample,
    @Nullable String culture,
    double at,
    boolean heldOut,
    @Nullable Boolean fits,
    @Nullable Long cells,
    double bestDistance,
    double medianDistance,
    double noiseDistance,
    double pValue,
    double observedMean,
    double predictedMean,
    double predictedLow,
    double predictedHigh,
    double given) {}
