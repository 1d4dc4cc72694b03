package ecdnasweep.theory;

import java.util.ArrayList;
import java.util.List;

/**
 * The solution within one phase, as a weighted sum of the populations after 0, 1, 2, ... steps (see
 * {@link UniformisedRates}). Steps are taken as they are needed, and serve all snapshots.
 */
final class UniformisationSeries<P extends ExpectedCells<P>> {
  /** Caps the mean number of steps in a phase. */
  private static final int MOST_STEPS = 2000;

  /** The share of a sum that may be left in the terms that are not added. */
  private static final double TAIL = 1e-11;

  private static final double BOLDEST_CUTOFF = 1e-5;

  /** The cells with which a phase begins, after {@code steps} steps in earlier phases. */
  record Origin<P>(P population, double free, Bound loss, int steps) {}

  private record Term(ExpectedSums tally, Bound loss) {}

  private final UniformisedRates pace;
  private final double duration;
  private final Truncation precision;
  private final Budget budget;
  private final int earlierSteps;
  private final List<Term> terms = new ArrayList<>();
  private final List<double[]> profiles = new ArrayList<>();
  private final double[] endWeights;
  private final double[] horizonWeights;
  private P latest;
  private P atEnd;

  /** Times, the horizon too, count from the phase's beginning. */
  UniformisationSeries(
      Origin<P> origin,
      UniformisedRates pace,
      double duration,
      Truncation precision,
      Budget budget) {
    this.pace = pace;
    this.duration = duration;
    this.precision = precision;
    this.budget = budget;
    earlierSteps = origin.steps();
    endWeights = weightsIfInReach(duration);
    horizonWeights = weightsIfInReach(Math.min(duration, precision.horizon()));
    latest = origin.population();
    atEnd = latest.times(0);
    append(origin.free(), origin.loss());
  }

  Expectation at(double time) {
    if (!isInReach(time)) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    return weighted(Depths.poisson(pace.stepRate() * time), scale(time));
  }

  /** The cells that the next phase begins with. */
  Origin<P> end() {
    Expectation end = at(duration);
    return new Origin<>(atEnd.times(scale(duration)), end.tally().free(), end.loss(), end.steps());
  }

  /** {@code scale} times the mean over a number of steps with the law {@code weights}. */
  Expectation weighted(double[] weights, double scale) {
    ExpectedSums sum = ExpectedSums.ZERO;
    Bound loss = Bound.ZERO;
    int used = 0;
    while (used < weights.length) {
      Term term = term(used);
      double weight = scale * weights[used++];
      sum = sum.plus(weight, term.tally());
      loss = loss.plus(weight, term.loss());
      if (sum.cells() > 0 && weight * term.tally().cells() <= TAIL * sum.cells()) {
        Bound tail = Bound.ZERO.plus(scale, tailAfter(term, weights, used));
        if (tail.shareOf(Bound.of(sum).plus(1, loss)) <= TAIL) {
          loss = loss.plus(1, tail);
          break;
        }
      }
    }
    if (!Double.isFinite(sum.cells() + sum.positive().squares() + loss.positive().squares())) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    int count = used;
    return new Expectation(
        sum, loss, earlierSteps + used, allowed -> histograms(weights, scale, count, allowed));
  }

  private Bound tailAfter(Term last, double[] weights, int from) {
    budget.spend(20.0 * Budget.SCALAR * weights.length);
    Bound term = Bound.of(last.tally()).plus(1, last.loss());
    Bound tail = Bound.ZERO;
    for (int n = from; n < weights.length; n++) {
      term = term.next(pace);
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
      ExpectedCells.Step<P> step = latest.step(pace, cutoff(terms.size()));
      if (horizonWeights.length > 0) {
        double stepsLeft = pace.stepRate() * Math.min(duration, precision.horizon()) - terms.size();
        budget.expect((budget.spent() - before) * stepsLeft);
      }
      latest = step.population();
      Sums dropped = step.dropped();
      append(
          pace.freeGrowth() * last.tally().free() + step.freed(),
          last.loss().next(pace).plus(1, new Bound(dropped.cells(), dropped)));
    }
    return terms.get(n);
  }

  private void append(double free, Bound loss) {
    int n = terms.size();
    terms.add(new Term(latest.tally().withFree(free), loss));
    if (n < endWeights.length) {
      atEnd = atEnd.plus(endWeights[n], latest);
    }
    if (precision.profiles()) {
      double[] profile = latest.profile();
      budget.keep(profile.length);
      profiles.add(profile);
    }
  }

  /** Late terms are the widest, but they have little weight and may be cut more boldly. */
  private double cutoff(int step) {
    double weightLeft = horizonWeights.length == 0 ? 1 : 0;
    for (int n = step; n < horizonWeights.length; n++) {
      weightLeft += horizonWeights[n];
    }
    return Math.min(BOLDEST_CUTOFF, precision.cutoff() / weightLeft);
  }

  private double scale(double time) {
    return Math.exp(pace.fastestGrowth() * time);
  }

  private boolean isInReach(double time) {
    return pace.stepRate() * time <= MOST_STEPS;
  }

  private double[] weightsIfInReach(double time) {
    return isInReach(time) ? Depths.poisson(pace.stepRate() * Math.max(0, time)) : new double[0];
  }
}
