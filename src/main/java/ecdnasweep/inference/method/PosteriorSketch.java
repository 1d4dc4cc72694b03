package ecdnasweep.inference.method;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A posterior in brief, which is all that is needed to guide the next round.
 *
 * @param sharp whether it came from a fitted likelihood
 * @param scores of some of its points, with equal weight; none if too few to show its shape
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PosteriorSketch(int model, double probability, boolean sharp, double[][] scores) {
  private static final int POINTS = 300;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** With a posterior for each model. */
  public static List<PosteriorSketch> of(List<Posterior> posteriors, UniformRandomProvider random) {
    List<PosteriorSketch> sketches = new ArrayList<>();
    for (Posterior own : posteriors) {
      int dimension = dimension(own.points());
      boolean shaped = dimension > 0 && Algebra.effectiveSize(own.weights()) > 2 * dimension + 5;
      List<double[]> points = own.resample(shaped ? POINTS : 0, random);
      double[][] scores = Algebra.rows(points.size(), i -> Posterior.scores(points.get(i)));
      sketches.add(
          new PosteriorSketch(sketches.size(), own.probability(), own.doubt().isEmpty(), scores));
    }
    return sketches;
  }

  private static int dimension(double[][] points) {
    return points.length == 0 ? 0 : points[0].length;
  }

  /** One for a model, from those of several datasets. */
  static PosteriorSketch pooled(int model, List<PosteriorSketch> all) {
    List<PosteriorSketch> own = all.stream().filter(one -> one.model == model).toList();
    double probability = own.stream().mapToDouble(one -> one.probability).average().orElseThrow();
    var scores = own.stream().flatMap(one -> Arrays.stream(one.scores)).toArray(double[][]::new);
    return new PosteriorSketch(model, probability, false, scores);
  }

  /** The logarithm of its typical width, where that of the prior is 0. */
  double logWidth() {
    return scores.length == 0 ? 0 : Normal.around(scores).logScale() / dimension(scores);
  }

  public static byte[] toBytes(List<PosteriorSketch> sketches) {
    return Uncheck.get(() -> JSON.writeValueAsBytes(sketches));
  }

  public static List<PosteriorSketch> fromBytes(byte[] state) {
    return List.of(Uncheck.get(() -> JSON.readValue(state, PosteriorSketch[].class)));
  }
}
