package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.DepthLaws;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The solution of the master equation, in the model's time. Within a period of the {@link
 * PhaseCalendar} it is a weighted sum of the populations after 0, 1, 2, ... steps (see {@link
 * UniformisedRates}). Steps are taken as they are needed, and serve all snapshots. It holds one
 * period at a time, and cannot go back to an earlier one.
 */
final class UniformisationSeries<P extends ExpectedCells<P>> {
  /** The share of a sum that may be left in the terms that are not added. */
  static final double TAIL = 1e-11;

  /** What one period leaves out grows in the later ones, so it shrinks with a finer cut-off. */
  private static final double TAIL_FOR_EACH_CUTOFF = 1e8;

  /** Caps the mean number of steps in a period. */
  private static final int MOST_STEPS = 2000;

  private static final double BOLDEST_CUTOFF = 1e-5;
  private static final double ROUNDING = 1e-13;

  /**
   * How boldly unlikely copy numbers are cut off. That affects the cost and the size of the error
   * bound, never whether the bound holds.
   *
   * @param cutoff the share of the cells that one cut may drop
   * @param horizon the last time of interest, or infinity if that is not known
   * @param histograms whether they will be asked for
   */
  record Options(double cutoff, double horizon, boolean histograms) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Term(Census census, double cells, LossBound loss, double[] profile) {}

  private final PhaseCalendar period;
  private final Options options;
  private final Budget budget;
  private int earlierSteps;

  // Of the present period.
  private UniformisedRates rates;
  private List<Term> terms;
  private double[] endWeights;
  private P latest;
  private P atEnd;

  UniformisationSeries(P start, PhaseCalendar calendar, Options options, Budget budget) {
    this.options = options;
    this.budget = budget;
    period = calendar;
    beginPeriod(start, LossBound.ZERO);
  }

  private void beginPeriod(P cells, LossBound loss) {
    rates = period.rates();
    terms = new ArrayList<>();
    endWeights = weightsIfInReach(period.end() - period.begin());
    latest = cells;
    atEnd = cells.times(0);
    append(loss);
  }

  private void advanceTo(double time) {
    if (time < period.begin()) {
      throw new IllegalArgumentException("the period of time " + time + " is past");
    }
    while (time >= period.end()) {
      double tail = TAIL_FOR_EACH_CUTOFF * options.cutoff();
      Expectation end = inPeriod(period.end(), tail > 0 ? Math.min(TAIL, tail) : TAIL);
      double scale = scale(period.end());
      double share = period.next();
      earlierSteps = end.steps();
      beginPeriod(atEnd.times(share * scale), LossBound.ZERO.plus(share, end.loss()));
    }
  }

  Expectation at(double time) {
    advanceTo(time);
    return inPeriod(time, TAIL);
  }

  /** The period's end counts as the moment before any passage. */
  private Expectation inPeriod(double time, double tail) {
    double[] weights = weightsIfInReach(time - period.begin());
    if (weights.length == 0) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    return weighted(weights, scale(time), tail);
  }

  /** The first time from {@code from} on at which {@code size} cells are expected, or NaN. */
  double timeOfSize(double size, double from) {
    double time = from;
    double shortfall = shortfall(size, time);
    while (shortfall > ROUNDING) {
      double leastStride = Math.max(0.5 / rates.stepRate(), (time - period.begin()) / 20);
      // No cell outgrows the fastest, so the size cannot come sooner than the first of these.
      double stride =
          rates.fastestGrowth() > 0
              ? Math.max(shortfall / rates.fastestGrowth(), leastStride)
              : Double.POSITIVE_INFINITY;
      double next = Math.min(time + stride, period.end());
      if (Double.isInfinite(next)) {
        return Double.NaN;
      }
      shortfall = shortfall(size, next);
      if (shortfall < 0) {
        return new BrentSolver(ROUNDING, 0, ROUNDING)
            .solve(1000, t -> shortfall(size, t), time, next);
      }
      time = next;
      if (time == period.end()) {
        advanceTo(time);
        shortfall = shortfall(size, time);
      }
    }
    return time;
  }

  private double shortfall(double size, double time) {
    Expectation expectation = inPeriod(time, TAIL);
    budget.spend(50.0 * Budget.SCALAR * expectation.steps());
    return Math.log(size / expectation.sums().cells());
  }

  /** {@code scale} times the mean over a number of steps with the law {@code weights}. */
  Expectation weighted(double[] weights, double scale, double allowedTail) {
    Census sum = Census.NONE;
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
    budget.spend(2.0 * used * sum.births().length);
    if (!Double.isFinite(cells + sum.actual().positive().squares() + loss.positive().squares())) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    List<double[]> profiles = terms.stream().limit(used).map(Term::profile).toList();
    return new Expectation(
        sum, loss, earlierSteps + used, allowed -> histograms(profiles, weights, scale, allowed));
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

  private Histograms histograms(
      List<double[]> profiles, double[] weights, double scale, Budget allowed) {
    double[] profile = {};
    for (int n = 0; n < profiles.size(); n++) {
      allowed.spend(2.0 * profile.length);
      profile = Vectors.plus(profile, scale * weights[n], profiles.get(n));
    }
    return latest.histograms(profile, allowed);
  }

  private Term term(int n) {
    while (terms.size() <= n) {
      double horizon = Math.min(period.end(), options.horizon()) - period.begin();
      double before = budget.spent();
      ExpectedCells.Step<P> step = latest.step(rates, cutoff(horizon));
      if (rates.stepRate() * horizon <= MOST_STEPS) {
        double stepsLeft = rates.stepRate() * pace() * horizon - terms.size();
        budget.expect((budget.spent() - before) * stepsLeft);
      }
      latest = step.cells();
      MomentSums dropped = step.dropped();
      LossBound earlier = terms.get(terms.size() - 1).loss().next(rates, pace());
      append(earlier.plus(1, new LossBound(dropped.cells(), dropped)));
    }
    return terms.get(n);
  }

  private void append(LossBound loss) {
    int n = terms.size();
    Census census = latest.census(rates);
    budget.hold((long) n * census.births().length);
    double[] profile = options.histograms() ? latest.profile() : new double[0];
    budget.keep(profile.length);
    terms.add(new Term(census, census.actual().cells(), loss, profile));
    if (n < endWeights.length) {
      atEnd = atEnd.plus(endWeights[n], latest);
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
  private double cutoff(double horizon) {
    double[] weights = weightsIfInReach(pace() * horizon);
    double weightLeft = weights.length == 0 ? 1 : Arrays.stream(weights).skip(terms.size()).sum();
    return Math.min(BOLDEST_CUTOFF, options.cutoff() / weightLeft);
  }

  private double scale(double time) {
    return Math.exp(rates.fastestGrowth() * (time - period.begin()));
  }

  /** The law of the number of steps in a span of time; empty if they are too many. */
  private double[] weightsIfInReach(double span) {
    double steps = rates.stepRate() * Math.max(0, span);
    return steps <= MOST_STEPS ? DepthLaws.poisson(steps) : new double[0];
  }
}
