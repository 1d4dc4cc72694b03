package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;

/**
 * The expected cells of a point. Values never change.
 *
 * @param <P> the implementing class
 */
interface ExpectedCells<P extends ExpectedCells<P>> {

  /** The cells after a step, and a bound on those that were cut off. */
  record Step<P>(P cells, MomentSums dropped) {}

  /** Each cut may drop the share {@code cutoff} of the positive cells. */
  Step<P> step(UniformisedRates rates, double cutoff);

  P times(double factor);

  P plus(double weight, P other);

  Census census(UniformisedRates rates);

  /** A summary that is linear in the cells, and from which their histograms as seen follow. */
  double[] profile();

  /** The histograms of a weighted sum of profiles. */
  Histograms histograms(double[] profile, Budget budget);
}
