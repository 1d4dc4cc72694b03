package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;

/**
 * The expected positive cells of a point. Values never change.
 *
 * @param <P> the implementing class
 */
interface ExpectedCells<P extends ExpectedCells<P>> {

  /**
   * The cells after a step.
   *
   * @param dropped bounds the cells that were cut off
   */
  record Step<P>(P positive, double free, MomentSums dropped) {}

  /** Takes a step, beside so many free cells. Each cut may drop the share {@code cutoff}. */
  Step<P> step(UniformisedRates rates, double free, double cutoff);

  P times(double factor);

  P plus(double weight, P other);

  ExpectedSums sums();

  /** With only the copies that are detected, so that some of these cells count as free. */
  ExpectedSums seen();

  Births births(UniformisedRates rates);

  /** A summary that is linear in the cells, and from which their histograms as seen follow. */
  double[] profile();

  /** The histograms of a weighted sum of profiles. */
  Histograms histograms(double[] profile, Budget budget);
}
