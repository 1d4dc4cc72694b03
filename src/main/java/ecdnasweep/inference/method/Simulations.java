package ecdnasweep.inference.method;

import ecdnasweep.design.Prior;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The draws of one model, as one dataset sees them. A draw is placed by its shares: for each prior,
 * the share that lies below its value. They are uniform under any prior, be it cut, on a log scale
 * or of whole numbers.
 *
 * @param noise of each feature
 * @param failed the shares of the draws that gave no data
 */
public record Simulations(
    List<Prior> priors, List<Noise> noise, List<Run> runs, List<double[]> failed) {

  /**
   * A draw that gave data. Its features are differences from the observed ones.
   *
   * @param expected with as little noise of sampling and measurement as the draw allows
   * @param simulated with the noise that the data have
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Run(double[] shares, double[] expected, double[] simulated) {}

  /** The priors that the cells' growth depends on. Those of errors follow them. */
  int variables() {
    return priors.size() - noise.stream().mapToInt(Noise::prior).max().orElse(0);
  }

  /** The first so many values, each on the scale of its prior. */
  double[] coordinates(double[] shares, int variables) {
    double[] coordinates = new double[variables];
    for (int i = 0; i < variables; i++) {
      Prior prior = priors.get(i);
      if (prior.flat() && !prior.whole()) {
        coordinates[i] = shares[i];
      } else {
        double value = prior.quantile(shares[i]);
        coordinates[i] = prior.log() ? FastMath.log(value == 0 ? 0.5 : value) : value;
      }
    }
    return coordinates;
  }

  /** The prior of an error, by its {@link Noise#prior}. */
  Prior error(int fromEnd) {
    return priors.get(priors.size() - fromEnd);
  }
}
