package ecdnasweep.inference.method;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.inference.method.Simulations.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's features as a polynomial of its parameters, fitted to the draws near the data, with the
 * spread of held-out draws around it. The draws are narrowed in waves, as in history matching: each
 * wave keeps those whose <em>predicted</em> features are nearest. Picking by simulated ones would
 * favour lucky draws, and so hide the noise.
 */
final class Emulator {
  private static final int WANTED_DRAWS = 1200;
  private static final int MOST_DRAWS = 4000;
  private static final int DRAWS_FOR_A_TERM = 20;
  private static final int USUAL_TERMS = 90;
  private static final int MOST_TERMS = 250;

  /** This share of each simulated variance is added, so that redundant features do no harm. */
  private static final double NUGGET = 0.002;

  /** The draws of its wave, with and without data. */
  final Simulations region;

  final Polynomial polynomial;

  /** A row for each term of the polynomial. */
  final double[][] coefficients;

  /** The shares of the draws that the noise is taken from. */
  double[][] held;

  /** Their features less the prediction, without the {@link #added} noise. */
  double[][] residuals;

  /** Of each feature: the variance that is added to that of the residuals. */
  double[] added;

  double[][] covariance;
  Normal noise;

  /** Empty if the draws are too few to tell how the features vary together. */
  static Optional<Emulator> of(Simulations all) {
    int draws = all.runs().size();
    long simulated = all.noise().stream().filter(own -> !own.isStated()).count();
    int needed = (int) Math.max(Math.max(100, 5 * simulated), 2L * all.noise().size());
    if (draws < needed) {
      return Optional.empty();
    }
    int dimension = all.variables().size();
    int wanted = Math.max(WANTED_DRAWS, DRAWS_FOR_A_TERM * terms(dimension));
    int fewest = Math.max(2 * needed, Math.min(Math.min(wanted, MOST_DRAWS), draws / 3));
    Simulations region = all;
    while (true) {
      Emulator wave = new Emulator(region);
      List<Run> runs = region.runs();
      double[] misfits = Algebra.vector(runs.size(), i -> wave.misfit(runs.get(i).shares()));
      double[] sorted = Arrays.stream(misfits).sorted().toArray();
      // Twice a far quantile of the chi-squared law: the posterior, and a good margin around it.
      double reach = sorted[4] + 2 * (dimension + 3 * Math.sqrt(2.0 * dimension) + 4);
      int kept = Math.min(sorted.length, Math.max(fewest, sorted.length / 3));
      double limit = Math.max(reach, sorted[kept - 1]);
      var inside = IntStream.range(0, runs.size()).filter(i -> misfits[i] <= limit);
      var failed = region.failed().stream().filter(own -> wave.misfit(own) <= limit).toList();
      region =
          new Simulations(all.priors(), all.noise(), inside.mapToObj(runs::get).toList(), failed);
      if (region.runs().size() > 0.8 * runs.size()) {
        wave.keepInnerNoise(Math.max(2 * needed, WANTED_DRAWS / 2));
        return Optional.of(wave);
      }
    }
  }

  private static int terms(int variables) {
    return Math.min(MOST_TERMS, Polynomial.quadratic(variables) + variables);
  }

  private Emulator(Simulations region) {
    this.region = region;
    List<Run> runs = Algebra.thinned(region.runs(), MOST_DRAWS);
    int count = runs.size();
    int variables = region.variables().size();
    held = Algebra.rows(count, i -> runs.get(i).shares());
    int terms = Math.min(count / DRAWS_FOR_A_TERM, Math.max(USUAL_TERMS, terms(variables)));
    polynomial = new Polynomial(region.variables(), held, Math.max(terms, variables + 1));
    SoftClip clip = new SoftClip(runs, region.noise());
    double[][] expected = Algebra.rows(count, i -> clip.of(runs.get(i).expected()));
    var regression = new Regression(Algebra.map(held, polynomial::at), expected, 1e-6 * count);
    coefficients = regression.coefficients;
    residuals = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] seen = clip.of(runs.get(i).simulated());
      for (int own = 0; own < seen.length; own++) {
        seen[own] = region.noise().get(own).isStated() ? expected[i][own] : seen[own];
      }
      residuals[i] = Algebra.minus(seen, regression.predictHeldOut(i));
    }
    measureNoise();
  }

  /** A polynomial is worst at the rim of its region, where the posterior is not. */
  private void keepInnerNoise(int fewest) {
    int[] order = Algebra.order(Arrays.stream(held).mapToDouble(this::misfit).toArray());
    int inner = Math.min(order.length, Math.max(fewest, order.length * 2 / 3));
    held = Algebra.rows(inner, i -> held[order[i]]);
    residuals = Algebra.rows(inner, i -> residuals[order[i]]);
    measureNoise();
  }

  private void measureNoise() {
    double[] offset = Algebra.mean(residuals);
    covariance = Algebra.scatter(residuals, offset);
    // What the residuals share belongs to the constant term.
    Algebra.add(coefficients[0], 1, offset);
    residuals = Algebra.map(residuals, own -> Algebra.minus(own, offset));
    added = new double[offset.length];
    int[][] errors = region.errors();
    double[] likely = Algebra.vector(errors.length, i -> likelySd(region.error(i + 1), errors[i]));
    for (int feature = 0; feature < offset.length; feature++) {
      Noise own = region.noise().get(feature);
      double variance = covariance[feature][feature];
      double sd = own.prior() > 0 ? likely[own.prior() - 1] : own.sd();
      added[feature] =
          own.isStated()
              ? sd * sd + 1e-10 * variance
              : Math.max(NUGGET * variance, own.floor() * own.floor() - variance);
      covariance[feature][feature] += added[feature];
    }
    noise = new Normal(new double[offset.length], covariance);
  }

  /** The sd that the best prediction leaves to an estimated error, which these features have. */
  private double likelySd(Prior prior, int[] features) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] shares : held) {
      double[] gaps = predict(shares);
      var left = Arrays.stream(features).mapToDouble(i -> gaps[i] * gaps[i] - covariance[i][i]);
      least = Math.min(least, left.average().orElse(0));
    }
    double sd = Math.sqrt(Math.max(0, least));
    return Math.max(prior.quantile(0.1), Math.min(prior.quantile(0.9), sd));
  }

  /** The squared distance of the predicted features from the data, in units of their noise. */
  private double misfit(double[] shares) {
    return Algebra.square(noise.whiten(predict(shares)));
  }

  private double leastMisfit(double[][] points) {
    return Arrays.stream(points).mapToDouble(this::misfit).min().orElseThrow();
  }

  /**
   * The least misfit of these points, over the most that chance could give. Above 1 the model is
   * wrong, and its likelihood must be flattened by this factor, as a quasi-likelihood is: it would
   * otherwise be sharp around whichever error of the polynomial leans towards the data.
   */
  double excess(double[][] points) {
    double most = added.length + 5 * Math.sqrt(2.0 * added.length) + 15;
    // An error that is estimated takes up the excess itself.
    return region.errors().length > 0 ? 0 : leastMisfit(points) / most;
  }

  double[] predict(double[] shares) {
    return Algebra.combine(polynomial.at(shares), coefficients);
  }

  /** The logarithm of the likelihood at the best draw. */
  double peak() {
    return -leastMisfit(held) / 2 - noise.logScale();
  }
}
