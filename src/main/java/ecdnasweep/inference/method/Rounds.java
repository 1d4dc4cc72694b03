package ecdnasweep.inference.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rounds of a fit so far. The most draws that a job allows only say where the series ends, and
 * change no draw. That is why a finished fit can be extended to the values of a fresh one.
 */
public record Rounds(List<Round> all) implements Serializable {
  /** A fit goes on while a round narrows the posteriors by more than this share. */
  private static final double LEAST_GAIN = 0.03;

  /** It makes at least so many draws where its likelihoods are trusted, and where they are not. */
  private static final int ENOUGH_SHARP = 5000;

  private static final int ENOUGH = 20_000;

  /**
   * The draws numbered from {@code from} up to {@code to}.
   *
   * @param logWidth of the posteriors that the proposal was made from, on average
   */
  public record Round(int from, int to, Proposal proposal, double logWidth)
      implements Serializable {}

  /** One round from the priors: of all the draws, or of enough to learn from. */
  public static Rounds first(List<Integer> parameters, int draws, boolean inRounds) {
    int enough = parameters.stream().mapToInt(count -> 250 + 50 * count).sum();
    int size = inRounds ? Math.min(enough, draws) : draws;
    return new Rounds(List.of(new Round(0, size, Proposal.prior(parameters), 0)));
  }

  public Round last() {
    return all.get(all.size() - 1);
  }

  /** Whether more draws would no longer help the posteriors that the last round left. */
  public boolean hasSettled(List<PosteriorSketch> sketches) {
    double datasets = (double) sketches.size() / last().proposal().parameters().size();
    double sharp =
        sketches.stream()
            .filter(PosteriorSketch::sharp)
            .mapToDouble(PosteriorSketch::probability)
            .sum();
    return last().to() >= (sharp > datasets / 2 ? ENOUGH_SHARP : ENOUGH)
        && all.size() > 2
        && last().logWidth() - logWidth(sketches) < LEAST_GAIN;
  }

  /** Whether the last round narrowed one dataset's posteriors by clearly more than chance does. */
  public boolean wasStillNarrowing(List<PosteriorSketch> sketches) {
    int most = Math.max(1, Collections.max(last().proposal().parameters()));
    return last().logWidth() - logWidth(sketches) > 0.1 + 0.2 / Math.sqrt(most);
  }

  private static double logWidth(List<PosteriorSketch> sketches) {
    return sketches.stream().mapToDouble(own -> own.probability() * own.logWidth()).sum()
        / sketches.stream().mapToDouble(PosteriorSketch::probability).sum();
  }

  /**
   * With one more round, which ends at {@code draws} at the latest.
   *
   * @param ofAll whether every dataset has sketches. If not, those of each model are pooled, to
   *     stand for the others too.
   */
  public Rounds next(List<PosteriorSketch> sketches, boolean ofAll, int draws) {
    int made = last().to();
    int size = Math.min(draws - made, Math.max(all.get(0).to(), made / 5 * 3));
    List<Integer> parameters = last().proposal().parameters();
    var pooled =
        IntStream.range(0, parameters.size()).mapToObj(i -> PosteriorSketch.pooled(i, sketches));
    Proposal proposal =
        ofAll
            ? Proposal.around(parameters, sketches, 0.1)
            : Proposal.around(parameters, pooled.toList(), 0.3);
    List<Round> more = new ArrayList<>(all);
    more.add(new Round(made, made + size, proposal, logWidth(sketches)));
    return new Rounds(List.copyOf(more));
  }

  /**
   * The importance weight of a draw, with those of all rounds as one sample from the mixture of
   * their proposals (Cornuet et al. 2012). It is 1 if all came from the priors.
   */
  public double weight(int model, double[] shares) {
    double[] scores = Posterior.scores(shares);
    double sum = 0;
    for (Round round : all) {
      sum += (round.to() - round.from()) * round.proposal().densityOverPrior(model, scores);
    }
    return last().to() / sum;
  }
}
