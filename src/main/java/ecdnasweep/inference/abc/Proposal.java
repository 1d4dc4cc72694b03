package ecdnasweep.inference.abc;

import ecdnasweep.random.Streams;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The law from which one round takes its draws. */
public final class Proposal implements Serializable {
  private static final long serialVersionUID = 1;

  /** This share of draws ignores the kernels. It bounds the weights, and finds what they miss. */
  private static final double FROM_PRIOR = 0.05;

  private final int[] parameters;
  private final double[] modelChances;
  private final @Nullable KernelMixture[] kernels;

  /**
   * Each array has an entry for each model.
   *
   * @param parameters how many priors the model has
   * @param kernels null where the model's draws come from its priors
   */
  Proposal(int[] parameters, double[] modelChances, @Nullable KernelMixture[] kernels) {
    this.parameters = parameters;
    this.modelChances = modelChances;
    this.kernels = kernels;
  }

  static Proposal prior(int[] parameters) {
    double[] chances = new double[parameters.length];
    Arrays.fill(chances, 1.0 / chances.length);
    return new Proposal(parameters, chances, new KernelMixture[parameters.length]);
  }

  /** Follows from the streams alone, so a draw need not be stored to be known again. */
  public Candidate draw(Streams streams) {
    int model = pick(modelChances, streams.clock());
    KernelMixture mixture = kernels[model];
    UniformRandomProvider random = streams.events();
    if (mixture != null && random.nextDouble() >= FROM_PRIOR) {
      return new Candidate(model, mixture.draw(random));
    }
    double[] shares = new double[parameters[model]];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = random.nextDouble();
    }
    return new Candidate(model, shares);
  }

  double chanceOf(int model) {
    return modelChances[model];
  }

  /** Its density at a draw, over that of the priors with all models equally likely. */
  double densityOverPrior(int number, int model, double[] scores) {
    KernelMixture mixture = kernels[model];
    double ofModel = modelChances[model] / (1.0 / modelChances.length);
    return mixture == null
        ? ofModel
        : ofModel * (FROM_PRIOR + (1 - FROM_PRIOR) * mixture.densityOverPrior(number, scores));
  }

  /** An index, by chances that sum to 1. */
  static int pick(double[] chances, UniformRandomProvider random) {
    double left = random.nextDouble();
    int index = 0;
    while (index < chances.length - 1 && left >= chances[index]) {
      left -= chances[index++];
    }
    return index;
  }
}
