package ecdnasweep.inference.method;

import ecdnasweep.inference.method.Simulations.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * Finds each model's posterior and probability: from a fitted {@link Likelihood} where that passes
 * the {@link ResidualChecks}, and otherwise from the {@link Neighbours} of the data.
 */
public final class Estimator {
  /** A model whose log evidence lies so far below another's has lost, however rough that is. */
  private static final double HOPELESS = 15;

  /** With fewer held-out draws, the checks would pass anything. */
  private static final int FEWEST_HELD = 200;

  /** Nothing adjusts a draw's model to the data, so only the very nearest decide between models. */
  private static final int FEWEST_VOTERS = 60;

  /** With more, no polynomial can be learnt from the draws, nor sampled in good time. */
  private static final int MOST_PRIORS = 40;

  /** The {@link Posterior#doubt} where the draws cannot tell how the features vary together. */
  public static final String TOO_FEW = "there are too few draws to fit one";

  private final List<Simulations> models;
  private final Rounds rounds;
  private final int particles;
  private final UniformRandomProvider random;
  private final double[] logEvidence;
  private final double[] variances;

  /** A fitted likelihood gives so many {@code particles}. */
  public Estimator(
      List<Simulations> models, Rounds rounds, int particles, UniformRandomProvider random) {
    this.models = models;
    this.rounds = rounds;
    this.particles = particles;
    this.random = random;
    logEvidence = Algebra.vector(models.size(), model -> Double.NaN);
    variances = new double[models.size()];
  }

  /** One for each model. */
  public List<Posterior> posteriors() {
    List<Optional<Emulator>> emulators =
        models.stream()
            .map(own -> isSmall(own) ? Emulator.of(own) : Optional.<Emulator>empty())
            .toList();
    List<Emulator> present = emulators.stream().flatMap(Optional::stream).toList();
    Directions directions = present.isEmpty() ? null : Directions.of(present);
    List<Posterior> found = new ArrayList<>();
    for (int model = 0; model < models.size(); model++) {
      found.add(
          directions != null && emulators.get(model).isPresent()
              ? fitted(model, emulators.get(model).orElseThrow(), directions)
              : adjusted(
                  model, isSmall(models.get(model)) ? TOO_FEW : "there are too many priors"));
    }
    if (models.size() == 1) {
      return found;
    }
    double best = Arrays.stream(logEvidence).filter(own -> !Double.isNaN(own)).max().orElse(0);
    for (int model = 0; model < found.size(); model++) {
      boolean lost = models.get(model).runs().isEmpty() || logEvidence[model] < best - HOPELESS;
      if (!lost && !found.get(model).doubt().isEmpty()) {
        return weighByNeighbours(found);
      }
    }
    return weighByEvidence(found, best);
  }

  private static boolean isSmall(Simulations model) {
    return model.priors().size() <= MOST_PRIORS;
  }

  private Posterior fitted(int model, Emulator emulator, Directions directions) {
    int held = emulator.held.length;
    String doubt =
        held < FEWEST_HELD ? TOO_FEW : ResidualChecks.doubt(emulator, directions, random);
    if (!doubt.isEmpty() && models.size() == 1) {
      return adjusted(model, doubt);
    }
    Likelihood likelihood = new Likelihood(emulator, directions);
    double[][] points = {new double[0]};
    // Of the log likelihood, from the noise of the draws that it was fitted to.
    variances[model] = (double) directions.strengths().length / held;
    if (models.get(model).priors().isEmpty()) {
      logEvidence[model] = likelihood.logAt(points[0]);
    } else {
      Normal region = Normal.around(emulator.held);
      Tempering sampler = new Tempering(likelihood::logAt, region, particles, random);
      points = sampler.points();
      logEvidence[model] = sampler.logEvidence();
      variances[model] += sampler.variance();
      double outlying =
          Arrays.stream(points).mapToDouble(own -> Algebra.square(region.whiten(own))).sum();
      if (doubt.isEmpty() && outlying / points.length > 6 + 4 * points[0].length) {
        doubt = "too few draws lie where it is highest";
      }
      double excess = emulator.excess(points);
      if (doubt.isEmpty() && excess > 1) {
        sampler = new Tempering(own -> likelihood.logAt(own) / excess, region, particles, random);
        points = sampler.points();
      }
    }
    return doubt.isEmpty() ? new Posterior(points) : adjusted(model, doubt);
  }

