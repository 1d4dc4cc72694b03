package ecdnasweep.inference.method;

import ecdnasweep.inference.method.Simulations.Run;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * Pulls in the features that lie far from the data, such as the count of a culture that all but
 * exploded. They would otherwise decide a least-squares fit. Near the data it changes nothing.
 */
final class Taming {
  private static final double MEDIANS = 6;

  /** So many draws tell a median well enough. */
  private static final int ENOUGH = 200;

  private final double[] limits;

  Taming(List<Run> runs, List<Noise> noise) {
    int stride = runs.size() / ENOUGH + 1;
    limits =
        Algebra.vector(
            noise.size(),
            feature -> {
              double[] gaps =
                  Algebra.vector(
                      runs.size() / stride,
                      i -> Math.abs(runs.get(i * stride).simulated()[feature]));
              return MEDIANS * Math.max(Algebra.median(gaps), 2 * noise.get(feature).floor());
            });
  }

  double[] of(double[] features) {
    double[] tamed = features.clone();
    for (int i = 0; i < tamed.length; i++) {
      double excess = Math.abs(tamed[i]) / limits[i];
      if (excess > 1) {
        tamed[i] = Math.copySign(limits[i] * (1 + FastMath.log(excess)), tamed[i]);
      }
    }
    return tamed;
  }
}
