package ecdnasweep.inference.method;

import ecdnasweep.design.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * What the data say of one model.
 *
 * @param se of its probability, from the chance of the draws
 * @param points the shares of its parameters, given the model; none if no draw gave data
 * @param weights of the points, on any scale
 * @param doubt why a fitted likelihood was not used; empty if it was, or was not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Posterior(
    double probability, double se, double[][] points, double[] weights, String doubt) {

  /** Of points with equal weight, before the models are weighed. */
  public Posterior(double[][] points) {
    this(1, 0, points, Algebra.vector(points.length, i -> 1), "");
  }

  Posterior withProbability(double newProbability, double newSe) {
    return new Posterior(newProbability, newSe, points, weights, doubt);
  }

  /** With only the points that pass a test. */
  public Posterior where(Predicate<double[]> test) {
    int[] passed = IntStream.range(0, points.length).filter(i -> test.test(points[i])).toArray();
    double[][] some = Algebra.rows(passed.length, i -> points[passed[i]]);
    double[] theirWeights = Algebra.vector(passed.length, i -> weights[passed[i]]);
    return new Posterior(probability, se, some, theirWeights, doubt);
  }

  /** So many points of equal weight, in random order. */
  public List<double[]> resample(int count, UniformRandomProvider random) {
    List<double[]> picked = new ArrayList<>();
    for (int index :
        Algebra.resample(weights, points.length == 0 ? 0 : count, random.nextDouble())) {
      picked.add(points[index]);
    }
    ListSampler.shuffle(random, picked);
    return picked;
  }

  /**
   * For each wanted point in turn, the index of the nearest candidate that is still free, on the
   * scale of this posterior. It ends early if the candidates do.
   */
  public int[] match(List<double[]> wanted, List<double[]> candidates) {
    int[] matches = new int[Math.min(wanted.size(), candidates.size())];
    if (matches.length == 0 || wanted.get(0).length == 0) {
      return IntStream.range(0, matches.length).toArray();
    }
    Normal scale = Normal.around(points);
    double[][] white = Algebra.rows(candidates.size(), i -> scale.whiten(candidates.get(i)));
    // Only the innermost candidates can be wanted.
    int[] inner = Algebra.order(Algebra.vector(white.length, i -> Algebra.square(white[i])));
    int free = Math.min(inner.length, Math.max(1000, 2 * matches.length));
    for (int i = 0; i < matches.length; i++) {
      double[] point = scale.whiten(wanted.get(i));
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int place = 0; place < free; place++) {
        double[] other = white[inner[place]];
        double gap = 0;
        for (int axis = 0; axis < point.length; axis++) {
          gap += (point[axis] - other[axis]) * (point[axis] - other[axis]);
        }
        best = gap < least ? place : best;
        least = gap < least ? gap : least;
      }
      matches[i] = inner[best];
      inner[best] = inner[--free];
    }
    return matches;
  }

  /** The same place on the scale where every prior is standard normal, and so has no edge. */
  static double[] scores(double[] shares) {
    return Algebra.vector(shares.length, i -> StandardNormal.quantile(shares[i]));
  }

  static double[] shares(double[] scores) {
    return Algebra.vector(scores.length, i -> StandardNormal.below(scores[i]));
  }
}
