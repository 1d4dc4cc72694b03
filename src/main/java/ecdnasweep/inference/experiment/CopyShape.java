package ecdnasweep.inference.experiment;

import ecdnasweep.inference.method.Simulations.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Describes a distribution of copy numbers by the share without copies, and by the L-moments
 * (Hosking 1990) of the other cells' square roots. These need no bins, so all datasets can share
 * them. They follow the parameters smoothly, however far those are from the data, and their noise
 * is nearly normal. Eight of them hold almost all that the exact likelihood does.
 */
final class CopyShape {
  private static final int ORDERS = 8;

  /** The mean, the share without copies and the spread come before the L-moments. */
  private static final int FIRST_MOMENT = 3;

  static final int WIDTH = FIRST_MOMENT + ORDERS;

  private static final int CELLS_FOR_AN_ORDER = 8;

  /** The coefficients of the shifted Legendre polynomials, over the power's index from 1. */
  private static final double[][] LEGENDRE = new double[ORDERS][ORDERS];

  static {
    for (int order = 0; order < ORDERS; order++) {
      for (int k = 0; k <= order; k++) {
        LEGENDRE[order][k] =
            ((order - k) % 2 == 0 ? 1.0 : -1.0)
                * (double) CombinatoricsUtils.binomialCoefficient(order, k)
                * (double) CombinatoricsUtils.binomialCoefficient(order + k, k)
                / (k + 1);
      }
    }
  }

  private CopyShape() {}

  /**
   * Those of {@link #describe}, with as many fitted as these data can bear.
   *
   * @param quantity such as "copies" or "myc"
   * @param withZeros whether cells without it are counted
   */
  static List<Feature> features(String quantity, int[] sorted, boolean withZeros, int mostOrders) {
    long carriers = IntStream.of(sorted).filter(copies -> copies > 0).count();
    long distinct = IntStream.of(sorted).filter(copies -> copies > 0).distinct().count();
    long orders =
        Math.min(
            Math.min(mostOrders, Math.max(1, distinct - 1)), carriers / CELLS_FOR_AN_ORDER + 1);
    Noise noise = new Noise(0, 0, 0.02 / Math.sqrt(sorted.length));
    List<Feature> features = new ArrayList<>();
    features.add(Feature.onlyChecked("mean " + quantity, Math::sqrt, noise));
    features.add(Feature.share("share without " + quantity, sorted.length, withZeros));
    features.add(Feature.onlyChecked("spread of " + quantity, Math::sqrt, noise));
    for (int order = 1; order <= ORDERS; order++) {
      String name = order == 2 ? "unevenness" : order == 3 ? "skew" : "L-moment " + order;
      boolean checked = (order == 2 || order == 3) && carriers >= CELLS_FOR_AN_ORDER * 2;
      boolean fitted = order <= orders && carriers > 0;
      features.add(new Feature(name + " of " + quantity, value -> value, noise, fitted, checked));
    }
    return features;
  }

  /** Writes {@link #WIDTH} values, from {@code at} on. */
  static void describe(int[] sorted, double[] values, int at) {
    int cells = sorted.length;
    int zeros = 0;
    while (zeros < cells && sorted[zeros] == 0) {
      zeros++;
    }
    int carriers = cells - zeros;
    double sum = 0;
    double squares = 0;
    // For each k, the mean of the greatest root in every choice of k + 1 carriers. The greatest is
    // among the lowest h with the chance C(h, k + 1) / C(carriers, k + 1).
    double[] greatest = new double[Math.min(ORDERS, carriers)];
    double[] below = new double[greatest.length];
    for (int from = zeros, to = zeros; from < cells; from = to) {
      int copies = sorted[from];
      while (to < cells && sorted[to] == copies) {
        to++;
      }
      sum += (double) copies * (to - from);
      squares += (double) copies * copies * (to - from);
      double root = Math.sqrt(copies);
      double chance = 1;
      for (int k = 0; k < greatest.length; k++) {
        chance *= (double) (to - zeros - k) / (carriers - k);
        greatest[k] += root * (chance - below[k]);
        below[k] = chance;
      }
    }
    values[at] = sum / cells;
    values[at + 1] = (double) zeros / cells;
    values[at + 2] = Math.sqrt(Math.max(0, squares / cells - values[at] * values[at]));
    double[] moments = new double[ORDERS];
    for (int order = 0; order < greatest.length; order++) {
      for (int k = 0; k <= order; k++) {
        moments[order] += LEGENDRE[order][k] * greatest[k];
      }
      // As ratios, which have no scale: the second to the first, and all later ones to the second.
      double unit = order == 0 ? 1 : moments[Math.min(order - 1, 1)];
      values[at + FIRST_MOMENT + order] = unit > 1e-9 ? moments[order] / unit : 0;
    }
  }
}
