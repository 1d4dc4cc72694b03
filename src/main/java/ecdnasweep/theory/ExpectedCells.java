package ecdnasweep.theory;

/**
 * The expected positive cells of a point. Values never change.
 *
 * @param <P> the implementing class
 */
interface ExpectedCells<P extends ExpectedCells<P>> {

  /**
   * The outcome of a step.
   *
   * @param freed the free daughters of positive mothers
   * @param dropped bounds the cells that were cut off
   */
  record Step<P>(P population, double freed, Sums dropped) {}

  /** Takes a step. Each cut may drop the share {@code cutoff} of the cells. */
  Step<P> step(UniformisedRates pace, double cutoff);

  P times(double factor);

  P plus(double weight, P other);

  ExpectedSums tally();

  /** A summary that is linear in the cells, and from which their histograms follow. */
  double[] profile();

  /** The histograms of a weighted sum of profiles. */
  Histograms histograms(double[] profile, Budget budget);
}
