package ecdnasweep.inference.method;

import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.inference.method.Simulations.Run;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * Pulls in the features that lie far from the data, such as the count of a culture that all but
 * exploded. They would otherwise decide a least-squares fit. Near the data it changes nothing.
 */
final class SoftClip {
  private static final double MEDIANS = 6;

  /** So many draws tell a median well enough. */
  private static final int ENOUGH = 200;

  private final double[] limits;

  SoftClip(List<Run> runs, List<Noise> noise) {
    int stride = runs.size() / ENOUGH + 1;
    limits = new double[noise.size()];
    for (int feature = 0; feature < limits.length; feature++) {
      int own = feature;
      double[] gaps =
          Algebra.vector(
              runs.size() / stride, i -> Math.abs(runs.get(i * stride).simulated()[own]));
      limits[own] = MEDIANS * Math.max(Algebra.median(gaps), 2 * noise.get(own).floor());
    }
  }

  double[] of(double[] features) {
    double[] clipped = features.clone();
    for (int i = 0; i < clipped.length; i++) {
      double excess = Math.abs(clipped[i]) / limits[i];
      if (excess > 1) {
        clipped[i] = Math.copySign(limits[i] * (1 + FastMath.log(excess)), clipped[i]);
      }
    }
    return clipped;
  }
}
