package ecdnasweep.inference.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The law from which one round takes its draws: a mixture of the priors, and of a normal law around
 * each {@link PosteriorSketch}, on the scale of {@link Posterior#scores}.
 *
 * @param parameters of each model
 */
public record Proposal(List<Integer> parameters, List<Part> parts) implements Serializable {
  /** This share of a round is split evenly among the models, so that none is given up. */
  private static final double EVEN = 0.4;

  /** Draws are spread as the posterior would be if the data told so many times less. */
  private static final double FLATTER = 3;

  /** Without a law, it draws from the priors. */
  record Part(int model, double chance, @Nullable Normal law) implements Serializable {}

  /** A model, and the share of each of its priors. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Candidate(int model, double[] shares) {}

  static Proposal prior(List<Integer> parameters) {
    List<Part> parts = new ArrayList<>();
    parameters.forEach(own -> parts.add(new Part(parts.size(), 1.0 / parameters.size(), null)));
    return new Proposal(parameters, parts);
  }

  /**
   * With a sketch for each model of each dataset.
   *
   * @param fromPriors this share ignores the sketches. It bounds the weights, and finds what they
   *     miss.
   */
  static Proposal around(
      List<Integer> parameters, List<PosteriorSketch> sketches, double fromPriors) {
    ToDoubleFunction<PosteriorSketch> need =
        own -> EVEN / parameters.size() + (1 - EVEN) * own.probability();
    double total = sketches.stream().mapToDouble(need).sum();
    List<Part> parts = new ArrayList<>();
    for (PosteriorSketch sketch : sketches) {
      double chance = need.applyAsDouble(sketch) / total;
      parts.add(new Part(sketch.model(), fromPriors * chance, null));
      parts.add(new Part(sketch.model(), (1 - fromPriors) * chance, flattened(sketch.scores())));
    }
    return new Proposal(parameters, parts);
  }

  /** Along an axis of variance v the data add the precision 1 / v - 1, which is divided. */
  private static @Nullable Normal flattened(double[][] scores) {
    if (scores.length == 0) {
      return null;
    }
    double[] mean = Algebra.mean(scores);
    EigenDecompositionSymmetric axes = Directions.eigen(Algebra.scatter(scores, mean));
    double[][] roots = new double[mean.length][mean.length];
    for (int axis = 0; axis < roots.length; axis++) {
      double variance = Math.max(1e-10, axes.getEigenvalue(axis));
      double flatter = FLATTER * variance / (1 + (FLATTER - 1) * variance);
      Algebra.add(roots[axis], Math.sqrt(flatter), axes.getEigenvector(axis).toArray());
    }
    return new Normal(mean, Algebra.cross(roots, roots));
  }

  public Candidate draw(UniformRandomProvider random) {
    double[] chances = Algebra.vector(parts.size(), i -> parts.get(i).chance());
    Part part = parts.get(Algebra.resample(chances, 1, random.nextDouble())[0]);
    Normal law = part.law();
    return new Candidate(
        part.model(),
        law == null
            ? Algebra.vector(parameters.get(part.model()), i -> random.nextDouble())
            : Posterior.shares(law.draw(random)));
  }

  /** Its density at a draw, over that of the priors with all models equally likely. */
  double densityOverPrior(int model, double[] scores) {
    double logPrior = -(Algebra.square(scores) + scores.length * Normal.LOG_TWO_PI) / 2;
    double sum = 0;
    for (Part part : parts) {
      Normal law = part.law();
      if (part.model() == model) {
        sum += part.chance() * (law == null ? 1 : FastMath.exp(law.logDensity(scores) - logPrior));
      }
    }
    return sum * parameters.size();
  }
}
