package ecdnasweep.inference;

import org.jspecify.annotations.Nullable;

/**
 * The share of cells in one bin of copy numbers: in a sample of the data, and over samples
 * simulated from the posterior, with their central 95%. The last three are NaN if no simulation
 * gave a sample.
 *
 * @param quantity {@code copies} for all that were counted, or the name of a type
 * @param copiesTo included; null for the last bin, which has no end
 */
public record PredictedBin(
    String sample,
    String quantity,
    int copiesFrom,
    @Nullable Integer copiesTo,
    double observed,
    double median,
    double low,
    double high) {

  PredictedBin of(String name) {
    return new PredictedBin(name, quantity, copiesFrom, copiesTo, observed, median, low, high);
  }
}
