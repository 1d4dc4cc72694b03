package ecdnasweep.inference;

/**
 * The share of cells in one bin of copy numbers: in a sample of the data, and over samples
 * simulated from the posterior, with their central 95%. The last three are NaN if no simulation
 * gave a sample.
 *
 * @param quantity {@code copies} for all that were counted, or the name of a type
 * @param to included; {@link #OPEN} for the last bin, which takes all above the data
 */
public record PredictedBin(
    String sample,
    String quantity,
    int from,
    int to,
    double observed,
    double median,
    double low,
    double high) {
  public static final int OPEN = Integer.MAX_VALUE;
}
