package ecdnasweep.theory.equation;

/**
 * What a solution is to hold, and how boldly it cuts off unlikely copy numbers. That affects the
 * cost and the size of the error bound, never whether the bound holds.
 *
 * @param cutoff the share of the cells that one cut may drop
 * @param horizon the last time of interest, or infinity if that is not known
 * @param histograms whether they will be asked for, and {@code births} likewise
 */
record SeriesOptions(double cutoff, double horizon, boolean histograms, boolean births) {

  /** With the horizon counted from this time. */
  SeriesOptions from(double time) {
    return new SeriesOptions(cutoff, horizon - time, histograms, births);
  }
}
