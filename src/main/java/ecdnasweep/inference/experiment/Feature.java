package ecdnasweep.inference.experiment;

import ecdnasweep.inference.method.Noise;
import java.util.function.DoubleUnaryOperator;

/**
 * One number that describes a sample.
 *
 * @param name for a reader, such as "mean copies"
 * @param scale brings it to where its noise is nearly normal, and of one size
 * @param noise on that scale
 */
public record Feature(String name, Use use, DoubleUnaryOperator scale, Noise noise) {

  /** Whether the posterior rests on it, and whether the verdict does. */
  public enum Use {
    NONE,
    FITTED,
    CHECKED,
    BOTH;

    static Use of(boolean fitted, boolean checked) {
      return fitted ? (checked ? BOTH : FITTED) : (checked ? CHECKED : NONE);
    }

    public boolean isFitted() {
      return this == FITTED || this == BOTH;
    }

    public boolean isChecked() {
      return this == CHECKED || this == BOTH;
    }
  }

  /**
   * A share of so many cells. Its scale is close to Anscombe's angular one, and takes only roots.
   */
  static Feature share(String name, Use use, int cells) {
    double pad = 0.375 / cells;
    return new Feature(
        name,
        use,
        share -> Math.sqrt(share + pad) - Math.sqrt(1 - share + pad),
        new Noise(0, 0, 0.25 / Math.sqrt(cells)));
  }

  public double scaled(double value) {
    return scale.applyAsDouble(value);
  }
}
