package ecdnasweep.theory.equation;

/** A way to lay out the expected cells of one point as a matrix. Matrices are added as they are. */
interface CellTable {

  /**
   * What is read off the cells. All of it is linear in them.
   *
   * @param actual the cells as they are
   * @param seen the same cells with only the copies that {@code detection} finds, and no births
   * @param profile a summary from which their {@link #histograms} follow; empty if none are wanted
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Count(Census actual, Census seen, double[][] profile) {}

  /** What is counted beside the sums. */
  record Wanted(boolean births, boolean histograms) {}

  BandedMatrix start();

  /** The cells after a step. {@code cuts} hears of all that they lack. */
  BandedMatrix step(BandedMatrix cells, UniformisedRates rates, Cuts cuts);

  Count count(BandedMatrix cells, UniformisedRates rates);

  /**
   * From a weighted sum of profiles, the positive cells as seen, by their number of copies: those
   * of each type alone, and then mix cells. The entries for no copies mean nothing.
   */
  double[][] histograms(double[][] profile, Budget allowed);
}
