package ecdnasweep.inference.abc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Weighs the draws of all rounds as one sample from the mixture of their proposals (Cornuet et al.
 * 2012, doi:10.1111/j.1467-9469.2011.00756.x). With n_r draws from proposal q_r, and N in all, a
 * draw x has the weight N prior(x) / (sum of n_r q_r(x)). So no good draw is ever wasted.
 */
final class ImportanceWeights {
  private final List<AbcRound> rounds = new ArrayList<>();
  private final List<IntFunction<Candidate>> candidates = new ArrayList<>();
  private final Map<Integer, Denominator> known = new HashMap<>();

  /** One draw's sum of n_r q_r / prior, as far as it has been taken. */
  private static final class Denominator {
    private final Candidate candidate;
    private double sum;
    private int rounds;

    Denominator(Candidate candidate) {
      this.candidate = candidate;
    }
  }

  void add(AbcRound round) {
    rounds.add(round);
    candidates.add(round.candidates());
  }

  /** About how many draws a model has had. */
  double expectedDraws(int model) {
    return rounds.stream().mapToDouble(own -> own.draws() * own.proposal().chanceOf(model)).sum();
  }

  List<WeightedDraw> weigh(Stream<ScoredDraw> draws) {
    return draws.map(this::weigh).toList();
  }

  private WeightedDraw weigh(ScoredDraw draw) {
    Denominator own = known.computeIfAbsent(draw.number(), n -> new Denominator(candidate(n)));
    double[] scores = own.candidate.scores();
    for (; own.rounds < rounds.size(); own.rounds++) {
      AbcRound round = rounds.get(own.rounds);
      own.sum +=
          round.draws() * round.proposal().densityOverPrior(draw.number(), draw.model(), scores);
    }
    return new WeightedDraw(draw, own.candidate, rounds.get(rounds.size() - 1).to() / own.sum);
  }

  private Candidate candidate(int number) {
    int round = 0;
    while (rounds.get(round).to() <= number) {
      round++;
    }
    return candidates.get(round).apply(number);
  }
}
