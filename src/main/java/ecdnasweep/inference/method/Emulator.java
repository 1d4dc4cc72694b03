package ecdnasweep.inference.method;

import ecdnasweep.design.Prior;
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

  private final Simulations all;
  private final int variables;
  private final Polynomial polynomial;
  private final Regression regression;

  /** The draws that the noise is taken from, and for each its features less their prediction. */
  private List<Run> held;

  private double[][] residuals;
  private double[] offset;
  private double[][] covariance;

  /** Of each feature: the variance that is added to that of the residuals. */
  private double[] added;

  private Normal noise;

  /** The draws that its region holds, with and without data. */
  private final List<Run> region;

  private final List<double[]> failed;

  /** Empty if the draws are too few to tell how the features vary together. */
  static Optional<Emulator> of(Simulations all) {
    int features = all.noise().size();
    int draws = all.runs().size();
    long simulated = all.noise().stream().filter(own -> !own.isStated()).count();
    int needed = (int) Math.max(Math.max(100, 5 * simulated), 2L * features);
    if (draws < needed) {
      return Optional.empty();
    }
    int wanted = Math.max(WANTED_DRAWS, DRAWS_FOR_A_TERM * terms(all.variables()));
    int fewest = Math.max(2 * needed, Math.min(Math.min(wanted, MOST_DRAWS), draws / 3));
    Emulator wave = new Emulator(all, all.runs(), all.failed());
    while (true) {
      double[] misfits = wave.misfits(wave.region);
      double[] sorted = Arrays.stream(misfits).sorted().toArray();
      int dimension = wave.variables;
      // Twice a far quantile of the chi-squared law: the posterior, and a good margin around it.
      double reach = sorted[4] + 2 * (dimension + 3 * Math.sqrt(2.0 * dimension) + 4);
      int kept = Math.min(sorted.length, Math.max(fewest, sorted.length / 3));
      double limit = Math.max(reach, sorted[kept - 1]);
      Emulator last = wave;
      List<Run> inside =
          IntStream.range(0, misfits.length)
              .filter(i -> misfits[i] <= limit)
              .mapToObj(last.region::get)
              .toList();
      if (inside.size() > 0.8 * misfits.length) {
        wave.keepInnerNoise(Math.max(2 * needed, WANTED_DRAWS / 2));
        return Optional.of(wave);
      }
      wave =
          new Emulator(
              all, inside, last.failed.stream().filter(own -> last.misfit(own) <= limit).toList());
    }
  }

  private static int terms(int variables) {
    return Math.min(MOST_TERMS, Polynomial.quadratic(variables) + variables);
  }

  private Emulator(Simulations all, List<Run> region, List<double[]> failed) {
    this.all = all;
    this.region = region;
    this.failed = failed;
    variables = all.variables();
    int count = Math.min(region.size(), MOST_DRAWS);
    held =
        IntStream.range(0, count)
            .mapToObj(i -> region.get((int) ((long) i * region.size() / count)))
            .toList();
    double[][] points = Algebra.rows(count, i -> all.coordinates(held.get(i).shares(), variables));
    int terms = Math.min(count / DRAWS_FOR_A_TERM, Math.max(USUAL_TERMS, terms(variables)));
    polynomial = new Polynomial(points, Math.max(terms, variables + 1));
    Taming taming = new Taming(held, all.noise());
    double[][] expected = Algebra.rows(count, i -> taming.of(held.get(i).expected()));
    regression =
        new Regression(Algebra.rows(count, i -> polynomial.at(points[i])), expected, 1e-6 * count);
    residuals = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] seen = taming.of(held.get(i).simulated());
      for (int feature = 0; feature < seen.length; feature++) {
        seen[feature] = all.noise().get(feature).isStated() ? expected[i][feature] : seen[feature];
      }
      residuals[i] = Algebra.minus(seen, regression.predictHeldOut(i));
    }
    measureNoise();
  }

  /** A polynomial is worst at the rim of its region, where the posterior is not. */
  private void keepInnerNoise(int fewest) {
    int[] order = Algebra.order(misfits(held));
    int[] inner =
        Arrays.copyOf(order, Math.min(order.length, Math.max(fewest, order.length * 2 / 3)));
    held = Arrays.stream(inner).mapToObj(held::get).toList();
    residuals = Algebra.rows(inner.length, i -> residuals[inner[i]]);
    measureNoise();
  }

  private void measureNoise() {
    offset = Algebra.mean(residuals);
    covariance = Algebra.scatter(residuals, offset);
    added = new double[offset.length];
    double[] errors = all.priors().size() > variables ? likelyErrors() : new double[0];
    for (int feature = 0; feature < offset.length; feature++) {
      Noise own = all.noise().get(feature);
      double variance = covariance[feature][feature];
      double sd = own.prior() > 0 ? errors[own.prior()] : own.sd();
      added[feature] =
          own.isStated()
              ? sd * sd + 1e-10 * variance
              : Math.max(NUGGET * variance, own.floor() * own.floor() - variance);
      covariance[feature][feature] += added[feature];
    }
    noise = new Normal(new double[offset.length], covariance);
  }

  /** By {@link Noise#prior}: the sd that the best prediction leaves to each estimated error. */
  private double[] likelyErrors() {
    double[] errors = new double[all.priors().size() - variables + 1];
    double[][] predicted = Algebra.rows(held.size(), i -> predict(held.get(i).shares()));
    for (int error = 1; error < errors.length; error++) {
      int own = error;
      int[] features =
          IntStream.range(0, offset.length)
              .filter(i -> all.noise().get(i).prior() == own)
              .toArray();
      double least =
          Arrays.stream(predicted)
              .mapToDouble(
                  row ->
                      Arrays.stream(features)
                          .mapToDouble(i -> row[i] * row[i] - covariance[i][i])
                          .average()
                          .orElse(0))
              .min()
              .orElseThrow();
      Prior prior = all.error(error);
      errors[error] =
          Math.max(
              prior.quantile(0.1), Math.min(prior.quantile(0.9), Math.sqrt(Math.max(0, least))));
    }
    return errors;
  }

  private double[] misfits(List<Run> runs) {
    return Algebra.vector(runs.size(), i -> misfit(runs.get(i).shares()));
  }

  /** The squared distance of the predicted features from the data, in units of their noise. */
  double misfit(double[] shares) {
    return Algebra.square(noise.whiten(predict(shares)));
  }

  /**
   * The least misfit of these points, over the most that chance could give. Above 1 the model is
   * wrong, and its likelihood must be flattened by this factor, as a quasi-likelihood is: it would
   * otherwise be sharp around whichever error of the polynomial leans towards the data.
   */
  double excess(double[][] points) {
    double features = offset.length;
    double least = Arrays.stream(points).mapToDouble(this::misfit).min().orElseThrow();
    // An error that is estimated takes up the excess itself.
    return all.priors().size() > variables
        ? 0
        : least / (features + 5 * Math.sqrt(2 * features) + 15);
  }

  double[] predict(double[] shares) {
    double[] features = regression.predict(terms(shares));
    Algebra.add(features, 1, offset);
    return features;
  }

  double[] terms(double[] shares) {
    return polynomial.at(all.coordinates(shares, variables));
  }

  /** Those of {@link #predict}, with a row for each of the {@link #terms}. */
  double[][] coefficients() {
    double[][] coefficients = regression.coefficients().clone();
    coefficients[0] = coefficients[0].clone();
    Algebra.add(coefficients[0], 1, offset);
    return coefficients;
  }

  /** The logarithm of the likelihood at the best draw. */
  double peak() {
    return -Arrays.stream(misfits(held)).min().orElseThrow() / 2 - noise.logScale();
  }

  Simulations simulations() {
    return all;
  }

  List<Run> held() {
    return held;
  }

  /** Of the {@link #held} draw with this index, without the {@link #added} noise. */
  double[] residual(int index) {
    return Algebra.minus(residuals[index], offset);
  }

  double[] added() {
    return added;
  }

  double[][] covariance() {
    return covariance;
  }

  Normal noise() {
    return noise;
  }

  Viability viability() {
    return new Viability(all, region.stream().map(Run::shares).toList(), failed);
  }
}
