package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.DepthLaws;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The solution within one period, as a weighted sum of the populations after 0, 1, 2, ... steps
 * (see {@link UniformisedRates}). Steps are taken as they are needed, and serve all snapshots.
 */
final class UniformisationSeries<P extends ExpectedCells<P>> {
  /** Caps the mean number of steps in a period. */
  private static final int MOST_STEPS = 2000;

  /** The share of a sum that may be left in the terms that are not added. */
  private static final double TAIL = 1e-11;

  /** What one period leaves out grows in the later ones, so it shrinks with a finer cut-off. */
  private static final double TAIL_FOR_EACH_CUTOFF = 1e8;

  private static final double BOLDEST_CUTOFF = 1e-5;

  /** The cells with which a period begins, after {@code steps} steps in earlier ones. */
  record Origin<P>(P positive, double free, LossBound loss, int steps) {}

  private record Term(Census census, double cells, LossBound loss) {}

  private final UniformisedRates rates;
  private final double duration;
  private final double horizon;
  private final SeriesOptions options;
  private final Budget budget;
  private final int earlierSteps;
  private final List<Term> terms = new ArrayList<>();
  private final List<double[]> profiles = new ArrayList<>();
  private final double[] endWeights;
  private P latest;
  private P atEnd;

  /** Times, the horizon too, count from the period's beginning. */
  UniformisationSeries(
      Origin<P> origin,
      UniformisedRates rates,
      double duration,
      SeriesOptions options,
      Budget budget) {
    this.rates = rates;
    this.duration = duration;
    this.options = options;
    this.budget = budget;
    earlierSteps = origin.steps();
    endWeights = weightsIfInReach(duration);
    horizon = Math.min(duration, options.horizon());
    latest = origin.positive();
    atEnd = latest.times(0);
    append(origin.free(), origin.loss());
  }

  Expectation at(double time) {
    return at(time, TAIL);
  }

  private Expectation at(double time, double tail) {
    if (!isInReach(time)) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    return weighted(DepthLaws.poisson(rates.stepRate() * time), scale(time), tail);
  }

  /**
   * The cells that the next period begins with, where each goes on with the chance {@code share}.
   */
  Origin<P> end(double share) {
    double tail = TAIL_FOR_EACH_CUTOFF * options.cutoff();
    Expectation end = at(duration, tail > 0 ? Math.min(TAIL, tail) : TAIL);
    return new Origin<>(
        atEnd.times(share * scale(duration)),
        share * end.sums().free(),
        LossBound.ZERO.plus(share, end.loss()),
        end.steps());
  }

  /** {@code scale} times the mean over a number of steps with the law {@code weights}. */
  Expectation weighted(double[] weights, double scale) {
    return weighted(weights, scale, TAIL);
  }

  private Expectation weighted(double[] weights, double scale, double allowedTail) {
    Census sum = term(0).census().times(0);
    LossBound loss = LossBound.ZERO;
    double cells = 0;
    int used = 0;
    while (used < weights.length) {
      Term term = term(used);
      double weight = scale * weights[used++];
      sum = sum.plus(weight, term.census());
      loss = loss.plus(weight, term.loss());
      cells += weight * term.cells();
      if (cells > 0 && weight * term.cells() <= allowedTail * cells) {
        LossBound tail = LossBound.ZERO.plus(scale, tailAfter(term, weights, used));
        if (tail.shareOf(LossBound.of(sum.actual()).plus(1, loss)) <= allowedTail) {
          loss = loss.plus(1, tail);
          break;
        }
      }
    }
    budget.spend(2.0 * used * sum.births().size());
    if (!Double.isFinite(cells + sum.actual().positive().squares() + loss.positive().squares())) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    int count = used;
    return new Expectation(
        sum, loss, earlierSteps + used, allowed -> histograms(weights, scale, count, allowed));
  }

  private LossBound tailAfter(Term last, double[] weights, int from) {
    budget.spend(60.0 * Budget.SCALAR * weights.length);
    LossBound term = LossBound.of(last.census().actual()).plus(1, last.loss());
    LossBound tail = LossBound.ZERO;
    for (int n = from; n < weights.length; n++) {
      term = term.next(rates, pace());
      tail = tail.plus(weights[n], term);
    }
    return tail;
  }

  private Histograms histograms(double[] weights, double scale, int count, Budget allowed) {
    double[] profile = {};
    for (int n = 0; n < count; n++) {
      allowed.spend(2.0 * profile.length);
      profile = Vectors.plus(profile, scale * weights[n], profiles.get(n));
    }
    return latest.histograms(profile, allowed);
  }

  private Term term(int n) {
    while (terms.size() <= n) {
      Term last = terms.get(terms.size() - 1);
      double before = budget.spent();
      ExpectedCells.Step<P> step =
          latest.step(rates, last.census().actual().free(), cutoff(terms.size()));
      if (isInReach(horizon)) {
        double stepsLeft = rates.stepRate() * pace() * horizon - terms.size();
        budget.expect((budget.spent() - before) * stepsLeft);
      }
      latest = step.positive();
      MomentSums dropped = step.dropped();
      append(
          step.free(),
          last.loss().next(rates, pace()).plus(1, new LossBound(dropped.cells(), dropped)));
    }
    return terms.get(n);
  }

  private void append(double free, LossBound loss) {
    int n = terms.size();
    Census census = Census.of(latest, free, rates, options.births());
    budget.hold((long) n * census.births().size());
    terms.add(new Term(census, census.actual().cells(), loss));
    if (n < endWeights.length) {
      atEnd = atEnd.plus(endWeights[n], latest);
    }
    if (options.histograms()) {
      double[] profile = latest.profile();
      budget.keep(profile.length);
      profiles.add(profile);
    }
  }

  /**
   * The factor by which a step may multiply the cells that were cut off. Where a rate rises without
   * end there is no such bound, and the expected size may even be infinite, through cells far too
   * rare for any run to meet. They are then taken to grow like the others.
   */
  private double pace() {
    int n = terms.size() - 1;
    return rates.everywhere() || n == 0 || terms.get(n).cells() == 0
        ? 1
        : Math.min(1, terms.get(n).cells() / terms.get(n - 1).cells());
  }

  /** Late terms are the widest, but they have little weight and may be cut more boldly. */
  private double cutoff(int step) {
    double[] horizonWeights = weightsIfInReach(pace() * horizon);
    double weightLeft = horizonWeights.length == 0 ? 1 : 0;
    for (int n = step; n < horizonWeights.length; n++) {
      weightLeft += horizonWeights[n];
    }
    return Math.min(BOLDEST_CUTOFF, options.cutoff() / weightLeft);
  }

  private double scale(double time) {
    return Math.exp(rates.fastestGrowth() * time);
  }

  private boolean isInReach(double time) {
    return rates.stepRate() * time <= MOST_STEPS;
  }

  private double[] weightsIfInReach(double time) {
    return isInReach(time)
        ? DepthLaws.poisson(rates.stepRate() * Math.max(0, time))
        : new double[0];
  }
}
