package ecdnasweep.engine;

import ecdnasweep.model.Limits;
import java.util.Arrays;
import org.hipparchus.special.Gamma;

/** The law of one type's copies among founders: a gamma variate, rounded to the nearest number. */
final class RoundedGamma {
  /** Up to this standard deviation, every variate is rounded to the mean. */
  static final double NO_SPREAD = 0.01;

  private final int type;
  private final double shape;
  private final double scale;

  /** Each is NaN until it is asked for, since few founders meet few of them. */
  private final double[] chancesBelow;

  RoundedGamma(int type, int mean, double sd) {
    this.type = type;
    scale = sd * sd / mean;
    shape = mean / scale;
    // A gamma variate is beyond this with a chance below e^-50, by Bernstein's inequality.
    chancesBelow = new double[(int) Math.min(Limits.CELL_COPIES, mean + 10 * sd + 50 * scale) + 3];
    Arrays.fill(chancesBelow, 1, end(), Double.NaN);
    chancesBelow[end()] = 1;
  }

  int type() {
    return type;
  }

  /** No founder has this many copies. */
  int end() {
    return chancesBelow.length - 1;
  }

  double chanceBelow(int copies) {
    if (Double.isNaN(chancesBelow[copies])) {
      chancesBelow[copies] = Gamma.regularizedGammaP(shape, (copies - 0.5) / scale);
    }
    return chancesBelow[copies];
  }
}
