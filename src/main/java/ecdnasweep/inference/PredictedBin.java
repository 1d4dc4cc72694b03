package ecdnasweep.inference;

/**
 * The share of cells in one bin of copy numbers: in the data, and over samples simulated from the
 * posterior, with their central 95%. The last three are NaN if no simulation gave a sample.
 *
 * @param quantity {@code copies} for y + r, {@code yellow} or {@code red}
 * @param to included; {@link #OPEN} for the last bin, which takes all above the data
 */
public record PredictedBin(
    String quantity, int from, int to, double observed, double median, double low, double high) {
  public static final int OPEN = Integer.MAX_VALUE;
}
