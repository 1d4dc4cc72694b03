package ecdnasweep.inference.method;

import ecdnasweep.design.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
   * What is known of a feature's noise before anything is simulated.
   *
   * @param sd of a normal error of measurement; 0 where the noise comes from the simulation
   * @param prior of that sd, counted from a model's last prior, which is 1; 0 if it is no prior
   * @param floor above 0: no feature is taken to be more exact than this, such as one that happened
   *     to be alike in all draws
   */
  public record Noise(double sd, int prior, double floor) {
    boolean isStated() {
      return sd > 0 || prior > 0;
    }
  }

  /**
   * A draw that gave data. Its features are differences from the observed ones.
   *
   * @param expected with as little noise of sampling and measurement as the draw allows
   * @param simulated with the noise that the data have
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Run(double[] shares, double[] expected, double[] simulated) {}

  /** With no draws yet. */
  public Simulations(List<Prior> priors, List<Noise> noise) {
    this(priors, noise, new ArrayList<>(), new ArrayList<>());
  }

  /** For each error that is estimated, from the last prior back: the features that have it. */
  int[][] errors() {
    int[][] features = new int[noise.stream().mapToInt(Noise::prior).max().orElse(0)][];
    for (int error = 0; error < features.length; error++) {
      int own = error + 1;
      features[error] =
          IntStream.range(0, noise.size()).filter(i -> noise.get(i).prior() == own).toArray();
    }
    return features;
  }

  /** The priors that the cells' growth depends on. Those of errors follow them. */
  List<Prior> variables() {
    return priors.subList(0, priors.size() - errors().length);
  }

  /** The prior of an error, by its {@link Noise#prior}. */
  Prior error(int fromEnd) {
    return priors.get(priors.size() - fromEnd);
  }
}
