package ecdnasweep.inference.experiment;

import ecdnasweep.inference.method.Simulations.Noise;
import java.util.function.DoubleUnaryOperator;

/**
 * One number that describes a sample.
 *
 * @param name for a reader, such as "mean copies"
 * @param scale brings it to where its noise is nearly normal, and of one size
 * @param noise on that scale
 * @param fitted whether the posterior rests on it
 * @param checked whether the verdict does
 */
public record Feature(
    String name, DoubleUnaryOperator scale, Noise noise, boolean fitted, boolean checked) {

  static Feature onlyChecked(String name, DoubleUnaryOperator scale, Noise noise) {
    return new Feature(name, scale, noise, /* fitted= */ false, /* checked= */ true);
  }

  /** A share of so many cells. Its scale is near Anscombe's angular one, and takes only roots. */
  static Feature share(String name, int cells, boolean used) {
    double pad = 0.375 / cells;
    DoubleUnaryOperator scale = share -> Math.sqrt(share + pad) - Math.sqrt(1 - share + pad);
    return new Feature(name, scale, new Noise(0, 0, 0.25 / Math.sqrt(cells)), used, used);
  }

  public double scaled(double value) {
    return scale.applyAsDouble(value);
  }
}
