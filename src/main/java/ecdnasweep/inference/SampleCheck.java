package ecdnasweep.inference;

import ecdnasweep.job.FitJob;

/**
 * How one sample compares with the posterior. Distances are in copies, and NaN is unknown.
 *
 * @param bestDistance with {@code medianDistance}, over the kept draws; NaN if it is held out
 * @param noiseDistance two resamples of it are nearer than this 99 times in 100
 * @param pValue the share of fresh simulations that are at least as far as it is from their median
 * @param predictedMean with its 95% interval, the median over those of their mean copies
 */
public record SampleCheck(
    String sample,
    double bestDistance,
    double medianDistance,
    double noiseDistance,
    double pValue,
    double predictedMean,
    double predictedLow,
    double predictedHigh) {

  /** As far as the tables of a plain fit tell it. */
  static SampleCheck of(FitJob job, Diagnostics draws) {
    return new SampleCheck(
        job.samples().get(0).name(),
        draws.bestDistance(),
        draws.medianDistance(),
        draws.noiseDistance(),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  /** Whether no kept draw comes within its sampling noise. */
  boolean isOutOfReach() {
    return bestDistance > noiseDistance;
  }

  /** Whether it would stand out among the fresh simulations. */
  boolean isAtypical() {
    return pValue < 0.01;
  }

  public boolean fits() {
    return !isOutOfReach() && !isAtypical();
  }
}
