package ecdnasweep.theory;

/**
 * How boldly to cut off unlikely copy numbers. It affects the cost and the size of the error bound,
 * never whether that bound holds.
 *
 * @param cutoff the share of the cells that one cut may drop
 * @param horizon the last time of interest, or infinity if that is not known
 * @param profiles whether histograms will be asked for
 */
record Truncation(double cutoff, double horizon, boolean profiles) {}
