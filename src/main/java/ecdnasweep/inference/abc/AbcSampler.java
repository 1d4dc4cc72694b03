package ecdnasweep.inference.abc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each round of a fit draws, and when to stop. The posterior is always the {@code
 * keep} nearest draws of all rounds, so the tolerance can only fall. Rejection is the case of one
 * round.
 *
 * <p>Neither {@code draws} nor {@code keep} changes what a draw is: they only say where the series
 * ends. That is why a finished fit can be extended to the values of a fresh one.
 */
public final class AbcSampler {
  /** Rounds stop once doubling the draws lowers the tolerance by less than this share. */
  public static final double LEAST_GAIN = 0.03;

  /** Early rounds can gain nothing by chance, so a fit makes this many draws for each kept one. */
  private static final int FEWEST_DRAWS_PER_KEPT = 20;

  /** This share of a round is split evenly among the models, so that none is given up. */
  private static final double EVEN_SHARE = 0.3;

  /**
   * What the sampler needs to know of a fit.
   *
   * @param parameters of each model
   * @param inRounds false for rejection
   */
  public record Settings(
      long seed, List<Integer> parameters, boolean inRounds, int draws, int keep) {}

  private final Settings settings;
  private final int[] parameters;

  /** For each model, how many of its nearest draws guide its next proposal. */
  private final int[] guides;

  private final int allGuides;
  private final Shortlist nearest;
  private final ImportanceWeights weights = new ImportanceWeights();
  private final List<RoundSummary> summaries = new ArrayList<>();
  private int made;
  private int summarised;

  public AbcSampler(Settings settings) {
    this.settings = settings;
    parameters = settings.parameters().stream().mapToInt(Integer::intValue).toArray();
    guides = Arrays.stream(parameters).map(count -> 50 + 25 * count).toArray();
    allGuides = Arrays.stream(guides).sum();
    nearest = new Shortlist(Math.max(settings.keep(), allGuides), settings.inRounds());
  }

  /** Empty when the fit is over. */
  public Optional<AbcRound> next() {
    if (made == settings.draws() || hasSettled()) {
      return Optional.empty();
    }
    int wanted = made == 0 ? 4 * allGuides : Math.max(2 * allGuides, made / 3);
    int left = settings.draws() - made;
    int size = settings.inRounds() ? Math.min(wanted, left) : left;
    Proposal proposal = made == 0 ? Proposal.prior(parameters) : adapt(nearest.nearestFirst());
    return Optional.of(new AbcRound(made, made + size, proposal, settings.seed()));
  }

  /** Takes the round that {@link #next} gave, with at least its nearest draws of each model. */
  public void absorb(AbcRound round, List<ScoredDraw> scored) {
    weights.add(round);
    scored.forEach(nearest::offer);
    made = round.to();
    List<WeightedDraw> kept = posterior();
    // Until enough draws can be kept there is no tolerance, so those rounds count as one.
    if (kept.size() == settings.keep() || (made == settings.draws() && !kept.isEmpty())) {
      summaries.add(
          new RoundSummary(
              summaries.size() + 1,
              made - summarised,
              kept.get(kept.size() - 1).draw().distance(),
              WeightedDraw.effectiveSize(kept)));
      summarised = made;
    }
  }

  /** Nearest first. */
  public List<WeightedDraw> posterior() {
    return weights.weigh(nearest.nearestFirst().stream().limit(settings.keep()));
  }

  public List<RoundSummary> rounds() {
    return List.copyOf(summaries);
  }

  private boolean hasSettled() {
    return made >= FEWEST_DRAWS_PER_KEPT * Math.max(settings.keep(), allGuides)
        && RoundSummary.lastGain(summaries) < LEAST_GAIN;
  }

  /** Each model is guided by its own nearest draws, so one that starts badly can still catch up. */
  private Proposal adapt(List<ScoredDraw> draws) {
    @Nullable KernelMixture[] kernels = new KernelMixture[parameters.length];
    for (int model = 0; model < kernels.length; model++) {
      int own = model;
      List<WeightedDraw> guide =
          weights.weigh(draws.stream().filter(draw -> draw.model() == own).limit(guides[model]));
      if (parameters[model] > 0 && WeightedDraw.effectiveSize(guide) > parameters[model] + 2) {
        kernels[model] = new KernelMixture(guide);
      }
    }
    return new Proposal(parameters, modelChances(draws), kernels);
  }

  /**
   * A model with n draws so far, whose kept ones have the squared weights S, adds about n S / q to
   * the variance of an estimate if it gets the share q. The sum is least for q in step with sqrt(n
   * S).
   */
  private double[] modelChances(List<ScoredDraw> draws) {
    double[] need = new double[parameters.length];
    for (WeightedDraw draw : weights.weigh(draws.stream().limit(allGuides))) {
      need[draw.draw().model()] += draw.weight() * draw.weight();
    }
    Arrays.setAll(need, model -> Math.sqrt(weights.expectedDraws(model) * need[model]));
    double total = Arrays.stream(need).sum();
    double even = 1.0 / need.length;
    return Arrays.stream(need)
        .map(own -> total == 0 ? even : EVEN_SHARE * even + (1 - EVEN_SHARE) * own / total)
        .toArray();
  }
}