  /**
   * The adjusted draws follow the posterior that the proposals would give as a prior, so each is
   * weighed where it has been moved to.
   */
  private Posterior adjusted(int model, String doubt) {
    Simulations own = models.get(model);
    double[][] points = own.runs().stream().limit(1).map(Run::shares).toArray(double[][]::new);
    if (points.length > 0 && !own.priors().isEmpty()) {
      var scores =
          Algebra.rows(own.runs().size(), i -> Posterior.scores(own.runs().get(i).shares()));
      points = Algebra.map(new Neighbours(own, scores).adjusted(), Posterior::shares);
    }
    double[] weights = Arrays.stream(points).mapToDouble(at -> rounds.weight(model, at)).toArray();
    return new Posterior(1, 0, points, weights, doubt);
  }

  private List<Posterior> weighByEvidence(List<Posterior> found, double best) {
    double[] odds =
        Arrays.stream(logEvidence)
            .map(log -> Double.isNaN(log) ? 0 : FastMath.exp(log - best))
            .toArray();
    double total = Math.max(1, Arrays.stream(odds).sum());
    List<Posterior> weighed = new ArrayList<>();
    for (int model = 0; model < odds.length; model++) {
      double variance = 0;
      for (int other = 0; other < odds.length; other++) {
        double slope = odds[model] / total * ((other == model ? 1 : 0) - odds[other] / total);
        variance += slope * slope * variances[other];
      }
      weighed.add(found.get(model).withProbability(odds[model] / total, Math.sqrt(variance)));
    }
    return weighed;
  }

  private List<Posterior> weighByNeighbours(List<Posterior> found) {
    List<Run> runs = models.stream().flatMap(model -> model.runs().stream()).toList();
    int[] modelOf =
        IntStream.range(0, models.size())
            .flatMap(model -> models.get(model).runs().stream().mapToInt(run -> model))
            .toArray();
    // The last model is the one that is none of the others.
    double[][] targets =
        Algebra.rows(
            runs.size(), run -> Algebra.vector(models.size() - 1, i -> i == modelOf[run] ? 1 : 0));
    Simulations all = new Simulations(List.of(), models.get(0).noise(), runs, List.of());
    int[] near = new Neighbours(all, targets).nearest(Math.max(FEWEST_VOTERS, runs.size() / 100));
    int[] voters = Arrays.stream(near).map(run -> modelOf[run]).toArray();
    double[] weights =
        Algebra.vector(near.length, i -> rounds.weight(voters[i], runs.get(near[i]).shares()));
    return weighByShare(found, voters, weights);
  }

  /**
   * Gives each model its share of the weight of some draws. The standard error is at least the
   * weight of one effective draw, since a model without draws may have been unlucky.
   */
  public static List<Posterior> weighByShare(
      List<Posterior> found, int[] modelOfDraw, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double least = found.size() == 1 ? 0 : 1 / (1 + Algebra.effectiveSize(weights));
    List<Posterior> weighed = new ArrayList<>();
    for (Posterior posterior : found) {
      int model = weighed.size();
      double[] own = Algebra.vector(weights.length, i -> modelOfDraw[i] == model ? weights[i] : 0);
      double share = Arrays.stream(own).sum() / total;
      Algebra.add(own, -share, weights);
      weighed.add(
          posterior.withProbability(
              share, Math.max(least, Math.sqrt(Algebra.square(own)) / total)));
    }
    return weighed;
  }
}
